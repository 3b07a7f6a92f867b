// Truevision TGA, versions 1 and 2.

#include <algorithm>
#include <array>

#include "apps/base/bytes.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/rasters.h"

namespace octile::app {
namespace {

struct TgaHeader {
  static constexpr size_t kBytes = 18;

  explicit TgaHeader(ByteCursor in)
      : id_bytes(in.byte()),
        has_palette(in.byte()),
        type(in.byte()),
        first_index(in.little_endian(2)),
        palette_size(in.little_endian(2)),
        palette_bits(in.byte()),
        origin(in.little_endian(4)),
        width(in.little_endian(2)),
        height(in.little_endian(2)),
        pixel_bits(in.byte()),
        descriptor(in.byte()) {}

  bool is_indexed() const { return type % 8 == 1; }
  bool has_runs() const { return type >= 8; }
  bool right_to_left() const { return (descriptor & 0x10) != 0; }
  bool top_to_bottom() const { return (descriptor & 0x20) != 0; }
  uint32_t attribute_bits() const { return descriptor & 0x0F; }
  uint32_t color_bits() const { return is_indexed() ? palette_bits : pixel_bits; }
  bool is_gray() const { return color_bits() == 8 || (type % 8 == 3 && pixel_bits == 16); }
  size_t pixels() const { return size_t{width} * height; }
  size_t pixel_bytes() const { return (pixel_bits + 7) / 8; }
  size_t palette_entry_bytes() const { return has_palette * ((palette_bits + 7) / 8); }

  uint32_t id_bytes, has_palette, type, first_index, palette_size, palette_bits, origin, width, height,
      pixel_bits, descriptor;
};

bool is_tga_depth(uint32_t bits) { return bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32; }

/// Walks over run-length packets, which may reach from one row into the next, and appends their pixels to
/// `expanded` if that is given. Throws if there are too few.
void expand_tga_runs(ByteCursor in, const TgaHeader& header, Bytes* expanded) {
  const size_t pixel_bytes = header.pixel_bytes();
  for (size_t left = header.pixels(); left > 0;) {
    const int packet = in.byte();
    const size_t count = std::min<size_t>(packet % 128 + 1, left);
    const size_t repeats = packet >= 128 ? count : 1;
    const std::span<const uint8_t> stored = in.take(count / repeats * pixel_bytes);
    for (size_t i = 0; expanded != nullptr && i < repeats; ++i)
      expanded->insert(expanded->end(), stored.begin(), stored.end());
    left -= count;
  }
}

/// The extension area of version 2, which a footer points to. Empty if there is none.
std::span<const uint8_t> find_tga_extension(std::span<const uint8_t> file) {
  constexpr std::string_view kSignature = {"TRUEVISION-XFILE.\0", 18};
  constexpr size_t kFooterBytes = 26;
  constexpr size_t kExtensionBytes = 495;
  if (file.size() < kFooterBytes + kExtensionBytes || !text_of(file).ends_with(kSignature)) return {};
  const size_t offset = ByteCursor(file.last(kFooterBytes)).little_endian(4);
  if (offset == 0 || offset > file.size() - kFooterBytes - kExtensionBytes) return {};
  const std::span<const uint8_t> extension = file.subspan(offset, kExtensionBytes);
  return ByteCursor(extension).little_endian(2) >= kExtensionBytes ? extension : extension.first(0);
}

using TgaColor = std::array<uint8_t, 4>;  ///< Red, green, blue, and the attribute bits scaled to 255

TgaColor unpack_tga_color(const uint8_t* stored, uint32_t bits, bool is_gray) {
  if (is_gray) return {stored[0], stored[0], stored[0], bits == 16 ? stored[1] : uint8_t{255}};
  if (bits >= 24) return {stored[2], stored[1], stored[0], bits == 32 ? stored[3] : uint8_t{255}};
  const int packed = stored[0] | stored[1] << 8;
  const auto five_bits = [&](int shift) {
    return static_cast<uint8_t>(((packed >> shift & 31) * 255 + 15) / 31);
  };
  return {five_bits(10), five_bits(5), five_bits(0), static_cast<uint8_t>(packed >> 15 != 0 ? 255 : 0)};
}

class TgaRaster final : public RowByRowRaster {
 public:
  TgaRaster(std::span<const uint8_t> file, uint64_t max_pixels) : header_(ByteCursor(file)) {
    set_size(header_.width, header_.height, max_pixels);
    ByteCursor in(file);
    in.skip(TgaHeader::kBytes + header_.id_bytes);
    palette_ = in.take(header_.palette_size * header_.palette_entry_bytes());
    if (header_.has_runs()) {
      expand_tga_runs(in, header_, nullptr);  // A file that is cut short takes no memory.
      expanded_.reserve(header_.pixels() * header_.pixel_bytes());
      expand_tga_runs(in, header_, &expanded_);
    }
    pixels_ = header_.has_runs() ? expanded_ : in.take(uint64_t{header_.pixels()} * header_.pixel_bytes());
    const std::span<const uint8_t> extension = find_tga_extension(file);
    attributes_ = choose_attributes(extension);
    info_.layout.channels = (header_.is_gray() ? 1 : 3) + (attributes_ == Attributes::kIgnored ? 0 : 1);
  }

