// Files whose structure is odd, and files that are refused.

#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

constexpr int kAdobeMarker = marker::kApp0 + 14;

Part adobe_part(uint8_t transform) {
  return {kAdobeMarker, {'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0, transform}};
}

/// Renames the components in the frame header and in every scan header.
void set_ids(FileParts& file, const Bytes& ids) {
  for (size_t c = 0; c < ids.size(); ++c) file.frame().payload[6 + 3 * c] = ids[c];
  for (Part& part : file.parts) {
    for (int i = 0; part.marker == marker::kSos && i < part.payload[0]; ++i) {
      part.payload[1 + 2 * i] = ids[part.payload[1 + 2 * i] - 1];
    }
  }
}

TEST(Parser, SaysWhatItRefuses) {
  const std::vector<std::pair<int, const char*>> kinds = {
      {0xC3, "lossless"},     {0xCB, "lossless"},     {0xC5, "hierarchical"}, {0xC7, "hierarchical"},
      {0xCE, "hierarchical"}, {0xDE, "hierarchical"}, {0xF7, "JPEG-LS"}};
  for (const auto& [code, name] : kinds) {
    FileParts file(small_file());
    file.frame().marker = code;
    EXPECT_TRUE(is_refused(file.file(), ErrorKind::kUnsupported, name)) << code;
  }
  FileParts file(small_file());
  file.frame().payload[5] = 2;
  EXPECT_TRUE(is_refused(file.file(), ErrorKind::kUnsupported, "2 components"));
  EXPECT_TRUE(is_refused({}, ErrorKind::kTruncated, "empty"));
  EXPECT_TRUE(is_refused(bytes_of("GIF89a"), ErrorKind::kInvalid, "not a JPEG"));
  EXPECT_TRUE(is_refused({0xFF, marker::kSoi, 0xFF, marker::kEoi}, ErrorKind::kInvalid, "no picture"));
}

TEST(Parser, NamesTheFaultyField) {
  struct Fault {
    int marker;
    int at;
    uint8_t value;
    const char* words;
  };
  const std::vector<Fault> faults = {
      {0xC2, 0, 9, "precision"},
      {0xC2, 4, 0, "empty picture"},
      {0xC2, 7, 0x51, "sampling factor"},
      {0xC2, 7, 0x10, "sampling factor"},
      {0xC2, 8, 4, "table over 3"},
      {0xC2, 8, 3, "missing"},
      {marker::kDqt, 0, 4, "number over 3"},
      {marker::kDht, 0, 0x20, "class or number"},
      {marker::kDht, 16, 255, "more than 256"},
      {marker::kSos, 0, 4, "number of components"},
      {marker::kSos, 2, 0x40, "table over 3"},
      {marker::kSos, 8, 5, "range of coefficients"},
      {marker::kSos, 9, 0x0E, "bit positions"},
      {marker::kSos, 9, 0x31, "bit positions"},
  };
  for (const Fault& fault : faults) {
    FileParts file(small_file({.progressive = true}));
    file.find(fault.marker)->payload[fault.at] = fault.value;
    EXPECT_TRUE(is_refused(file.file(), ErrorKind::kInvalid, fault.words)) << fault.words;
  }
}

TEST(Parser, RefusesMoreCodesThanCanExist) {
  FileParts file(small_file());
  Bytes table(20);
  table[1] = 3;  // Of one bit
  file.insert_before(marker::kSos, {marker::kDht, table});
  EXPECT_TRUE(is_refused(file.file(), ErrorKind::kInvalid, "too many codes"));
}

TEST(Parser, SuppliesMissingHuffmanTables) {
  const Bytes ordinary = small_file({.effort = 0});
  FileParts file(ordinary);
  file.erase_all(marker::kDht);
  EXPECT_TRUE(decodes_like(file.file(), ordinary));
}

TEST(Parser, IgnoresEmptyTableSegments) {
  FileParts file(small_file());
  file.insert_before(marker::kSos, {marker::kDht});
  file.insert_before(marker::kSos, {marker::kDqt});
  EXPECT_TRUE(decodes_like(file.file(), small_file()));
}

TEST(Parser, TakesQuantisationTablesAfterTheFrameHeader) {
  FileParts file(small_file());
  std::iter_swap(file.find(marker::kDqt), file.find(marker::kSof0));
  EXPECT_TRUE(decodes_like(file.file(), small_file()));
}

TEST(Parser, TakesStepsOf16BitsAndOfZero) {
  Coefficients picture = random_coefficients({.space = ColorSpace::kGray});
  picture.header.components[0].quant_table[8] = 300;
  FileParts file(write_coefficients(picture));
  picture.header.components[0].quant_table[1] = 0;
  std::fill_n(&file.find(marker::kDqt)->payload[3], 2, 0);  // The second step, behind the table's id
  const Bytes jpeg = file.file();
  EXPECT_EQ(read_header(jpeg).process, Process::kExtended);
  EXPECT_LT(largest_error(decode(jpeg).image.view(), 0, ExactSamples(picture, 0)), 0.52);
}

TEST(Parser, KeepsTheStepsOfAComponentsFirstScan) {
  const Bytes ordinary = write_coefficients(random_coefficients({.sampling = {{4, 4}}}));
  FileParts file(ordinary);
  ASSERT_EQ(file.count(marker::kSos), 3);
  // All three components name table 0, which is defined afresh before each scan.
  const Bytes tables = file.find(marker::kDqt)->payload;
  file.erase_all(marker::kDqt);
  for (int c = 0; c < 3; ++c) {
    Bytes table(tables.begin() + 65 * c, tables.begin() + 65 * (c + 1));
    table[0] = file.frame().payload[8 + 3 * c] = 0;
    file.insert_before(marker::kSos, {marker::kDqt, table}, c);
  }
  EXPECT_TRUE(decodes_like(file.file(), ordinary));
}

TEST(Parser, IgnoresTheSpectralBytesOfASequentialScan) {
  FileParts file(small_file());
  std::ranges::copy(Bytes{9, 0, 0x75}, file.find(marker::kSos)->payload.end() - 3);
  EXPECT_TRUE(decodes_like(file.file(), small_file()));
}

TEST(Parser, TakesComponentIdsAsLabels) {
  const std::vector<Bytes> ordinary_files = {small_file(),
                                             write_coefficients(random_coefficients({.sampling = {{4, 4}}}))};
  for (const Bytes& ordinary : ordinary_files) {
    for (const Bytes& ids :
         std::vector<Bytes>{{0, 1, 2}, {'Y', 'C', 'c'}, {255, 7, 3}, {1, 1, 1}, {3, 2, 3}}) {
      FileParts file(ordinary);
      set_ids(file, ids);
      EXPECT_TRUE(decodes_like(file.file(), ordinary)) << int{ids[0]};
    }
  }
}

TEST(Parser, AsksJfifThenAdobeThenTheIds) {
  const auto space_of = [](bool jfif, std::optional<uint8_t> adobe, const Bytes& ids) {
    FileParts file(small_file());
    set_ids(file, ids);
    if (!jfif) file.erase_all(marker::kApp0);
    if (adobe) file.insert_before(marker::kDqt, adobe_part(*adobe));
    return read_header(file.file()).color_space;
  };
  EXPECT_EQ(space_of(true, 0, {'R', 'G', 'B'}), ColorSpace::kYCbCr);
  EXPECT_EQ(space_of(false, 0, {1, 2, 3}), ColorSpace::kRgb);
  EXPECT_EQ(space_of(false, 1, {'R', 'G', 'B'}), ColorSpace::kYCbCr);
  EXPECT_EQ(space_of(false, 2, {1, 2, 3}), ColorSpace::kYCbCr);
  EXPECT_EQ(space_of(false, {}, {'R', 'G', 'B'}), ColorSpace::kRgb);
  EXPECT_EQ(space_of(false, {}, {0, 1, 2}), ColorSpace::kYCbCr);
}

TEST(Parser, TakesFourComponentsWithoutAdobesSegmentAsCmyk) {
  FileParts file(write_coefficients(random_coefficients({.space = ColorSpace::kYcck})));
  EXPECT_EQ(read_header(file.file()).color_space, ColorSpace::kYcck);
  file.erase_all(kAdobeMarker);
  EXPECT_EQ(read_header(file.file()).color_space, ColorSpace::kCmyk);
}

TEST(Parser, FindsTheHeightInDnlBeforeLimitsApply) {
  for (const Bytes& ordinary : {small_file({.restart_rows = 1}), small_file({.progressive = true})}) {
    for (const int stated : {0, 65535, 70}) {
      FileParts file(ordinary);
      file.set_size(45, stated);
      auto after_scan = file.find(marker::kSos) + 1;
      while (marker::is_restart(after_scan->marker)) ++after_scan;
      file.parts.insert(after_scan, {marker::kDnl, {0, 70}});
      EXPECT_TRUE(decodes_like(file.file(), ordinary)) << stated;
      EXPECT_EQ(decode(file.file(), {.execution = {.max_pixels = 45 * 70}}).image.height(), 70);
    }
  }
}

TEST(Parser, RefusesAHeightThatNeverComes) {
  FileParts file(small_file());
  file.set_size(45, 0);
  EXPECT_TRUE(is_refused(file.file(), ErrorKind::kInvalid, "height"));
}

TEST(Parser, SkipsStrayBytesAndFillBytesBeforeAnyMarker) {
  const std::vector<Bytes> strays = {{0xFF}, Bytes(70, 0xFF), Bytes(9, 0), {0x12, 0xFF, 0, 0x9A, 0xFF}};
  for (const bool progressive : {false, true}) {
    const Bytes ordinary = small_file({.progressive = progressive, .restart_rows = 1});
    for (const Bytes& stray : strays) {
      FileParts file(ordinary);
      for (Part& part : file.parts) {
        const bool data_follows = part.marker == marker::kSos || marker::is_restart(part.marker);
        ASSERT_EQ(part.data.empty(), !data_follows);
        part.data = joined(part.data, stray);
      }
      EXPECT_TRUE(decodes_like(file.file(), ordinary)) << stray.size();
    }
  }
}

TEST(Parser, SkipsShortJfifAndAdobeSegments) {
  FileParts file(small_file());
  file.find(marker::kApp0)->payload.resize(7);
  file.insert_before(marker::kDqt, {kAdobeMarker, bytes_of("Adobe")});
  file.insert_before(marker::kDqt, {marker::kApp0 + 1});
  EXPECT_TRUE(decodes_like(file.file(), small_file()));
}

TEST(Parser, SucceedsOnceEveryBlockIsRead) {
  for (const int restart_rows : {0, 2}) {
    for (const bool progressive : {false, true}) {
      const Bytes ordinary = small_file({.progressive = progressive, .restart_rows = restart_rows});
      const Bytes open(ordinary.begin(), ordinary.end() - 2);
      const std::vector<std::pair<Bytes, size_t>> endings = {
          {{}, 0},
          {Bytes(20, 0xFF), 0},
          {{0xFF, marker::kEoi, 0xFF, marker::kEoi}, 2},
          {{0xFF, marker::kRst0 + 2, 0xFF, marker::kEoi}, 0},
          {{0xFF, marker::kEoi, 'c', 'l', 'i', 'p'}, 4},
          {joined({0xFF, marker::kEoi}, ordinary), ordinary.size()},
          {ordinary, ordinary.size()},
      };
      for (const auto& [ending, trailing_bytes] : endings) {
        EXPECT_TRUE(decodes_like(joined(open, ending), ordinary)) << ending.size();
        EXPECT_EQ(decode(joined(open, ending)).report.trailing_bytes, trailing_bytes);
      }
    }
  }
}

TEST(Parser, IgnoresSurplusRows) {
  for (const int restart_rows : {0, 1}) {
    const Bytes tall = small_file({.subsampling = Subsampling::k444, .restart_rows = restart_rows});
    FileParts file(tall);
    file.set_size(45, 20);
    const Decoded top = decode(file.file(), {.strict = true});
    EXPECT_TRUE(same_pixels(top.image.view(), decode(tall).image.view().rows(0, 20)));
  }
}

TEST(Inspect, DescribesTheFile) {
  const Bytes jpeg = small_file({.quality = 61, .subsampling = Subsampling::k422, .progressive = true});
  const Inspection found = inspect(joined(jpeg, Bytes(5)));
  EXPECT_EQ(found.header.width, 45);
  EXPECT_EQ(found.header.height, 70);
  EXPECT_EQ(found.header.process, Process::kProgressive);
  EXPECT_EQ(found.header.components[0].horizontal_sampling, 2);
  EXPECT_EQ(found.header.components[0].vertical_sampling, 1);
  EXPECT_EQ(found.quality, 61);
  EXPECT_TRUE(found.standard_tables);
  EXPECT_EQ(found.trailing_bytes, 5U);
  FileParts file(jpeg);
  ASSERT_EQ(std::ssize(found.scans), file.count(marker::kSos));
  for (int i = 0; i < std::ssize(found.scans); ++i) {
    EXPECT_EQ(found.scan_bytes[i], file.find(marker::kSos, i)->data.size());
  }
}

}  // namespace
}  // namespace octile::testing
