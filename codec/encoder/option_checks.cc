#include "codec/encoder/option_checks.h"

#include <cmath>
#include <string>

#include "codec/frame/frame.h"
#include "codec/pixels/planar_checks.h"

namespace octile::codec {
namespace {

template <class Enum>
bool is_at_most(Enum value, Enum last) {
  return value >= Enum{} && value <= last;
}

int count_targets(const EncodeOptions& options) {
  return (options.target_bytes ? 1 : 0) + (options.target_psnr ? 1 : 0) +
         (options.target_ssimulacra2 ? 1 : 0);
}

void check_option_ranges(const EncodeOptions& options) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw Error(ErrorKind::kInvalid, rule);
  };
  require(options.quality >= 1 && options.quality <= 100, "the quality must be from 1 to 100");
  require(options.effort >= 0 && options.effort <= 3, "the effort must be from 0 to 3");
  require(is_at_most(options.tune, Tune::kVisual), "the tuning is unknown");
  require(!options.subsampling || is_at_most(*options.subsampling, Subsampling::kGray),
          "the subsampling is unknown");
  require(!options.color_space || is_at_most(*options.color_space, ColorSpace::kYcck),
          "the colour space is unknown");
  require(options.precision == 8 || options.precision == 12, "the precision must be 8 or 12 bits");
  require(options.restart_rows >= 0, "the restart interval cannot be negative");
  require(count_targets(options) <= 1, "only one target can be met at a time");
  require(!options.target_psnr || std::isfinite(*options.target_psnr), "the target PSNR must be a number");
  const double score = options.target_ssimulacra2.value_or(0);
  require(std::isfinite(score) && score <= 100, "the target SSIMULACRA2 must be a number of at most 100");
  require(options.quant_tables.size() <= 3, "at most three quantisation tables are used");
  require(options.sampling.size() <= kMaxComponents, "at most four components have sampling factors");
  for (const SamplingFactors factors : options.sampling)
    require(are_legal(factors), "sampling factors must be from 1 to 4");
}

void check_option_pairs(const EncodeOptions& options) {
  const bool tuned = options.tune != Tune::kStandard;
  if (tuned && !options.quant_tables.empty())
    refuse_together("a tuning, which makes its own quantisation tables,", "given tables");
  if (options.abbreviated && (tuned || count_targets(options) > 0))
    refuse_together("an abbreviated file, whose tables are fixed,", search_option_name(options));
  if (options.subsampling && !options.sampling.empty()) refuse_together("subsampling", "sampling factors");
  if (!options.subsampling || !options.color_space) return;
  const Subsampling subsampling = *options.subsampling;
  const ColorSpace space = *options.color_space;
  if (subsampling == Subsampling::kGray && space != ColorSpace::kGray && space != ColorSpace::kYCbCr)
    refuse_together("grey subsampling", "an RGB, CMYK or YCCK colour space");
  if (subsampling != Subsampling::k444 && (space == ColorSpace::kRgb || space == ColorSpace::kCmyk))
    refuse_together("chroma subsampling", "an RGB or CMYK colour space, which has no chroma");
}

}  // namespace

void check_options(const EncodeOptions& options) {
  check_option_ranges(options);
  check_option_pairs(options);
}

void refuse_together(const std::string& first, const std::string& second) {
  throw Error(ErrorKind::kInvalid, first + " cannot be combined with " + second);
}

std::string search_option_name(const EncodeOptions& options) {
  if (count_targets(options) > 0) return "a target";
  return options.tune != Tune::kStandard ? "a tuning" : "effort " + std::to_string(options.effort);
}

}  // namespace octile::codec
