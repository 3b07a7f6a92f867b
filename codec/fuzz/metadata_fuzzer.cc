// Any bytes as a JPEG's segments and trailer. They reach every parser of metadata: Exif and its maker notes,
// XMP, Photoshop's resources and IPTC, the multi-picture index, clips, Samsung's trailer and embedded
// pictures.

#include "codec/fuzz/choices.h"
#include "codec/testing/properties.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace octile;
  testing::Choices choices({data, size});
  const Strip strip = choices.strip();
  PictureChange change = {.width = 96, .height = 64, .turn = 1 + choices.below(8), .gray = choices.one_in(4)};
  if (choices.one_in(4)) change.scale = (1 + choices.below(16)) / 8.0;
  if (choices.one_in(4))
    change.region = Region{choices.below(4), choices.below(4), 1 + choices.below(4), 1 + choices.below(4)};
  if (choices.one_in(2)) change.orientation = 1 + choices.below(8);
  // A copy of its own, so that the sanitizer sees a read past the end.
  testing::check_metadata(Bytes(choices.file().begin(), choices.file().end()), strip, change);
  return 0;
}
