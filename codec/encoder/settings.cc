#include "codec/encoder/settings.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "codec/pixels/checks.h"
#include "codec/quantization/tables.h"

namespace octile::codec {

void check_settings(int width, int height, PixelFormat format, const EncodeOptions& options) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw Error(ErrorKind::kInvalid, rule);
  };
  require(width > 0 && height > 0, "the picture is empty");
  check_pixel_limit(width, height, options.execution);
  if (std::max(width, height) > kMaxSide) {
    throw Error(ErrorKind::kOverLimit, "a side of " + std::to_string(std::max(width, height)) +
                                           " pixels is over JPEG's limit of 65535");
  }
  if (format > PixelFormat::kBgra)
    throw Error(ErrorKind::kUnsupported, "the encoder takes 8-bit grey or RGB pixels");
  require(options.quality >= 1 && options.quality <= 100, "the quality must be from 1 to 100");
  require(options.effort >= 0 && options.effort <= 3, "the effort must be from 0 to 3");
  require(options.restart_rows >= 0, "the restart interval cannot be negative");
  require(!options.target_bytes || !options.target_psnr, "only one target can be met at a time");
  require(!options.target_psnr || std::isfinite(*options.target_psnr), "the target PSNR must be a number");
  require(options.quant_tables.size() <= 3, "at most three quantisation tables are used");
  require(options.quant_tables.empty() || options.tune != Tune::kPsnr,
          "tuning for PSNR makes its own quantisation tables");
}

Header make_header(int width, int height, Subsampling subsampling) {
  Header header;
  header.width = width;
  header.height = height;
  header.color_space = subsampling == Subsampling::kGray ? ColorSpace::kGray : ColorSpace::kYCbCr;
  header.components.resize(subsampling == Subsampling::kGray ? 1 : 3);
  for (size_t c = 0; c < header.components.size(); ++c) header.components[c].id = static_cast<int>(c + 1);
  header.components[0].horizontal_sampling =
      subsampling == Subsampling::k420 || subsampling == Subsampling::k422 ? 2 : 1;
  header.components[0].vertical_sampling =
      subsampling == Subsampling::k420 || subsampling == Subsampling::k440 ? 2 : 1;
  return header;
}

void set_scaled_tables(const EncodeOptions& options, double quality, Header& header) {
  const std::span<const QuantTable> tables =
      options.quant_tables.empty() ? standard_quant_tables() : options.quant_tables;
  for (size_t c = 0; c < header.components.size(); ++c) {
    header.components[c].quant_table = scale_table(tables[std::min(c, tables.size() - 1)], quality);
  }
}

}  // namespace octile::codec
