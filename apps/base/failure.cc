#include "apps/base/failure.h"

#include <new>
#include <system_error>

#include "octile/error.h"

namespace octile::app {
namespace {

std::string way_out(const Error& error) {
  const std::string_view cause = error.what();
  const auto mentions = [&](std::string_view words) { return cause.find(words) != std::string_view::npos; };
  if (mentions("this edit means trimming")) return "; --trim allows that";
  if (mentions("quantisation table that is missing"))
    return "; if the file is abbreviated, decode it with --tables";
  // JPEG's own limit on a side is the one limit on pixels that no flag lifts.
  const bool over_max_pixels =
      error.kind() == ErrorKind::kOverLimit && mentions("pixels") && !mentions("JPEG");
  return over_max_pixels ? "; --max-pixels raises the limit" : "";
}

}  // namespace

ExitStatus worse(ExitStatus a, ExitStatus b) {
  return a == ExitStatus::kDone || b == ExitStatus::kFailed ? b : a;
}

FileError::FileError(std::string_view name, std::string_view cause)
    : std::runtime_error(std::string(name) + ": " + std::string(cause)) {}

FileError::FileError(std::string_view name, std::string_view action, int error_number)
    : FileError(name, std::string(action) + ": " + std::generic_category().message(error_number)) {}

std::string cause_of(const std::exception& failure) {
  if (dynamic_cast<const std::bad_alloc*>(&failure) != nullptr) return "not enough memory";
  const auto* error = dynamic_cast<const Error*>(&failure);
  return failure.what() + (error != nullptr ? way_out(*error) : "");
}

std::string describe_failure(std::string_view name, const std::exception& failure) {
  if (dynamic_cast<const FileError*>(&failure) != nullptr) return failure.what();
  return std::string(name) + ": " + cause_of(failure);
}

}  // namespace octile::app
