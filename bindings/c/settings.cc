#include "bindings/c/settings.h"

#include <algorithm>

namespace octile::c {

std::optional<bool> Settings::is_progressive() const {
  if (baseline && progressive.value_or(false)) {
    throw Error(ErrorKind::kInvalid, "give either progressive or baseline, not both");
  }
  return baseline ? false : progressive;
}

EncodeOptions Settings::for_encoding(int width, int height, std::vector<std::string>& warnings) const {
  const int goals = quality.has_value() + target_bpp.has_value() + encoding.target_bytes.has_value() +
                    encoding.target_psnr.has_value() + encoding.target_ssimulacra2.has_value();
  if (goals > 1) throw Error(ErrorKind::kInvalid, "give either a quality or one target");

  EncodeOptions options = encoding;
  // As in cjpeg, tables of one's own are used as they are unless a quality scales them.
  options.quality = quality.value_or(options.quant_tables.empty() ? options.quality : 50);
  if (target_bpp) {
    const double most = std::min(1e18, static_cast<double>(SIZE_MAX));
    options.target_bytes = static_cast<size_t>(std::clamp(*target_bpp * width * height / 8, 1.0, most));
  }
  const bool aims_at_look = options.target_ssimulacra2 && options.quant_tables.empty();
  options.tune = tune.value_or(aims_at_look ? Tune::kVisual : options.tune);
  options.progressive = is_progressive();
  options.transform = transform;
  options.metadata.strip(strip, warnings);
  options.execution = execution;
  return options;
}

DecodeOptions Settings::for_decoding() const {
  DecodeOptions options = decoding;
  options.transform = transform;
  options.crop = crop;
  options.strict = strict;
  options.execution = execution;
  return options;
}

OptimizeOptions Settings::for_optimizing() const {
  OptimizeOptions options;
  options.progressive = is_progressive();
  options.arithmetic = encoding.arithmetic;
  options.scans = encoding.scans;
  options.strip = strip;
  options.strict = strict;
  options.execution = execution;
  return options;
}

EditOptions Settings::for_editing() const {
  EditOptions options = editing;
  options.crop = crop;
  options.progressive = is_progressive();
  options.strip = strip;
  options.strict = strict;
  options.execution = execution;
  return options;
}

}  // namespace octile::c
