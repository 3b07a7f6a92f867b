#include "codec/search/searching_encoder.h"

#include <array>
#include <cmath>
#include <cstdio>
#include <limits>
#include <string>

#include "codec/base/logarithm.h"
#include "codec/search/drafts.h"
#include "codec/search/targets.h"

namespace octile::codec {
namespace {

/// Rounded down, so that the figure can be asked for.
std::string decibels(double psnr) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%g dB", std::floor(psnr * 100 + 1e-6) / 100);
  return text.data();
}

std::string in_bytes(size_t count) { return std::to_string(count) + " bytes"; }

class SearchingEncoder {
 public:
  SearchingEncoder(ImageView image, const EncodePlan& plan, Executor& executor, EncodeReport& report)
      : drafter_(image, plan, executor), plan_(plan), executor_(executor), report_(report) {}

  Bytes at_quality(int quality) { return keep(write(drafter_.draft({static_cast<double>(quality)}))); }

  Bytes within_size(size_t limit) {
    constexpr double kFill = 0.985;
    constexpr double kTypicalOctaves = 6.5;
    std::optional<File> best;
    size_t smallest = std::numeric_limits<size_t>::max();
    const double top = portable_log2(static_cast<double>(limit) + 0.5);
    search_settings({top + portable_log2(kFill), top, kTypicalOctaves}, [&](Setting setting) {
      File file = write(drafter_.draft(setting));
      const size_t size = file.bytes.size() + plan_.search.trailer_bytes;
      smallest = std::min(smallest, size);
      if (size <= limit && (!best || file.bytes.size() >= best->bytes.size())) best = std::move(file);
      return portable_log2(static_cast<double>(size));
    });
    if (!best) {
      throw Error(ErrorKind::kOverLimit, "a size of " + in_bytes(limit) +
                                             " cannot be reached; the nearest is " + in_bytes(smallest));
    }
    if (const size_t size = best->bytes.size() + plan_.search.trailer_bytes; size < limit - limit / 50) {
      report_.warnings.push_back("the nearest size within " + in_bytes(limit) + " is " + in_bytes(size));
    }
    return keep(std::move(*best));
  }

  Bytes reaching_psnr(double target) {
    constexpr double kTolerance = 0.1;  // Leaves room for other decoders' rounding
    constexpr double kTypicalDecibels = 32;
    std::optional<Draft> best;
    double reached = std::numeric_limits<double>::infinity();
    double highest = 0;
    search_settings({target, target + kTolerance, kTypicalDecibels}, [&](Setting setting) {
      Draft draft = drafter_.draft(setting);
      const double psnr = drafter_.psnr(draft);
      highest = std::max(highest, psnr);
      if (psnr >= target && psnr <= reached) {
        reached = psnr;
        best = std::move(draft);
      }
      return std::min(psnr, target + kTypicalDecibels);  // An exact picture has no finite PSNR.
    });
    if (!best) {
      const bool subsampled = plan_.search.tune != Tune::kPsnr && report_.subsampling != Subsampling::k444 &&
                              report_.subsampling != Subsampling::kGray;
      throw Error(ErrorKind::kOverLimit, "a PSNR of " + decibels(target) +
                                             " cannot be reached; the nearest is " + decibels(highest) +
                                             (subsampled ? ", or more with 4:4:4" : ""));
    }
    if (reached > target + 1.5 * kTolerance && std::isfinite(reached)) {
      report_.warnings.push_back("the nearest PSNR above " + decibels(target) + " is " + decibels(reached));
    }
    return keep(write(*best));
  }

 private:
  struct File {
    Bytes bytes;
    double quality;
    Subsampling subsampling;
    bool progressive;
  };

  File write(const Draft& draft) {
    const Script& script = plan_.search.fixed_script ? plan_.script : draft.script;
    CodedFile file = make_file_or_baseline(draft.picture, script, !plan_.search.progressive.has_value(),
                                           plan_.layout, executor_);
    return {std::move(file.bytes), draft.quality, draft.subsampling, file.progressive};
  }

  Bytes keep(File file) {
    report_.quality = file.quality;
    report_.subsampling = file.subsampling;
    report_.progressive = file.progressive;
    return std::move(file.bytes);
  }

  Drafter drafter_;
  const EncodePlan& plan_;
  Executor& executor_;
  EncodeReport& report_;
};

}  // namespace

Bytes encode_by_search(ImageView image, const EncodePlan& plan, Executor& executor, EncodeReport& report) {
  SearchingEncoder encoder(image, plan, executor, report);
  if (plan.search.target_bytes) return encoder.within_size(*plan.search.target_bytes);
  if (plan.search.target_psnr) return encoder.reaching_psnr(*plan.search.target_psnr);
  return encoder.at_quality(plan.search.quality);
}

}  // namespace octile::codec
