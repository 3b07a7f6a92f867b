// Writes PNG. Deflating takes longer than decoding a JPEG, and libpng does it on one thread. Here the picture
// is cut into slices, which are deflated side by side while the next rows are decoded.

#include <isa-l/igzip_lib.h>
#include <zlib.h>

#include <algorithm>
#include <deque>
#include <future>
#include <utility>

#include "apps/imageio/image_writer.h"
#include "apps/imageio/png/chunks.h"
#include "apps/imageio/png/deflater.h"
#include "apps/imageio/png/filters.h"

namespace octile::app {
namespace {

constexpr size_t kSliceBytes = 256 << 10;

/// `rows` starts with the row above the first. `filter` is kNone or kPaeth.
void filter_rows(std::span<const uint8_t> rows, Shape shape, RowFilter filter, Isa isa, uint8_t* out) {
  const size_t size = shape.row_bytes();
  for (size_t start = size; start < rows.size(); start += size, out += size) {
    const uint8_t* row = &rows[start];
    *out++ = static_cast<uint8_t>(filter);
    if (filter == RowFilter::kPaeth) {
      paeth_filter_for(isa)(row, row - size, bytes_per_pixel(shape.format), {out, size});
    } else {
      std::copy_n(row, size, out);
    }
  }
}

struct Slice {
  Bytes deflated;
  uint32_t adler = 0;  ///< Of the filtered rows
  size_t filtered_bytes = 0;
};

Slice make_slice(const Bytes& rows, Shape shape, PngCompression compression, Isa isa) {
  const size_t size = (rows.size() / shape.row_bytes() - 1) * (shape.row_bytes() + 1);
  const auto buffer = std::make_unique_for_overwrite<uint8_t[]>(size);
  const std::span<uint8_t> filtered = {buffer.get(), size};
  Slice best;
  const auto consider = [&](Bytes deflated) {
    if (best.deflated.empty() || deflated.size() < best.deflated.size())
      best = {std::move(deflated), isal_adler32(1, filtered.data(), size), size};
  };
  filter_rows(rows, shape, RowFilter::kPaeth, isa, filtered.data());
  consider(deflate_runs(filtered));
  if (compression == PngCompression::kSmall) {
    consider(deflate_matches(filtered, true));
    filter_rows(rows, shape, RowFilter::kNone, isa, filtered.data());  // This wins on text and graphics.
    consider(deflate_matches(filtered, false));
  }
  return best;
}

class PngWriter final : public ImageWriter {
 public:
  PngWriter(Shape shape, const Metadata& metadata, PngCompression compression, const Execution& execution,
            ByteSink sink)
      : shape_(shape),
        compression_(compression),
        isa_(execution.isa),
        threads_(std::min(execution.threads, 32)),  // Each holds a megabyte.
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
      if (is_last || rows_.size() >= kSliceBytes + shape_.row_bytes()) start_slice();
    }
  }

  std::vector<std::string> finish() override {
    while (!slices_.empty()) send_oldest_slice();
    append_png_chunk("IEND", {}, unsent_);
    sink_(unsent_);
    return warnings_;
  }

 private:
  void start_slice() {
    if (slices_.size() > threads_) send_oldest_slice();
    Bytes rows = std::exchange(rows_, Bytes(rows_.end() - shape_.row_bytes(), rows_.end()));
    const std::launch policy =
        threads_ > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred;
    const auto shared_rows =
        std::make_shared<const Bytes>(std::move(rows));  // std::async may have to try twice.
    slices_.push_back(
        std::async(policy, [shared_rows, shape = shape_, compression = compression_, isa = isa_] {
          return make_slice(*shared_rows, shape, compression, isa);
        }));
  }

  void send_oldest_slice() {
    Slice slice = slices_.front().get();
    slices_.pop_front();
    if (!std::exchange(stream_started_, true))
      slice.deflated.insert(slice.deflated.begin(), {0x78, 0x01});  // RFC 1950
    adler_ = adler32_combine(adler_, slice.adler, static_cast<z_off_t>(slice.filtered_bytes));
    if (slices_.empty() && rows_taken_ == shape_.height) {
      slice.deflated.insert(slice.deflated.end(), {0x03, 0x00});  // The final block, which is empty
      append_uint32(adler_, slice.deflated);
    }
    append_png_chunk("IDAT", slice.deflated, unsent_);
    sink_(unsent_);
    unsent_.clear();
  }

  const Shape shape_;
  const PngCompression compression_;
  const Isa isa_;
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
                                             PngCompression compression, const Execution& execution,
                                             ByteSink sink) {
  return std::make_unique<PngWriter>(shape, metadata, compression, execution, std::move(sink));
}

}  // namespace octile::app
