#include <map>
#include <random>

#include "apps/imageio/read_testing.h"

namespace octile::app::samples {
namespace {

std::string gif_blocks(const std::string& data) {
  std::string blocks;
  for (size_t i = 0; i < data.size(); i += 255)
    blocks += raw({static_cast<int>(std::min<size_t>(255, data.size() - i))}) + data.substr(i, 255);
  return blocks + '\0';
}

/// LZW of 8-bit indexes (GIF89a, appendix F) that goes on with its table once that is full.
std::string lzw_never_cleared(const Values& indexes, bool opening_clear) {
  std::string data;
  size_t bits = 0;
  int width = 9;
  const auto put = [&](int code) {
    for (int i = 0; i < width; ++i, ++bits) {
      data.resize(bits / 8 + 1);
      data.back() |= (code >> i & 1) << bits % 8;
    }
  };
  if (opening_clear) put(256);
  std::map<std::pair<int, int>, int> table;
  int prefix = indexes.front();
  for (const int index : std::span(indexes).subspan(1)) {
    if (const auto known = table.find({prefix, index}); known != table.end()) {
      prefix = known->second;
      continue;
    }
    put(prefix);
    const int code = 258 + static_cast<int>(table.size());
    if (code < 4096) table[{prefix, index}] = code;
    if (code == 1 << width && width < 12) ++width;
    prefix = index;
  }
  put(prefix);
  put(257);
  return raw({8}) + gif_blocks(data);
}

/// Index i is the grey i.
std::string gray_gif(int width, int height, int frame_flags, const std::string& pixels) {
  const std::string size = little(width, 2) + little(height, 2);
  std::string file = "GIF89a" + size + raw({0xF7, 0, 0});
  for (int i = 0; i < 256; ++i) file += raw({i, i, i});
  return file + "," + little(0, 4) + size + raw({frame_flags}) + pixels + ";";
}

TEST(GifInput, TheTableNeedNeverBeCleared) {
  std::mt19937 random(1);
  Values noise(120 * 100);
  for (int& index : noise) index = random() % 256;
  for (const bool opening_clear : {true, false})
    EXPECT_TRUE(read(gray_gif(120, 100, 0, lzw_never_cleared(noise, opening_clear))) == noise);
}

TEST(GifInput, InterlacedRowsAreWovenTogether) {
  EXPECT_EQ(read(gray_gif(1, 9, 0x40, lzw_never_cleared({0, 8, 4, 2, 6, 1, 3, 5, 7}, true))),
            (Values{0, 1, 2, 3, 4, 5, 6, 7, 8}));
}

TEST(GifInput, TooFewPixelsAreRefused) {
  EXPECT_TRUE(refused(gray_gif(2, 2, 0, lzw_never_cleared({1, 2}, true)), ErrorKind::kInvalid, "broken GIF"));
}

TEST(GifInput, MetadataIsFoundBeforeAndAfterTheFrames) {
  std::string padding = raw({1});
  for (int i = 255; i >= 0; --i) padding += raw({i});
  const std::string profile = empty_profile("RGB ") + std::string(200, 'p');
  const std::string comment = raw({0x21, 0xFE}) + gif_blocks(std::string(300, 'c'));
  std::string file = Gif{.frames = {{1}, {2}}}.file();
  file.insert(file.size() - 1, comment + raw({0x21, 0xFF, 11}) + "XMP DataXMP<x:xmpmeta/>" + padding + '\0');
  file.insert(25, comment + raw({0x21, 0xFF, 11}) + "ICCRGBG1012" + gif_blocks(profile));
  const Metadata metadata = loaded(file).metadata;
  EXPECT_EQ(text_of(metadata.icc_profile), profile);
  EXPECT_EQ(metadata.xmp, "<x:xmpmeta/>");
  EXPECT_EQ(metadata.comments, std::vector{std::string(300, 'c')});
}

TEST(GifInput, TheFirstFrameIsReadWithANote) {
  Gif gif = {.screen_width = 2, .width = 2, .frames = {{1, 3}}};
  EXPECT_EQ(notes_on(gif.file()), "");
  gif.frames.push_back({2, 2});
  EXPECT_EQ(read(gif.file()), (Values{255, 0, 0, 0, 0, 255}));
  EXPECT_TRUE(contains(notes_on(gif.file()), "first frame"));
}

TEST(GifInput, TransparentAndUncoveredPixelsShowTheBackground) {
  const Gif gif = {.screen_width = 3, .width = 2, .frames = {{1, 2}}, .transparent_index = 1};
  EXPECT_EQ(read(gif.file(), {.background = {7, 8, 9}}), (Values{7, 8, 9, 0, 255, 0, 7, 8, 9}));
}

TEST(GifInput, AFrameMayOutgrowTheScreenAndGreyStaysGrey) {
  EXPECT_EQ(read(Gif{.width = 2, .frames = {{0, 0}}}.file()), (Values{0, 0}));
}

}  // namespace
}  // namespace octile::app::samples
