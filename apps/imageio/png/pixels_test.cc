// The parts of PNG's pixel coding that are our own, against libpng and zlib.

#include <png.h>
#include <zlib.h>

#include <random>

#include "apps/imageio/png/deflater.h"
#include "apps/imageio/png/filters.h"
#include "apps/imageio/read_testing.h"

namespace octile::app::samples {
namespace {

/// `spread` values only, so that a small spread gives many ties and runs.
Bytes random_png_bytes(size_t count, int spread, unsigned seed) {
  std::mt19937 random(seed);
  Bytes bytes(count);
  for (uint8_t& byte : bytes) byte = random() % spread - 1;
  return bytes;
}

/// Written by libpng, with the given filters and in IDAT chunks of `chunk_bytes`.
std::string png_by_libpng(const Bytes& pixels, int width, int color_type, int depth, int filters,
                          int chunk_bytes) {
  std::string file;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const auto append = [](png_structp writer, png_bytep data, size_t size) {
    static_cast<std::string*>(png_get_io_ptr(writer))->append(data, data + size);
  };
  png_set_write_fn(png, &file, append, [](png_structp) {});
  const size_t row_bytes = width * (color_type == PNG_COLOR_TYPE_RGB ? 3 : 1) * depth / 8;
  png_set_IHDR(png, info, width, pixels.size() / row_bytes, depth, color_type, 0, 0, 0);
  png_set_filter(png, 0, filters);
  png_set_compression_level(png, 1);
  png_set_compression_buffer_size(png, chunk_bytes);
  png_write_info(png, info);
  for (size_t i = 0; i < pixels.size(); i += row_bytes) png_write_row(png, &pixels[i]);
  png_write_end(png, info);
  png_destroy_write_struct(&png, &info);
  return file;
}

/// A grey picture two pixels wide and one high, with these IDAT chunks.
std::string png_of_chunks(const std::vector<std::string>& chunks) {
  std::string file = Png{.width = 2}.file().substr(0, 33);
  for (const std::string& chunk : chunks) file += png_chunk("IDAT", chunk);
  return file + png_chunk("IEND", "");
}

TEST(PngFilters, EachInstructionSetEqualsThePlainTwin) {
  for (const Isa isa : supported_isas()) {
    for (size_t step = 1; step <= 8; ++step) {
      for (const size_t pixels : {1, 2, 7, 8, 9, 300}) {
        for (int kind = 0; kind < 10; ++kind) {
          const auto filter = static_cast<RowFilter>(kind % 5);
          const Bytes stored = random_png_bytes(pixels * step, kind < 5 ? 256 : 4, 1);
          const Bytes above = random_png_bytes(pixels * step, kind < 5 ? 256 : 9, 2);
          Bytes plain(stored.size());
          Bytes fast(stored.size());
          unfilter_for(Isa::kScalar)(filter, stored.data(), above.data(), step, plain);
          unfilter_for(isa)(filter, stored.data(), above.data(), step, fast);
          ASSERT_EQ(fast, plain) << isa_name(isa) << ", step " << step << ", filter " << kind % 5;
          if (filter != RowFilter::kPaeth) continue;
          paeth_filter_for(isa)(plain.data(), above.data(), step, fast);
          ASSERT_EQ(fast, stored) << isa_name(isa) << ", step " << step;
        }
      }
    }
  }
}

TEST(PngPixels, EachFilterOfLibpngIsUndone) {
  const Bytes pixels = random_png_bytes(6 * 17 * 5, 256, 3);
  for (const int filter :
       {PNG_FILTER_NONE, PNG_FILTER_SUB, PNG_FILTER_UP, PNG_FILTER_AVG, PNG_FILTER_PAETH}) {
    for (const int color_type : {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_RGB}) {
      EXPECT_EQ(read(png_by_libpng(pixels, 17, color_type, 8, filter, 7)),
                Values(pixels.begin(), pixels.end()));
      const Values wide =
          read(png_by_libpng(pixels, 17, color_type, 16, filter, 100), {.keep_16_bits = true});
      for (size_t i = 0; i < wide.size(); ++i) ASSERT_EQ(wide[i], pixels[2 * i] << 8 | pixels[2 * i + 1]);
      EXPECT_EQ(wide.size(), pixels.size() / 2);
    }
  }
}

TEST(PngPixels, AThreadReadsAheadAcrossPiecesAndMeetsDamage) {
  const Bytes pixels = random_png_bytes(3000 * 400, 16, 4);
  std::string file = png_by_libpng(pixels, 1000, PNG_COLOR_TYPE_RGB, 8, PNG_FILTER_UP, 8192);
  for (const int threads : {1, 2}) {
    const LoadedImage image = loaded(file, {.execution = {.threads = threads}});
    EXPECT_TRUE(std::equal(pixels.begin(), pixels.end(), image.image.view().data));
  }
  const ReadOptions threaded = {.execution = {.threads = 2}};
  EXPECT_TRUE(refused(file.substr(0, file.size() * 3 / 4), ErrorKind::kTruncated, "cut short", threaded));
  file[file.size() * 3 / 4] ^= 1;
  EXPECT_TRUE(refused(file, ErrorKind::kInvalid, "broken PNG", threaded));
}

TEST(PngPixels, ChunksMayPartAnywhereAndHoldASurplus) {
  const std::string stream = deflated(raw({0, 5, 6}));
  for (size_t cut = 0; cut <= stream.size(); ++cut) {
    const std::string file = png_of_chunks({stream.substr(0, cut), "", stream.substr(cut)});
    EXPECT_EQ(read(file), (Values{5, 6}));
    EXPECT_EQ(warnings_on(file), "");
  }
  EXPECT_EQ(read(png_of_chunks({stream + "more"})), (Values{5, 6}));
  EXPECT_EQ(read(png_of_chunks({deflated(raw({0, 5, 6, 0, 7, 8}))})), (Values{5, 6}));
}

TEST(PngPixels, DamageIsRefusedEvenUnderARightCrc) {
  const std::string stream = deflated(raw({0, 5, 6}));
  const auto changed = [&](size_t at, int bits) {
    return std::string(stream).replace(at, 1, raw({stream[at] ^ bits}));
  };
  const std::pair<std::string, const char*> cases[] = {{"", "header"},
                                                       {changed(0, 1), "header"},
                                                       {raw({0x78, 0x01, 0x07, 0, 0, 0, 0, 0}), "damaged"},
                                                       {changed(stream.size() - 1, 1), "checksum"},
                                                       {stream.substr(0, stream.size() - 1), "too soon"},
                                                       {deflated(raw({0, 5})), "too few"},
                                                       {deflated(raw({5, 5, 6})), "filter"}};
  for (const auto& [data, cause] : cases)
    EXPECT_TRUE(refused(png_of_chunks({data}), ErrorKind::kInvalid, cause));
}

TEST(PngDeflater, ZlibInflatesJoinedSlices) {
  std::vector<Bytes> slices = {{7}, Bytes(9, 1), Bytes(100'000, 0), random_png_bytes(5000, 256, 5), {}, {}};
  for (size_t length = 1; length < 300; ++length) slices[4].insert(slices[4].end(), length, length % 251);
  // Counts that grow as Fibonacci's numbers ask for longer codes than deflate allows.
  for (int byte = 0, count = 1, next = 2; byte < 21; ++byte, count = std::exchange(next, count + next))
    slices[5].insert(slices[5].end(), count, byte);
  std::shuffle(slices[5].begin(), slices[5].end(), std::mt19937(6));
  Bytes whole;
  Bytes stream = {0x78, 0x01};
  for (const Bytes& slice : slices) {
    for (const Bytes& part : {deflate_runs(slice), deflate_matches(slice, true)}) {
      stream.insert(stream.end(), part.begin(), part.end());
      whole.insert(whole.end(), slice.begin(), slice.end());
    }
  }
  const std::string end = raw({3, 0}) + big(adler32_z(1, whole.data(), whole.size()), 4);
  stream.insert(stream.end(), end.begin(), end.end());
  Bytes back(whole.size());
  uLongf size = back.size();
  ASSERT_EQ(uncompress(back.data(), &size, stream.data(), stream.size()), Z_OK);
  EXPECT_TRUE(back == whole);
  EXPECT_LT(deflate_runs(slices[2]).size(), 500);
}

}  // namespace
}  // namespace octile::app::samples
