// Any bytes as a JPEG, under any edit: the result must be a sound file with the same coefficients.

#include "codec/fuzz/choices.h"
#include "codec/testing/properties.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace octile;
  testing::Choices choices({data, size});
  EditOptions options;
  options.execution.isa = choices.isa();
  options.execution.threads = choices.threads();
  options.strict = choices.one_in(8);
  options.gray = choices.one_in(4);
  options.trim = !choices.one_in(8);
  options.auto_orient = choices.one_in(2);
  options.rotate = 90 * ((1 + choices.below(4)) % 4);
  options.flip = static_cast<Flip>(choices.below(3));
  if (choices.one_in(2))
    options.crop = Region{choices.below(64), choices.below(64), choices.below(64), choices.below(64)};
  if (const int process = choices.below(3); process > 0) options.progressive = process == 2;
  options.strip = choices.strip();
  // A copy of its own, so that the sanitizer sees a read past the end.
  testing::check_editing(Bytes(choices.file().begin(), choices.file().end()), options);
  return 0;
}
