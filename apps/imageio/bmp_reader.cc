// Windows and OS/2 bitmaps.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "apps/base/bytes.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/density.h"
#include "apps/imageio/rasters.h"

namespace octile::app {
namespace {

constexpr uint32_t kFileHeaderBytes = 14;
constexpr uint32_t kCoreHeaderBytes = 12;  // OS/2 1.x
constexpr uint32_t kInfoHeaderBytes = 40;
constexpr uint32_t kOs2HeaderBytes = 64;
constexpr uint32_t kV4HeaderBytes = 108;
constexpr uint32_t kV5HeaderBytes = 124;

enum class BmpCoding : uint32_t { kPlain = 0, kRuns8 = 1, kRuns4 = 2, kMasks = 3, kAlphaMasks = 6 };

/// One channel of a 16-, 24- or 32-bit pixel.
class BitField {
 public:
  explicit BitField(uint32_t mask = 0)
      : shift_(mask == 0 ? 0 : std::countr_zero(mask)), top_(mask >> shift_) {}

  bool is_present() const { return top_ != 0; }

  uint8_t operator()(uint32_t pixel) const {
    const uint64_t value = (pixel >> shift_) & top_;
    return top_ == 255 || top_ == 0 ? value : (value * 255 + top_ / 2) / top_;
  }

 private:
  int shift_;
  uint32_t top_;
};

/// One palette index per pixel, in the file's order of rows. Pixels that the file skips get index 0.
Bytes expand_bmp_runs(ByteCursor in, int width, int height, int bits) {
  Bytes indexes(static_cast<size_t>(width) * height);
  int x = 0;
  int y = 0;
  const auto put = [&](int index) {
    if (x < width) indexes[static_cast<size_t>(y) * width + x++] = index;
  };
  while (y < height && (y < height - 1 || x < width)) {
    const int count = in.byte();
    const std::span<const uint8_t> value = in.take(1);
    if (count > 0) {
      for (int i = 0; i < count; ++i) put(packed_sample(value, i % (8 / bits), bits));
    } else if (value[0] == 0) {  // End of the row
      x = 0;
      ++y;
    } else if (value[0] == 1) {  // End of the picture
      break;
    } else if (value[0] == 2) {  // A jump
      x = std::min(x + in.byte(), width);
      y += in.byte();
    } else {  // Pixels as they are, padded to 16 bits
      const std::span<const uint8_t> pixels = in.take((value[0] * bits + 15) / 16 * 2);
      for (int i = 0; i < value[0]; ++i) put(packed_sample(pixels, i, bits));
    }
  }
  return indexes;
}

class BmpRaster final : public RowByRowRaster {
 public:
  BmpRaster(std::span<const uint8_t> file, uint64_t max_pixels) : file_(file), header_bytes_(field(14, 4)) {
    const bool core = header_bytes_ == kCoreHeaderBytes;
    const int64_t width = core ? int64_t{field(18, 2)} : static_cast<int32_t>(field(18, 4));
    const int64_t height = core ? int64_t{field(20, 2)} : static_cast<int32_t>(field(22, 4));
    top_down_ = height < 0;
    set_size(width, std::abs(height), max_pixels);
    bits_ = static_cast<int>(field(core ? 24 : 28, 2));
    const auto coding = static_cast<BmpCoding>(optional_field(30));
    check_coding(coding);
    uint64_t offset = field(10, 4);
    const uint64_t tables_end = bits_ <= 8 ? read_palette(offset) : read_masks(coding);
    if (offset == 0) offset = tables_end;  // Some programs leave it out.
    find_pixels(cursor_at(offset), coding);
    if (fields_[3].is_present() && any_alpha()) info_.layout.channels = 4;
    read_metadata();
  }

 private:
  ByteCursor cursor_at(uint64_t offset) const {
    ByteCursor cursor(file_);
    cursor.skip(offset);
    return cursor;
  }

  uint32_t field(uint64_t offset, int bytes) const { return cursor_at(offset).little_endian(bytes); }

