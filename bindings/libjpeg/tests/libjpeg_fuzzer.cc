// Any bytes as a JPEG: the drop-in must give the rows, warnings and error that libjpeg-turbo gives.

#include <cstdio>
#include <cstdlib>

#include "bindings/libjpeg/tests/comparison.h"
#include "bindings/libjpeg/tests/library.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  octile::libjpeg::testing::ours();  // libFuzzer follows only code that is loaded before it starts.
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const size_t piece_bytes = size_t{1} << size % 13;
  const std::string difference =
      octile::libjpeg::testing::difference_in_reading({data, data + size}, piece_bytes);
  if (difference.empty()) return 0;
  std::fprintf(stderr, "The libraries differ: %s\n", difference.c_str());
  std::abort();
}
