#include "bindings/libjpeg/common/environment.h"

#include <algorithm>
#include <charconv>
#include <climits>
#include <cstdlib>
#include <string_view>

#include "bindings/libjpeg/common/errors.h"

namespace octile::libjpeg {
namespace {

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::optional<uint64_t> number_variable(const char* name, uint64_t least, uint64_t most,
                                        const char* complaint) {
  const std::string_view text = variable(name);
  if (text.empty()) return std::nullopt;
  uint64_t number = 0;
  const char* const end = text.data() + text.size();
  const std::from_chars_result read = std::from_chars(text.data(), end, number);
  if (read.ec != std::errc() || read.ptr != end || number < least || number > most)
    throw Failure{kBadVariable, complaint};
  return number;
}

const BlockTransform& transform_variable() {
  const std::string_view name = variable("OCTILE_DCT");
  if (name.empty()) return default_transform();
  try {
    return find_transform(name);
  } catch (const Error&) {
    throw Failure{kBadVariable, "OCTILE_DCT must be one of the names that `octile transforms` lists"};
  }
}

Tune tune_variable() {
  const std::string_view name = variable("OCTILE_TUNE");
  if (name.empty() || name == "standard") return Tune::kStandard;
  if (name == "psnr") return Tune::kPsnr;
  if (name == "visual") return Tune::kVisual;
  throw Failure{kBadVariable, "OCTILE_TUNE must be standard, psnr or visual"};
}

}  // namespace

Environment read_environment(Object object) {
  return guarded(object, [] {
    Environment environment;
    environment.transform = &transform_variable();
    environment.tune = tune_variable();
    if (const auto effort = number_variable("OCTILE_EFFORT", 0, 3, "OCTILE_EFFORT must be from 0 to 3")) {
      environment.effort = static_cast<int>(*effort);
    }
    environment.execution.threads =
        static_cast<int>(number_variable("OCTILE_THREADS", 0, 1024,
                                         "OCTILE_THREADS must be from 1 to 1024, or 0 for one per core")
                             .value_or(1));
    environment.execution.max_pixels = number_variable("OCTILE_MAX_PIXELS", 1, UINT64_MAX,
                                                       "OCTILE_MAX_PIXELS must be a whole number above 0")
                                           .value_or(kDefaultMaxPixels);
    return environment;
  });
}

long memory_limit_from_environment() {
  const std::string_view text = variable("JPEGMEM");
  const char* const end = text.data() + text.size();
  long count = 0;
  const char* const unit = std::from_chars(text.data(), end, count).ptr;
  const long factor = unit != end && (*unit == 'm' || *unit == 'M') ? 1'000'000 : 1'000;
  return std::clamp(count, 0L, LONG_MAX / factor) * factor;
}

}  // namespace octile::libjpeg
