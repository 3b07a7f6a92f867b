// Any bytes as a JPEG: instruction sets, thread counts and ways of streaming must agree with each other.

#include "codec/fuzz/choices.h"
#include "codec/testing/properties.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace octile;
  testing::Choices choices({data, size});
  const testing::Variation variation = {.isa = choices.isa(),
                                        .threads = choices.threads(),
                                        .piece_bytes = static_cast<size_t>(256 - choices.below(256)),
                                        .rows_per_call = 64 - choices.below(64)};
  DecodeOptions options;
  options.transform = choices.transform();
  options.strict = choices.one_in(8);
  options.orient = !choices.one_in(4);
  if (const int scale = choices.below(64); scale >= 1 && scale <= 16) options.scale_eighths = scale;
  if (const int format = choices.below(16); format >= 8)
    options.format = static_cast<PixelFormat>(format - 8);
  options.restore = choices.one_in(16);
  // A copy of its own, so that the sanitizer sees a read past the end.
  testing::check_decoding(Bytes(choices.file().begin(), choices.file().end()), options, variation);
  return 0;
}
