// PNG's pixels. libpng reads the header, and the pixels that are interlaced or need expanding. The others,
// which is nearly every photograph, are inflated by ISA-L on one thread and unfiltered on another.

#include <png.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdio>
#include <optional>

#include "apps/base/bytes.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/png/chunks.h"
#include "apps/imageio/png/filters.h"
#include "apps/imageio/png/inflater.h"
#include "apps/imageio/rasters.h"
#include "apps/threads/read_ahead.h"

namespace octile::app {
namespace {

/// libpng's state. It reports errors by longjmp, which runs no destructors, and lets no exception through;
/// call() turns the one into the other.
class Libpng {
 public:
  explicit Libpng(InputFile& file)
      : file_(file),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) {
      png_destroy_read_struct(&png_, nullptr, nullptr);
      throw std::bad_alloc();
    }
    png_set_read_fn(png_, this, on_read);
  }
  Libpng(const Libpng&) = delete;
  Libpng& operator=(const Libpng&) = delete;
  ~Libpng() { png_destroy_read_struct(&png_, &info_, nullptr); }

  /// Runs action(png, info), which must hold nothing that has a destructor.
  template <class Action>
  void call(const Action& action) {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      if (read_failure_) std::rethrow_exception(read_failure_);
      refuse_png(message_.data());
    }
    action(png_, info_);
  }

  /// Of the chunk whose header was read last.
  uint32_t chunk_length() const { return chunk_length_; }

 private:
  [[noreturn]] static void on_error(png_structp png, png_const_charp message) {
    auto& self = *static_cast<Libpng*>(png_get_error_ptr(png));
    std::snprintf(self.message_.data(), self.message_.size(), "%s", message);
    png_longjmp(png, 1);
  }

  static void on_read(png_structp png, png_bytep data, size_t size) {
    auto& self = *static_cast<Libpng*>(png_get_io_ptr(png));
    try {
      if (self.file_.read({data, size}) < size) throw_cut_short();
    } catch (...) {
      self.read_failure_ = std::current_exception();
    }
    if (self.read_failure_) png_longjmp(png, 1);
    const bool is_chunk_header = (png_get_io_state(png) & PNG_IO_CHUNK_HDR) != 0 && size == 8;
    if (is_chunk_header) self.chunk_length_ = png_get_uint_32(data);
  }

  InputFile& file_;
  std::array<char, 200> message_{};
  std::exception_ptr read_failure_;
  uint32_t chunk_length_ = 0;
  png_structp png_;
  png_infop info_;
};

bool has_gray_palette(png_structp png, png_infop info) {
  png_colorp palette = nullptr;
  int size = 0;
  if (png_get_color_type(png, info) != PNG_COLOR_TYPE_PALETTE ||
      png_get_PLTE(png, info, &palette, &size) == 0)
    return false;
  return std::all_of(palette, palette + size, [](png_color c) {
    return Rgb{c.red, c.green, c.blue}.is_gray();
  });
}

class PngRaster final : public Raster {
 public:
  PngRaster(InputFile& file, const Execution& execution)
      : file_(file), libpng_(file), threads_(execution.threads), unfilter_(unfilter_for(execution.isa)) {
    PngMetadata found = read_png_metadata(file);
    info_.metadata = std::move(found.metadata);
    info_.colorimetry = found.colorimetry;
    info_.report.warnings = std::move(found.warnings);
    info_.report.unread_text = std::move(found.unread_text);
    if (found.is_animated) info_.report.notes.emplace_back("only the animation's still picture was read");
    bytes_scanned_ = found.bytes_scanned;
    libpng_.call([&](png_structp png, png_infop info) { read_header(png, info, execution.max_pixels); });
  }

  std::span<const uint8_t> read_rows(int count) override {
    const size_t row_bytes = info_.row_bytes();
    if (!stored_rows_) start_reading(count);
    for (int y = 0; y < count; ++y) {
      if (piece_.empty()) piece_ = stored_rows_->next();
      const std::span<uint8_t> row = {&band_[y * row_bytes], row_bytes};
      if (is_plain_) {
        if (piece_[0] > static_cast<int>(RowFilter::kPaeth)) refuse_png("a row has an unknown filter");
        unfilter_(RowFilter{piece_[0]}, &piece_[1], y > 0 ? row.data() - row_bytes : above_band_.data(),
                  row_bytes / info_.width, row);
      } else {
        std::copy_n(piece_.begin(), row_bytes, row.begin());
      }
      piece_ = piece_.subspan(stored_row_bytes());
    }
    std::copy_n(&band_[(count - 1) * row_bytes], row_bytes, above_band_.begin());
    rows_given_ += count;
    if (rows_given_ == info_.height) read_end();
    return {band_.get(), count * row_bytes};
  }

