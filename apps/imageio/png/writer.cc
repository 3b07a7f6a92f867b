// Writes PNG. Deflating takes ten times as long as decoding a JPEG, and libpng does it on one thread. Here
// the picture is cut into slices that are deflated independently, and that join into one stream because each
// ends on a whole byte.

#include <zlib.h>

#include <algorithm>
#include <deque>
#include <future>
#include <utility>

#include "apps/imageio/image_writer.h"
#include "apps/imageio/png/chunks.h"
#include "apps/threads/parallel.h"

namespace octile::app {
namespace {

constexpr size_t kSliceBytes = 256 << 10;

enum class RowFilter : uint8_t { kNone = 0, kPaeth = 4 };

struct Recipe {
  RowFilter filter;
  int level;
  int strategy;
};

// On decoded photographs, runs alone come within 2 % of the best that zlib can do, in a seventh of the time.
constexpr Recipe kFastRecipes[] = {{RowFilter::kPaeth, 1, Z_RLE}};
// The last wins on text and graphics.
constexpr Recipe kSmallRecipes[] = {
    kFastRecipes[0], {RowFilter::kPaeth, 6, Z_FILTERED}, {RowFilter::kNone, 6, Z_DEFAULT_STRATEGY}};

/// PNG, section 9.4. In 16 bits and without branches, so that the compiler makes vector code of its loop.
uint8_t paeth_predictor(int16_t left, int16_t above, int16_t corner) {
  const auto distance = [](int16_t difference) { return std::max<int16_t>(difference, -difference); };
  const int16_t to_left = distance(above - corner);
  const int16_t to_above = distance(left - corner);
  const int16_t to_corner = distance(left + above - 2 * corner);
  const int16_t other = to_above <= to_corner ? above : corner;
  return to_left <= std::min(to_above, to_corner) ? left : other;
}

/// `rows` starts with the row above the first.
Bytes filtered(std::span<const uint8_t> rows, Shape shape, RowFilter filter) {
  const size_t size = shape.row_bytes();
  const size_t step = bytes_per_pixel(shape.format);
  const size_t count = rows.size() / size - 1;
  Bytes result(count * (size + 1));
  for (size_t y = 0; y < count; ++y) {
    const uint8_t* above = &rows[y * size];
    const uint8_t* row = above + size;
    uint8_t* out = &result[y * (size + 1)];
    *out++ = static_cast<uint8_t>(filter);
    if (filter == RowFilter::kNone) {
      std::copy_n(row, size, out);
      continue;
    }
    for (size_t i = 0; i < step; ++i) out[i] = row[i] - above[i];
    for (size_t i = step; i < size; ++i)
      out[i] = row[i] - paeth_predictor(row[i - step], above[i], above[i - step]);
  }
  return result;
}

struct Slice {
  Bytes deflated;
  uLong adler = 0;  ///< Of the filtered rows
  size_t filtered_bytes = 0;
};

Slice deflate_slice(const Bytes& data, const Recipe& recipe, bool is_last) {
  z_stream stream = {};
  constexpr int kHeaderless = -15;
  if (deflateInit2(&stream, recipe.level, Z_DEFLATED, kHeaderless, 8, recipe.strategy) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> end_stream(&stream, deflateEnd);
  constexpr size_t kFlushBytes = 16;  // With this much room one call takes all the data, and cannot fail.
  Bytes deflated(deflateBound(&stream, data.size()) + kFlushBytes);
  stream.next_in = data.data();
  stream.avail_in = data.size();
  stream.next_out = deflated.data();
  stream.avail_out = deflated.size();
  deflate(&stream, is_last ? Z_FINISH : Z_SYNC_FLUSH);
  deflated.resize(stream.total_out);
  return {std::move(deflated), adler32_z(1, data.data(), data.size()), data.size()};
}

Slice smallest_slice(const Bytes& rows, Shape shape, std::span<const Recipe> recipes, bool is_last) {
  Slice best;
  for (const Recipe& recipe : recipes) {
    Slice slice = deflate_slice(filtered(rows, shape, recipe.filter), recipe, is_last);
    if (best.deflated.empty() || slice.deflated.size() < best.deflated.size()) best = std::move(slice);
  }
  return best;
}

class PngWriter final : public ImageWriter {
 public:
  PngWriter(Shape shape, const Metadata& metadata, PngCompression compression, int threads, ByteSink sink)
      : shape_(shape),
        recipes_(compression == PngCompression::kFast ? std::span<const Recipe>(kFastRecipes)
                                                      : kSmallRecipes),
        threads_(std::min(thread_count(threads), 32)),  // Each holds a megabyte.
        sink_(std::move(sink)),
        unsent_(kPngSignature.begin(), kPngSignature.end()),
        rows_(shape.row_bytes()) {
    Bytes header;
    append_uint32(shape.width, header);
    append_uint32(shape.height, header);
    header.push_back(shape.has_16_bits() ? 16 : 8);
    header.push_back(shape.is_gray() ? 0 : 2);
    header.resize(13);  // Deflate, the usual filters, no interlacing
    append_png_chunk("IHDR", header, unsent_);
    append_png_metadata(metadata, unsent_, warnings_);
  }

  void write_rows(ImageView rows) override {
    for (int y = 0; y < rows.height; ++y) {
      rows_.reserve(kSliceBytes + 2 * shape_.row_bytes());
      append_big_endian(rows.rows(y, 1), rows_);
      const bool is_last = ++rows_taken_ == shape_.height;
      if (is_last || rows_.size() >= kSliceBytes + shape_.row_bytes()) start_slice(is_last);
    }
  }

  std::vector<std::string> finish() override {
    while (!slices_.empty()) send_oldest_slice();
    append_png_chunk("IEND", {}, unsent_);
    sink_(unsent_);
    return warnings_;
  }

 private:
  void start_slice(bool is_last) {
    if (slices_.size() > threads_) send_oldest_slice();
    Bytes rows = std::exchange(rows_, Bytes(rows_.end() - shape_.row_bytes(), rows_.end()));
    const std::launch policy =
        threads_ > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred;
    const auto shared_rows =
        std::make_shared<const Bytes>(std::move(rows));  // std::async may have to try twice.
    slices_.push_back(std::async(policy, [shared_rows, shape = shape_, recipes = recipes_, is_last] {
      return smallest_slice(*shared_rows, shape, recipes, is_last);
    }));
  }

  void send_oldest_slice() {
    Slice slice = slices_.front().get();
    slices_.pop_front();
    if (!std::exchange(stream_started_, true))
      slice.deflated.insert(slice.deflated.begin(), {0x78, 0x01});  // RFC 1950
    adler_ = adler32_combine(adler_, slice.adler, static_cast<z_off_t>(slice.filtered_bytes));
    if (slices_.empty() && rows_taken_ == shape_.height) append_uint32(adler_, slice.deflated);
    append_png_chunk("IDAT", slice.deflated, unsent_);
    sink_(unsent_);
    unsent_.clear();
  }

  const Shape shape_;
  const std::span<const Recipe> recipes_;
  const size_t threads_;
  const ByteSink sink_;
  std::vector<std::string> warnings_;
  Bytes unsent_;
  Bytes rows_;  ///< Of the next slice, after the row above them
  int rows_taken_ = 0;
  std::deque<std::future<Slice>> slices_;
  bool stream_started_ = false;
  uLong adler_ = 1;
};

}  // namespace

std::unique_ptr<ImageWriter> make_png_writer(Shape shape, const Metadata& metadata,
                                             PngCompression compression, int threads, ByteSink sink) {
  return std::make_unique<PngWriter>(shape, metadata, compression, threads, std::move(sink));
}

}  // namespace octile::app
