#include "codec/testing/decoding.h"
#include "codec/testing/expectations.h"
#include "codec/testing/photo_files.h"

namespace octile::testing {
namespace {

constexpr int kApp1 = marker::kApp0 + 1;
constexpr size_t kExifAt = 2;

/// The picture of small_file(), turned by an Exif segment that comes first and holds a thumbnail.
Bytes file_with_thumbnail() {
  FileParts file(small_file());
  const Bytes exif = joined(joined(bytes_of({"Exif\0\0", 6}), exif_with(6)), encode(photo(16, 12).view()));
  file.parts.insert(file.parts.begin() + 1, {kApp1, joined(exif, bytes_of("maker's bytes"))});
  return file.file();
}

TEST(LooseThumbnail, IsNotThePictureWhateverIsWrongWithItsSegment) {
  const Bytes good = file_with_thumbnail();
  const Image expected = decode(small_file()).image;
  Bytes no_marker = good;
  no_marker[kExifAt] = 0;
  EXPECT_TRUE(same_pixels(decode_pushed(no_marker, {}, 1, 70).image, expected));
  EXPECT_TRUE(mentions(decode(no_marker).report.warnings, "damaged segment"));

  // A length that ends anywhere: before the thumbnail, at its start, or within its header or its data
  const int length = good[kExifAt + 2] << 8 | good[kExifAt + 3];
  for (int wrong = 2; wrong < length; ++wrong) {
    Bytes odd = good;
    odd[kExifAt + 2] = wrong >> 8;
    odd[kExifAt + 3] = wrong & 0xFF;
    EXPECT_EQ(read_header(odd).width, 45) << wrong;
  }
}

/// Some cameras' previews have another byte in place of their first.
TEST(LooseThumbnail, DoesNotBecomeThePictureWhenOptimizingDropsStrayBytes) {
  const Bytes thumbnail = encode(photo(16, 12).view());
  const Bytes picture = small_file();
  Bytes odd = {0xFF, marker::kSoi, 0xFF, marker::kCom, 0, 3, 'x'};
  odd.resize(odd.size() + 100);
  odd.insert(odd.end(), thumbnail.begin() + 20, thumbnail.end());  // After its JFIF segment
  odd.insert(odd.end(), picture.begin() + 20, picture.end() - 30);
  ASSERT_EQ(read_header(odd).width, 45);
  EXPECT_TRUE(same_pixels(decode(optimize(odd).jpeg).image, decode(odd).image));
}

TEST(LooseThumbnail, AWrittenPictureDoesNotPassForTheRestOfOne) {
  const Bytes other = encode(photo(16, 12).view());
  const Bytes headless(other.begin() + 20, other.end());  // After its JFIF segment
  const Metadata metadata = {.exif = joined(exif_of({}), Bytes{0xFF, marker::kSoi}),
                             .trailer = {{Attachment::Kind::kOther, headless}}};
  EXPECT_TRUE(same_pixels(decode(small_file({.metadata = metadata})).image, decode(small_file()).image));
}

TEST(LooseThumbnail, AnUnendedPictureStaysWholeWhenTheOneBehindItIsStripped) {
  const Bytes whole = encode(photo(45, 37).view(), {.arithmetic = true});
  const Bytes odd = joined(Bytes(whole.begin(), whole.end() - 2), small_file());
  const Optimized stripped = optimize(odd, {.strip = {.trailer = true}});
  EXPECT_LE(stripped.jpeg.size(), whole.size());
  EXPECT_TRUE(decodes_like(stripped.jpeg, whole));
  EXPECT_TRUE(decode(stripped.jpeg).report.warnings.empty());
}

TEST(LooseThumbnail, HalfAThumbnailAndAPreviewWithoutAStartMarkerDoNotHideThePicture) {
  FileParts file(file_with_thumbnail());
  Bytes& exif = file.find(kApp1)->payload;
  exif.resize(exif.size() - 30);
  Bytes preview = encode(photo(80, 80).view());
  preview[0] = 0;
  EXPECT_EQ(read_header(joined(file.file(), preview)).width, 45);
}

TEST(LooseThumbnail, StrayBytesCostNeitherAnIntactSegmentNorTheFirstPicture) {
  Bytes odd = joined(file_with_thumbnail(), encode(photo(80, 80).view()));
  odd.insert(odd.begin() + kExifAt, 3, 0);
  const Decoded decoded = decode(odd);
  EXPECT_TRUE(same_pixels(decoded.image, decode(file_with_thumbnail()).image));
  EXPECT_EQ(decoded.image.width(), 70);
  EXPECT_FALSE(mentions(decoded.report.warnings, "damaged"));
}

}  // namespace
}  // namespace octile::testing
