#include "codec/search/searching_encoder.h"

#include <array>
#include <cmath>
#include <cstdio>
#include <limits>
#include <string>

#include "codec/base/logarithm.h"
#include "codec/metrics/errors.h"
#include "codec/metrics/ssimulacra2.h"
#include "codec/search/coefficient_search.h"
#include "codec/search/targets.h"
#include "codec/search/visual/visual_tuning.h"

namespace octile::codec {
namespace {

/// A measure of quality that can be a target.
struct TargetMetric {
  const char* name;
  const char* article;
  const char* unit;
  double tolerance;      // How far above the target a file may end
  double typical_range;  // From quality 1 to 100, or as much as its slope at usual qualities suggests
  double (*measure)(ImageView original, ImageView shown, Executor& executor);

  /// Rounded down, so that the figure can be asked for.
  std::string figure(double score) const {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%g%s", std::floor(score * 100 + 1e-6) / 100, unit);
    return text.data();
  }
};

constexpr TargetMetric kPsnrTarget = {
    "PSNR", "a", " dB", 0.1, 32, [](ImageView original, ImageView shown, Executor& executor) {
      return squared_error(original, shown, executor.isa()).psnr();
    }};

// The plan has refused pictures that are too small to have a score.
constexpr TargetMetric kSsimulacra2Target = {
    "SSIMULACRA2", "an", "", 0.3, 100, [](ImageView original, ImageView shown, Executor& executor) {
      return ssimulacra2_score(original, shown, executor).value_or(0);
    }};

std::string in_bytes(size_t count) { return std::to_string(count) + " bytes"; }

class SearchingEncoder {
 public:
  SearchingEncoder(ImageView image, const EncodePlan& plan, const Tuning& tuning, Executor& executor,
                   EncodeReport& report)
      : image_(image),
        search_(image, plan, tuning, executor),
        sharpens_chroma_(tuning.recipe(1).filter == kInverseTriangleFilter),
        plan_(plan),
        executor_(executor),
        report_(report) {}

  Bytes at_quality(int quality) {
    const Candidate candidate = search_.run({static_cast<double>(quality)});
    search_.forget_spectra();
    return keep(write(candidate));
  }

  Bytes within_size(size_t limit) {
    constexpr double kFill = 0.985;
    constexpr double kTypicalOctaves = 6.5;
    std::optional<File> best;
    size_t smallest = std::numeric_limits<size_t>::max();
    const double top = portable_log2(static_cast<double>(limit) + 0.5);
    search_settings({top + portable_log2(kFill), top, kTypicalOctaves}, [&](Setting setting) {
      File file = write(search_.run(setting));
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

  Bytes reaching(const TargetMetric& metric, double target) {
    std::optional<File> best;
    double reached = std::numeric_limits<double>::infinity();
    double highest = -reached;
    Subsampling subsampling_of_highest{};
    search_settings({target, target + metric.tolerance, metric.typical_range}, [&](Setting setting) {
      const Candidate candidate = search_.run(setting);
      const double score = metric.measure(image_, search_.render(candidate).view(), executor_);
      if (score > highest) {
        highest = score;
        subsampling_of_highest = candidate.subsampling;
      }
      if (score >= target && score <= reached) {
        reached = score;
        best = write(candidate);
      }
      return std::min(score, target + metric.typical_range);  // An exact picture has no finite PSNR.
    });
    const std::string name = metric.name;
    if (!best) {
      const bool subsampled =
          subsampling_of_highest != Subsampling::k444 && subsampling_of_highest != Subsampling::kGray;
      throw Error(ErrorKind::kOverLimit, metric.article + (" " + name) + " of " + metric.figure(target) +
                                             " cannot be reached; the nearest is " + metric.figure(highest) +
                                             (subsampled ? ", or more with 4:4:4" : ""));
    }
    if (reached > target + 1.5 * metric.tolerance && std::isfinite(reached)) {
      report_.warnings.push_back("the nearest " + name + " above " + metric.figure(target) + " is " +
                                 metric.figure(reached));
    }
    return keep(std::move(*best));
  }

 private:
  struct File {
    Bytes bytes;
    double quality;
    Subsampling subsampling;
    bool progressive;
  };

  File write(const Candidate& candidate) {
    const Script& script = plan_.search.fixed_script ? plan_.script : candidate.script;
    // A table for each chroma component tells the restoring decoder not to sharpen again. At lower qualities
    // sharpening twice does no harm, so the table's 65 bytes are saved.
    constexpr double kLeastMarkedQuality = 80;
    FileLayout layout = plan_.layout;
    layout.repeats_quant_tables = sharpens_chroma_ && candidate.subsampling != Subsampling::k444 &&
                                  candidate.setting.quality >= kLeastMarkedQuality;
    CodedFile file = make_file_or_baseline(candidate.picture, script, !plan_.search.progressive.has_value(),
                                           layout, executor_);
    return {std::move(file.bytes), candidate.setting.quality, candidate.subsampling, file.progressive};
  }

  Bytes keep(File file) {
    report_.quality = file.quality;
    report_.subsampling = file.subsampling;
    report_.progressive = file.progressive;
    return std::move(file.bytes);
  }

  ImageView image_;
  CoefficientSearch search_;
  bool sharpens_chroma_;
  const EncodePlan& plan_;
  Executor& executor_;
  EncodeReport& report_;
};

std::unique_ptr<Tuning> make_tuning(const SearchPlan& plan, ImageView image, Executor& executor) {
  if (plan.tune == Tune::kVisual) return make_visual_tuning(plan, image, kFittedVisualModel, executor);
  return plan.tune == Tune::kPsnr ? make_psnr_tuning(plan) : make_standard_tuning(plan, image);
}

}  // namespace

Bytes encode_by_search(ImageView image, const EncodePlan& plan, Executor& executor, EncodeReport& report) {
  return encode_by_search(image, plan, *make_tuning(plan.search, image, executor), executor, report);
}

Bytes encode_by_search(ImageView image, const EncodePlan& plan, const Tuning& tuning, Executor& executor,
                       EncodeReport& report) {
  SearchingEncoder encoder(image, plan, tuning, executor, report);
  const SearchPlan& search = plan.search;
  if (search.target_bytes) return encoder.within_size(*search.target_bytes);
  if (search.target_psnr) return encoder.reaching(kPsnrTarget, *search.target_psnr);
  if (search.target_ssimulacra2) return encoder.reaching(kSsimulacra2Target, *search.target_ssimulacra2);
  return encoder.at_quality(search.quality);
}

}  // namespace octile::codec