  /// Each version of the header adds fields to the one before. Those that are missing count as 0.
  uint32_t optional_field(uint32_t offset) const {
    return offset + 4 <= kFileHeaderBytes + header_bytes_ ? field(offset, 4) : 0;
  }

  void check_coding(BmpCoding coding) const {
    const bool whole_bytes = bits_ == 16 || bits_ == 24 || bits_ == 32;
    const bool masked = coding == BmpCoding::kMasks || coding == BmpCoding::kAlphaMasks;
    if ((coding == BmpCoding::kPlain &&
         (whole_bytes || bits_ == 1 || bits_ == 2 || bits_ == 4 || bits_ == 8)) ||
        (coding == BmpCoding::kRuns8 && bits_ == 8) || (coding == BmpCoding::kRuns4 && bits_ == 4) ||
        (masked && whole_bytes)) {
      return;
    }
    throw Error(ErrorKind::kUnsupported,
                fmt::format("a BMP file with {} bits per pixel and compression method {} cannot be read",
                            bits_, static_cast<uint32_t>(coding)));
  }

  /// Returns where it ends. Entries that the file lacks are black.
  uint64_t read_palette(uint64_t pixel_offset) {
    const uint64_t start = kFileHeaderBytes + header_bytes_;
    const int entry_bytes = header_bytes_ == kCoreHeaderBytes ? 3 : 4;
    uint64_t count = optional_field(46);
    if (count == 0 || count > (1U << bits_)) count = 1U << bits_;
    if (pixel_offset >= start) count = std::min(count, (pixel_offset - start) / entry_bytes);
    ByteCursor in = cursor_at(start);
    for (Rgb& color : std::span(palette_).first(count)) {
      const std::span<const uint8_t> entry = in.take(entry_bytes);
      color = {entry[2], entry[1], entry[0]};
    }
    info_.all_gray = std::all_of(palette_.begin(), palette_.end(), [](Rgb color) { return color.is_gray(); });
    return start + count * entry_bytes;
  }

  /// Returns where they end: they are the header's last fields, or follow one that is too old to have them.
  uint64_t read_masks(BmpCoding coding) {
    std::array<uint32_t, 4> masks = {0xFF0000, 0xFF00, 0xFF, 0};
    if (bits_ == 16) masks = {0x7C00, 0x3E0, 0x1F, 0};
    const bool has_alpha_mask =
        coding == BmpCoding::kAlphaMasks || (header_bytes_ >= 56 && header_bytes_ != kOs2HeaderBytes);
    const int stored = coding == BmpCoding::kPlain ? 0 : has_alpha_mask ? 4 : 3;
    for (int i = 0; i < stored; ++i) masks[i] = field(kFileHeaderBytes + kInfoHeaderBytes + 4 * i, 4);
    // Spare bits are alpha only by a mask, and that one counts even where the colours have none.
    if (has_alpha_mask) masks[3] = field(kFileHeaderBytes + kInfoHeaderBytes + 12, 4);
    if ((masks[3] & (masks[0] | masks[1] | masks[2])) != 0) masks[3] = 0;
    for (int i = 0; i < 4; ++i) fields_[i] = BitField(masks[i]);
    return kFileHeaderBytes + std::max(header_bytes_, stored > 0 ? kInfoHeaderBytes + 4 * stored : 0);
  }

  void find_pixels(ByteCursor in, BmpCoding coding) {
    if (coding == BmpCoding::kRuns8 || coding == BmpCoding::kRuns4) {
      pixels_ = expanded_ = expand_bmp_runs(in, info_.width, info_.height, bits_);
      bits_ = 8;
      stride_ = info_.width;
      return;
    }
    const size_t row_bits = static_cast<size_t>(info_.width) * bits_;
    stride_ = (row_bits + 31) / 32 * 4;
    pixels_ = in.take(stride_ * (info_.height - 1) + (row_bits + 7) / 8);  // The last padding may be missing.
  }

  uint32_t pixel_at(std::span<const uint8_t> row, int x) const {
    const uint8_t* bytes = &row[x * (bits_ / 8)];
    const uint32_t low = bytes[0] | bytes[1] << 8;
    return bits_ == 16   ? low
           : bits_ == 24 ? low | bytes[2] << 16
                         : low | bytes[2] << 16 | uint32_t{bytes[3]} << 24;
  }

