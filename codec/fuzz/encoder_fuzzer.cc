// Any options and any pixels: the file must be whole, meet its target, and not depend on how it was made.

#include <algorithm>
#include <optional>

#include "codec/fuzz/choices.h"
#include "codec/testing/pictures.h"
#include "codec/testing/properties.h"
#include "octile/encode.h"

namespace octile::testing {
namespace {

/// Pixels and tables repeat the input's bytes for as long as it takes.
uint8_t byte_at(std::span<const uint8_t> bytes, size_t index) {
  return bytes.empty() ? 0 : bytes[index % bytes.size()];
}

Image choose_image(Choices& choices) {
  const int width = 1 + choices.below(150);
  const int height = 1 + choices.below(width > 50 ? 20 : 50);
  Image image(width, height, static_cast<PixelFormat>(choices.below(8)));
  for (size_t i = 0; i < image.view().row_bytes() * height; ++i) {
    image.mutable_view().data[i] = byte_at(choices.file(), i);
  }
  return image;
}

void choose_rarer_outputs(Choices& choices, EncodeOptions& options) {
  options.arithmetic = choices.one_in(4);
  options.precision = choices.one_in(8) ? 12 : 8;
  options.abbreviated = choices.one_in(8);
  if (const int space = choices.below(16); space > 10)
    options.color_space = static_cast<ColorSpace>(space - 11);
  options.sampling.resize(std::max(0, choices.below(16) - 11));
  for (SamplingFactors& factors : options.sampling) {
    const int both = choices.below(16);
    factors = {1 + both % 4, 1 + both / 4};
  }
}

/// Some of the numbers are just out of range.
EncodeOptions choose_options(Choices& choices) {
  EncodeOptions options;
  options.quality = 101 - choices.below(102);
  options.effort = choices.below(32) == 31 ? 4 : choices.below(4);
  options.tune = !choices.one_in(3) ? Tune::kStandard : choices.one_in(2) ? Tune::kPsnr : Tune::kVisual;
  options.restart_rows = choices.below(4);
  options.transform = choices.transform();
  if (const int sampling = choices.below(6); sampling > 0) {
    options.subsampling = static_cast<Subsampling>(sampling - 1);
  }
  if (const int process = choices.below(3); process > 0) options.progressive = process == 2;
  const int target = choices.below(16);
  if (target == 1) options.target_bytes = 16 * choices.below(256);
  if (target == 2) options.target_psnr = choices.below(80) - 5;
  if (target == 3) options.target_ssimulacra2 = choices.below(128) - 20;
  options.quant_tables.resize(std::max(0, choices.below(16) - 11));
  size_t next = 0;
  for (QuantTable& table : options.quant_tables) {
    for (uint16_t& step : table) {
      const int low = byte_at(choices.file(), next++);
      step = low < 250 ? low : low << 8;
    }
  }
  const Bytes bytes(choices.file().begin(), choices.file().end());
  const int metadata = choices.below(8);
  if (metadata == 1) options.metadata.exif = bytes;
  if (metadata == 2) options.metadata.icc_profile = bytes;
  if (metadata == 3) options.metadata.comments = {{bytes.begin(), bytes.end()}};
  choose_rarer_outputs(choices, options);
  return options;
}

std::optional<Bytes> encode_in_pieces(ImageView image, const EncodeOptions& options, int rows_per_call) try {
  Bytes file;
  const auto sink = [&file](std::span<const uint8_t> more) {
    file.insert(file.end(), more.begin(), more.end());
  };
  Encoder encoder(image.width, image.height, image.format, sink, options);
  for (int y = 0; y < image.height; y += rows_per_call) {
    encoder.write_rows(image.rows(y, std::min(rows_per_call, image.height - y)));
  }
  encoder.finish();
  return file;
} catch (const Error&) {
  return std::nullopt;
}

/// Takes the start of the image's bytes for planes, if there are enough.
std::optional<Bytes> encode_as_planes(ImageView image, const EncodeOptions& options,
                                      PlanarFormat format) try {
  if (planar_bytes(image.width, image.height, format) > image.row_bytes() * image.height) return std::nullopt;
  return encode_planes(planar_view(image.data, image.width, image.height, format), options);
} catch (const Error&) {
  return std::nullopt;
}

void check_encoding(Choices choices) {
  const Image image = choose_image(choices);
  EncodeOptions options = choose_options(choices);
  const int planar_format = choices.below(32) - 28;
  const auto make_file = [&](int rows_per_call) {
    return planar_format < 0
               ? encode_in_pieces(image.view(), options, rows_per_call)
               : encode_as_planes(image.view(), options, static_cast<PlanarFormat>(planar_format));
  };
  options.execution.isa = Isa::kScalar;
  std::optional<Bytes> plain = make_file(image.height());
  options.execution = {.threads = choices.threads(), .isa = choices.isa()};
  require(plain == make_file(1 + choices.below(32)), "the files are the same");
  if (!plain) return;

  require(plain->size() <= options.target_bytes.value_or(plain->size()), "the file is within its target");
  if (options.abbreviated) {
    // The tables of CMYK input depend on its colour space, which encode_tables() must be told.
    options.color_space = options.color_space.value_or(
        image.format() == PixelFormat::kCmyk && planar_format < 0 ? ColorSpace::kCmyk : ColorSpace::kYCbCr);
    const Bytes tables = encode_tables(options);
    plain->insert(plain->begin() + 2, tables.begin() + 2, tables.end() - 2);
  }
  DecodeOptions decoding;
  decoding.orient = false;
  decoding.strict = true;
  const Decoded decoded = decode(*plain, decoding);
  require(decoded.image.width() == image.width() && decoded.image.height() == image.height(),
          "the size is kept");
  require(decoded.report.trailing_bytes == 0, "nothing follows the end marker");
}

}  // namespace
}  // namespace octile::testing

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  octile::testing::check_encoding(octile::testing::Choices({data, size}));
  return 0;
}