 private:
  size_t stored_row_bytes() const { return info_.row_bytes() + (is_plain_ ? 1 : 0); }

  void read_header(png_structp png, png_infop info, uint64_t max_pixels) {
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);  // set_size() has better words for it.
    // Skips all chunks but those that make up the pixels.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_read_info(png, info);
    set_size(png_get_image_width(png, info), png_get_image_height(png, info), max_pixels);
    info_.all_gray = has_gray_palette(png, info);
    passes_ = png_set_interlace_handling(png);
    is_plain_ = passes_ == 1 && png_get_bit_depth(png, info) >= 8 &&
                png_get_color_type(png, info) != PNG_COLOR_TYPE_PALETTE &&
                png_get_valid(png, info, PNG_INFO_tRNS) == 0;
    png_set_expand(png);  // Palettes to RGB, grey to 8 bits, tRNS to alpha
    png_read_update_info(png, info);
    info_.layout = {png_get_channels(png, info), png_get_bit_depth(png, info) == 16 ? 65535 : 255};
  }

  void start_reading(int band_rows) {
    constexpr size_t kPieceBytes = 512 << 10;
    constexpr size_t kPiecesAhead = 8;  // Enough to go on inflating while the caller encodes a band
    band_ = std::make_unique_for_overwrite<uint8_t[]>(band_rows * info_.row_bytes());
    above_band_.resize(info_.row_bytes());
    file_.stream();
    if (is_plain_) inflater_.emplace(file_, libpng_.chunk_length());
    // No row of an interlaced picture is complete before its last pass.
    const size_t piece_rows = passes_ > 1 ? info_.height : kPieceBytes / stored_row_bytes() + 1;
    stored_rows_.emplace(uint64_t{stored_row_bytes()} * info_.height, piece_rows * stored_row_bytes(),
                         threads_ > 1 ? kPiecesAhead : 1,
                         [this](std::span<uint8_t> piece) { read_piece(piece); });
  }

  void read_piece(std::span<uint8_t> piece) {
    if (is_plain_) return inflater_->read(piece);
    libpng_.call([&](png_structp png, png_infop) {
      for (int pass = 0; pass < passes_; ++pass) {
        for (size_t i = 0; i < piece.size(); i += info_.row_bytes()) png_read_row(png, &piece[i], nullptr);
      }
    });
  }

  void read_end() {
    if (is_plain_) inflater_->finish();
    // The pixels and their checksums are in, so nothing that is wrong from here on spoils the picture.
    bool missed_metadata = false;
    try {
      for (std::string type; type != "IEND";) {
        ByteCursor header(file_.take(8));
        const uint64_t length = header.big_endian(4);
        type = text_of(header.take(4));
        missed_metadata |= is_metadata_chunk(type) && file_.position() > bytes_scanned_;
        skip(length + 4);
      }
    } catch (const Error&) {
      info_.report.warnings.emplace_back("the file is damaged or cut short after its last pixel");
      return;
    }
    if (missed_metadata) {
      info_.report.warnings.emplace_back(
          "metadata after the pixels was dropped; it is kept if the input is a file, not a pipe");
    }
  }

  void skip(uint64_t count) {
    while (count > 0) {
      const size_t taken = file_.take(std::min<uint64_t>(count, 64 << 10)).size();
      if (taken == 0) throw_cut_short();
      count -= taken;
    }
  }

  InputFile& file_;
  Libpng libpng_;
  const int threads_;
  const Unfilter unfilter_;
  size_t bytes_scanned_ = 0;
  int passes_ = 1;
  bool is_plain_ = false;  ///< Once unfiltered, the stored rows are the samples.
  int rows_given_ = 0;
  std::unique_ptr<uint8_t[]> band_;
  Bytes above_band_;
  std::optional<IdatInflater> inflater_;
  std::span<const uint8_t> piece_;        ///< What is left of it
  std::optional<ReadAhead> stored_rows_;  ///< Last, so that its thread ends before the rest is destroyed
};

}  // namespace

std::unique_ptr<Raster> open_png(InputFile& file, const Execution& execution) {
  return std::make_unique<PngRaster>(file, execution);
}

}  // namespace octile::app
