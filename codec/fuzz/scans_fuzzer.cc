// Any bytes as a scan script: a refusal that gives the line, or scans that make a sound file.

#include <string_view>

#include "codec/base/bytes.h"
#include "codec/fuzz/choices.h"
#include "codec/testing/decoding.h"
#include "codec/testing/pictures.h"
#include "codec/testing/properties.h"
#include "octile/encode.h"

namespace octile::testing {
namespace {

void check_script(Choices choices) {
  static const Image images[] = {noise(19, 9, PixelFormat::kRgb), noise(19, 9, PixelFormat::kGray),
                                 noise(19, 9, PixelFormat::kCmyk)};
  const ImageView image = images[choices.below(3)].view();
  const EncodeOptions plain = {.quality = 100 - choices.below(100), .precision = choices.one_in(4) ? 12 : 8};
  EncodeOptions options = plain;
  options.effort = choices.below(2);
  options.restart_rows = choices.below(2);
  options.arithmetic = choices.one_in(2);
  EncodeReport report;
  Bytes jpeg;
  try {
    options.scans = parse_scans(codec::as_text(choices.file()), bytes_per_pixel(image.format));
    jpeg = encode(image, options, &report);
  } catch (const Error& error) {
    const std::string_view cause = error.what();
    require(cause.starts_with("line ") || cause.starts_with("no scan has") || cause.ends_with("no scans"),
            "a refusal says where the fault is");
    return;
  }
  require(inspect(jpeg).scans == options.scans, "the file has the script's scans");
  DecodeReport decoding;
  read_coefficients(jpeg, {}, &decoding);
  require(!decoding.damaged, "the file is sound");
  require(!report.warnings.empty() || same_pixels(decode(jpeg).image, decode(encode(image, plain)).image),
          "a script changes no pixel without a warning");
}

}  // namespace
}  // namespace octile::testing

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  octile::testing::check_script(octile::testing::Choices({data, size}));
  return 0;
}
