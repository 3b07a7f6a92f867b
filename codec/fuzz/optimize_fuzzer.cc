// Any bytes as a JPEG: optimising must keep every pixel, and never grow the file.

#include "codec/fuzz/choices.h"
#include "codec/testing/properties.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace octile;
  testing::Choices choices({data, size});
  OptimizeOptions options;
  options.execution.isa = choices.isa();
  options.execution.threads = choices.threads();
  options.strict = choices.one_in(8);
  if (const int process = choices.below(3); process > 0) options.progressive = process == 2;
  options.strip = choices.strip();
  options.arithmetic = choices.one_in(4);
  // A copy of its own, so that the sanitizer sees a read past the end.
  testing::check_optimizing(Bytes(choices.file().begin(), choices.file().end()), options);
  return 0;
}
