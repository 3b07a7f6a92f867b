#include "codec/testing/expectations.h"
#include "codec/testing/properties.h"
#include "codec/testing/samples.h"

namespace octile::testing {
namespace {

constexpr int kMakersMarker = marker::kApp0 + 9;
constexpr Strip kStripAll = {true, true, true, true, true};

/// With standard Huffman tables, which leave room for optimising.
Bytes loose_file(const Metadata& metadata = {}) {
  return encode(photo(150, 110).view(), {.quality = 90, .effort = 0, .metadata = metadata});
}

TEST(Optimize, KeepsEveryPixelOfEveryProcessAndNeverGrowsAFile) {
  for (const auto& [name, jpeg] : all_samples()) {
    Bytes padded =
        jpeg;  // With so many fill bytes that any recoding is smaller, and so has its pixels checked
    padded.insert(padded.begin() + 2, jpeg.size() + 1000, 0xFF);
    for (const std::optional<bool> progressive : {std::optional<bool>(), {false}, {true}}) {
      const OptimizeOptions options = {.progressive = progressive, .strict = true};
      EXPECT_TRUE(check_optimizing(padded, options)) << name;
      EXPECT_LE(optimize(jpeg, options).jpeg.size(), jpeg.size()) << name;
    }
  }
}

TEST(Optimize, TakesTheSmallerProcessUnlessTold) {
  const Optimized baseline = optimize(loose_file(), {.progressive = false});
  const Optimized progressive = optimize(loose_file(), {.progressive = true});
  EXPECT_TRUE(baseline.changed && progressive.changed);
  EXPECT_EQ(read_header(baseline.jpeg).process, Process::kBaseline);
  EXPECT_EQ(read_header(progressive.jpeg).process, Process::kProgressive);
  EXPECT_LE(progressive.jpeg.size(), write_coefficients(read_coefficients(loose_file()), true).size());
  EXPECT_TRUE(decodes_like(progressive.jpeg, loose_file()));

  const Bytes best = optimize(loose_file()).jpeg;
  EXPECT_EQ(best.size(), std::min(baseline.jpeg.size(), progressive.jpeg.size()));
  EXPECT_FALSE(optimize(best).changed);
}

TEST(Optimize, WritesTheSameBytesOnAnyThreadsAndInstructionSet) {
  const Bytes plain = optimize(loose_file(), {.progressive = true, .execution = {.isa = Isa::kScalar}}).jpeg;
  for (const Isa isa : supported_isas()) {
    EXPECT_TRUE(optimize(loose_file(), {.progressive = true, .execution = {3, isa}}).jpeg == plain)
        << isa_name(isa);
  }
}

TEST(Optimize, CarriesSegmentsUnlessTheyAreStripped) {
  const Metadata metadata = {profile_for("RGB "), exif_with(6), "<x/>", {}, {"a comment"}};
  FileParts file(loose_file(metadata));
  file.insert_before(marker::kDqt, {kMakersMarker, bytes_of("a maker's note")});

  FileParts kept(optimize(file.file()).jpeg);
  EXPECT_TRUE(read_header(kept.file()).metadata == read_header(file.file()).metadata);
  EXPECT_EQ(kept.find(kMakersMarker)->payload, bytes_of("a maker's note"));

  const FileParts stripped(optimize(file.file(), {.strip = kStripAll}).jpeg);
  Metadata turned;
  turned.set_orientation(6);
  EXPECT_TRUE(read_header(stripped.file()).metadata == turned);
  EXPECT_EQ(stripped.count(kMakersMarker), 0);
}

TEST(Optimize, DoesNotBringLateSegmentsIntoForce) {
  FileParts file(loose_file());
  file.erase_all(marker::kApp0);
  file.insert_before(marker::kEoi, {marker::kApp0 + 14, {'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0, 0}});
  file.insert_before(marker::kEoi, {marker::kApp0 + 1, joined(bytes_of({"Exif\0\0", 6}), exif_with(3))});
  EXPECT_TRUE(check_optimizing(file.file(), {}));
}

TEST(Optimize, LeavesADamagedFileAsItIs) {
  Bytes cut = loose_file();
  cut.resize(cut.size() / 2);
  const Optimized result = optimize(cut);
  EXPECT_TRUE(result.report.damaged && !result.changed && result.jpeg == cut);
  EXPECT_TRUE(fails([&] { optimize(cut, {.strict = true}); }, ErrorKind::kTruncated));
}

TEST(Optimize, DoesNotSpliceDamagedDataByStrippingAFalseSegment) {
  FileParts file(loose_file({.comments = {"a comment"}}));
  Bytes& data = file.find(marker::kSos)->data;
  data.insert(data.begin() + 500, {0xFF, marker::kCom, 0, 4, 1, 2});
  EXPECT_TRUE(check_optimizing(file.file(), {.strip = kStripAll}));
}

TEST(Optimize, DoesNotCompleteAShortScript) {
  FileParts file(small_file({.progressive = true}));
  file.parts.erase(file.find(marker::kSos, 4), file.find(marker::kEoi));
  EXPECT_FALSE(optimize(file.file()).changed);
}

TEST(Optimize, KeepsAnUnknownTrailerUnlessItCouldHideWhatIsStripped) {
  const Bytes unknown(300, 'v');
  const Bytes jpeg = joined(loose_file({.xmp = "<motion/>"}), unknown);
  const Optimized kept = optimize(jpeg);
  EXPECT_EQ(Bytes(kept.jpeg.end() - 300, kept.jpeg.end()), unknown);
  const Optimized stripped = optimize(jpeg, {.strip = kStripAll});
  EXPECT_EQ(inspect(stripped.jpeg).trailing_bytes, 0);
  EXPECT_EQ(read_header(stripped.jpeg).metadata.xmp, "");
  EXPECT_TRUE(mentions(stripped.report.warnings, "unknown trailer"));
}

TEST(Optimize, CorrectsTheIndexOfASecondPicture) {
  constexpr int kIndexMarker = marker::kApp0 + 2;
  constexpr uint32_t kIndexOrigin =
      2 + 18 + 8;  // Offsets count from after the signature, and JFIF comes first.
  const Bytes second = small_file();
  const auto index_for = [&second](size_t first_size) {
    return picture_index(first_size, second.size(), first_size - kIndexOrigin);
  };
  FileParts first(loose_file());
  first.insert_before(marker::kDqt, index_for(kIndexOrigin));
  *first.find(kIndexMarker) = index_for(first.file().size());

  const Optimized result = optimize(joined(first.file(), second));
  ASSERT_TRUE(result.changed);
  const size_t first_size = result.jpeg.size() - second.size();
  EXPECT_EQ(FileParts(result.jpeg).find(kIndexMarker)->payload, index_for(first_size).payload);
  EXPECT_TRUE(std::ranges::equal(std::span(result.jpeg).subspan(first_size), second));

  first.find(kIndexMarker)->payload.resize(40);  // An index that cannot be read is left as it is.
  const Bytes with_broken_index = optimize(joined(first.file(), second)).jpeg;
  EXPECT_EQ(FileParts(with_broken_index).find(kIndexMarker)->payload, first.find(kIndexMarker)->payload);
  EXPECT_EQ(inspect(with_broken_index).trailing_bytes, second.size());
}

}  // namespace
}  // namespace octile::testing