 private:
  enum class Attributes { kIgnored, kAlpha, kPremultipliedAlpha };

  /// The extension area says what the bits beside a colour mean. Without it, the header counts them.
  Attributes choose_attributes(std::span<const uint8_t> extension) const {
    if (header_.color_bits() != 16 && header_.color_bits() != 32) return Attributes::kIgnored;
    if (!extension.empty()) {
      const int type = extension.back();  // Field 24
      return type == 3   ? Attributes::kAlpha
             : type == 4 ? Attributes::kPremultipliedAlpha
                         : Attributes::kIgnored;
    }
    // Many programs count these bits, fill them with zeros and mean "opaque".
    for (size_t i = 0; header_.attribute_bits() > 0 && i < header_.pixels(); ++i) {
      if (color_at(i)[3] != 0) return Attributes::kAlpha;
    }
    return Attributes::kIgnored;
  }

  /// An index outside the palette is black.
  TgaColor color_at(size_t position) const {
    const uint8_t* stored = &pixels_[position * header_.pixel_bytes()];
    if (header_.is_indexed()) {
      const uint32_t entry =
          (stored[0] | (header_.pixel_bits == 16 ? stored[1] << 8 : 0)) - header_.first_index;
      if (entry >= header_.palette_size) return {0, 0, 0, 255};
      stored = &palette_[entry * header_.palette_entry_bytes()];
    }
    return unpack_tga_color(stored, header_.color_bits(), header_.is_gray());
  }

  void read_row(int y, std::span<uint8_t> row) override {
    const size_t first = size_t{header_.width} * (header_.top_to_bottom() ? y : info_.height - 1 - y);
    const SampleLayout layout = info_.layout;
    uint8_t* out = row.data();
    for (int x = 0; x < info_.width; ++x) {
      const TgaColor color = color_at(first + (header_.right_to_left() ? info_.width - 1 - x : x));
      const int alpha = color[3];
      const bool divides = attributes_ == Attributes::kPremultipliedAlpha && alpha > 0;
      for (int c = 0; c < layout.colors(); ++c)
        *out++ = divides ? std::min(255, (color[c] * 255 + alpha / 2) / alpha) : color[c];
      if (layout.has_alpha()) *out++ = alpha;
    }
  }

  const TgaHeader header_;
  std::span<const uint8_t> palette_;
  Bytes expanded_;
  std::span<const uint8_t> pixels_;
  Attributes attributes_ = Attributes::kIgnored;
};

}  // namespace

bool looks_like_tga(std::span<const uint8_t> start) {
  if (start.size() < TgaHeader::kBytes) return false;
  const TgaHeader header{ByteCursor(start)};
  if (header.type > 11 || header.type % 8 < 1 || header.type % 8 > 3 || header.has_palette > 1) return false;
  if (header.width == 0 || header.height == 0 || header.descriptor >= 0x40) return false;
  if (header.has_palette == 1 && (header.palette_size == 0 || !is_tga_depth(header.palette_bits)))
    return false;
  if (header.is_indexed())
    return header.has_palette == 1 && (header.pixel_bits == 8 || header.pixel_bits == 16);
  return is_tga_depth(header.pixel_bits);
}

std::unique_ptr<Raster> open_tga(std::span<const uint8_t> file, uint64_t max_pixels) {
  return std::make_unique<TgaRaster>(file, max_pixels);
}

}  // namespace octile::app
