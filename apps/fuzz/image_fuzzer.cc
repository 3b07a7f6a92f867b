// Any bytes as the encoder's input: a refusal, or a picture within the limit that the encoder accepts.

#include <optional>

#include "apps/files/input_file.h"
#include "apps/imageio/image_reader.h"
#include "codec/testing/properties.h"
#include "octile/encode.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace octile;
  app::ReadOptions reading;
  reading.execution.max_pixels = testing::kFewPixels;
  // Any byte would do, but the last one matters least to the file.
  reading.keep_16_bits = reading.keep_cmyk = size > 0 && data[size - 1] % 2 == 1;
  app::InputFile file(std::span(data, size));
  app::LoadedImage loaded;
  try {
    loaded = app::load_image(file, reading);
  } catch (const Error&) {
    return 0;
  }
  EncodeOptions options;
  options.effort = 0;
  options.precision = reading.keep_16_bits ? 12 : 8;
  options.metadata = loaded.metadata;
  options.execution = reading.execution;
  const Header header = read_header(encode(loaded.image.view(), options));
  testing::require(header.metadata.orientation() == 1, "a loaded picture is not turned again");
  return 0;
}
