// PNG's pixels, through libpng.

#include <png.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdio>
#include <future>

#include "apps/base/bytes.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/png/chunks.h"
#include "apps/imageio/rasters.h"
#include "apps/threads/parallel.h"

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
      throw Error(ErrorKind::kInvalid, std::string("broken PNG file: ") + message_.data());
    }
    action(png_, info_);
  }

  /// The position in the file of the last chunk of metadata that has gone by.
  uint64_t last_metadata_position() const { return last_metadata_position_; }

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
    if (is_chunk_header && is_metadata_chunk(text_of({data + 4, 4})))
      self.last_metadata_position_ = self.file_.position();
  }

  InputFile& file_;
  std::array<char, 200> message_{};
  std::exception_ptr read_failure_;
  uint64_t last_metadata_position_ = 0;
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
      : libpng_(file), reads_ahead_(thread_count(execution.threads) > 1) {
    // A pipe cannot be wound back, so its metadata must come within a stretch that is cheap to hold.
    constexpr size_t kPipeLookahead = 16 << 20;
    PngMetadata found = read_png_metadata(file.peek(file.in_memory() ? SIZE_MAX : kPipeLookahead));
    info_.metadata = std::move(found.metadata);
    info_.colorimetry = found.colorimetry;
    info_.report.warnings = std::move(found.warnings);
    if (found.is_animated) info_.report.notes.emplace_back("only the animation's still picture was read");
    bytes_scanned_ = found.bytes_scanned;
    libpng_.call([&](png_structp png, png_infop info) { read_header(png, info, execution.max_pixels); });
  }

  std::span<const uint8_t> read_rows(int count) override {
    const size_t first = rows_given_;
    rows_given_ += count;
    if (passes_ > 1) {
      if (first == 0) decode_rows(info_.height, current_);
      return {current_.get() + first * info_.row_bytes(), count * info_.row_bytes()};
    }
    if (decoding_ahead_.valid()) {
      decoding_ahead_.get();
      std::swap(current_, ahead_);
    } else {
      decode_rows(count, current_);
    }
    // Inflating takes longer than encoding, so the next band is started while the caller works on this one.
    if (const int next_count = std::min(count, info_.height - rows_given_); reads_ahead_ && next_count > 0) {
      decoding_ahead_ = std::async(std::launch::async | std::launch::deferred,
                                   [this, next_count] { decode_rows(next_count, ahead_); });
    }
    return {current_.get(), count * info_.row_bytes()};
  }

 private:
  using Buffer = std::unique_ptr<uint8_t[]>;

  void read_header(png_structp png, png_infop info, uint64_t max_pixels) {
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);  // set_size() has better words for it.
    // Skips all chunks but those that make up the pixels.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_read_info(png, info);
    set_size(png_get_image_width(png, info), png_get_image_height(png, info), max_pixels);
    info_.all_gray = has_gray_palette(png, info);
    png_set_expand(png);  // Palettes to RGB, grey to 8 bits, tRNS to alpha
    passes_ = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    info_.layout = {png_get_channels(png, info), png_get_bit_depth(png, info) == 16 ? 65535 : 255};
  }

  /// A buffer's first use is its largest.
  void decode_rows(int count, Buffer& buffer) {
    if (!buffer) buffer = std::make_unique_for_overwrite<uint8_t[]>(count * info_.row_bytes());
    libpng_.call([&](png_structp png, png_infop) {
      for (int pass = 0; pass < passes_; ++pass) {
        for (int y = 0; y < count; ++y) png_read_row(png, buffer.get() + y * info_.row_bytes(), nullptr);
      }
    });
    rows_decoded_ += count;
    if (rows_decoded_ == info_.height) read_end();
  }

  /// The pixels and their checksums are in, so nothing that is wrong here spoils the picture.
  void read_end() {
    try {
      libpng_.call([](png_structp png, png_infop) { png_read_end(png, nullptr); });
    } catch (const Error&) {
      info_.report.warnings.emplace_back("the file is damaged or cut short after its last pixel");
      return;
    }
    if (libpng_.last_metadata_position() > bytes_scanned_) {
      info_.report.warnings.emplace_back(
          "metadata after the pixels was dropped; it is kept if the input is a file, not a pipe");
    }
  }

  Libpng libpng_;
  const bool reads_ahead_;
  size_t bytes_scanned_ = 0;
  int passes_ = 1;
  int rows_given_ = 0;
  int rows_decoded_ = 0;
  Buffer current_;
  Buffer ahead_;
  std::future<void> decoding_ahead_;  ///< Last, so that its destructor waits before the others run
};

}  // namespace

std::unique_ptr<Raster> open_png(InputFile& file, const Execution& execution) {
  return std::make_unique<PngRaster>(file, execution);
}

}  // namespace octile::app