  /// Many programs give an alpha mask, fill its bits with zeros and mean "opaque".
  bool any_alpha() const {
    for (int y = 0; y < info_.height; ++y) {
      for (int x = 0; x < info_.width; ++x) {
        if (fields_[3](pixel_at(pixels_.subspan(y * stride_), x)) != 0) return true;
      }
    }
    return false;
  }

  void read_metadata() {
    enum : uint32_t { kCalibrated = 0, kLinked = 0x4C494E4B, kEmbedded = 0x4D424544 };  // "LINK", "MBED"
    info_.metadata.density = density_from_per_metre(optional_field(38), optional_field(42));
    if (header_bytes_ < kV4HeaderBytes) return;
    const uint32_t space = field(70, 4);
    if (space == kCalibrated) read_calibration();
    if (space == kEmbedded && header_bytes_ >= kV5HeaderBytes) read_profile();
    if (space == kLinked)
      info_.report.warnings.emplace_back("the colour profile was dropped: the file only names it");
  }

  /// X, Y and Z of each primary, then a gamma for each. Most programs leave them zero and mean sRGB.
  void read_calibration() {
    Colorimetry stated;
    for (int c = 0; c < 3; ++c) {
      ByteCursor in = cursor_at(74 + 12 * c);
      const double x = in.little_endian(4);
      const double y = in.little_endian(4);
      const double sum = x + y + in.little_endian(4);
      if (y == 0) return;
      stated.chromaticities[2 + 2 * c] = x / sum;
      stated.chromaticities[3 + 2 * c] = y / sum;
    }
    if (const uint32_t green_gamma = field(114, 4); green_gamma != 0) stated.gamma = green_gamma / 65536.0;
    info_.colorimetry = stated;
  }

  void read_profile() {
    const uint64_t start = uint64_t{kFileHeaderBytes} + optional_field(126);
    const uint64_t size = optional_field(130);
    if (start + size > file_.size()) {
      info_.report.warnings.emplace_back("the colour profile was dropped: it lies outside the file");
      return;
    }
    info_.metadata.icc_profile.assign(file_.begin() + start, file_.begin() + start + size);
  }

  void read_row(int y, std::span<uint8_t> row) override {
    const std::span<const uint8_t> stored = pixels_.subspan((top_down_ ? y : info_.height - 1 - y) * stride_);
    const int channels = info_.layout.channels;
    const std::array<BitField, 4> fields = fields_;
    uint8_t* out = row.data();
    for (int x = 0; x < info_.width; ++x) {
      if (bits_ <= 8) {
        const Rgb color = palette_[packed_sample(stored, x, bits_)];
        for (const uint8_t sample : {color.red, color.green, color.blue}) *out++ = sample;
      } else {
        const uint32_t pixel = pixel_at(stored, x);
        for (int c = 0; c < channels; ++c) *out++ = fields[c](pixel);
      }
    }
  }

  const std::span<const uint8_t> file_;
  const uint32_t header_bytes_;
  int bits_ = 0;
  bool top_down_ = false;
  std::array<Rgb, 256> palette_{};
  std::array<BitField, 4> fields_;  ///< Red, green, blue, alpha
  Bytes expanded_;
  std::span<const uint8_t> pixels_;
  size_t stride_ = 0;
};

}  // namespace

bool looks_like_bmp(std::span<const uint8_t> start) {
  if (start.size() < kFileHeaderBytes + 4 || !text_of(start).starts_with("BM")) return false;
  const uint32_t header_bytes = ByteCursor(start.subspan(kFileHeaderBytes)).little_endian(4);
  return header_bytes == kCoreHeaderBytes || (header_bytes >= 16 && header_bytes <= kV5HeaderBytes);
}

std::unique_ptr<Raster> open_bmp(std::span<const uint8_t> file, uint64_t max_pixels) {
  return std::make_unique<BmpRaster>(file, max_pixels);
}

}  // namespace octile::app
