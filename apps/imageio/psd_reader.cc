// Photoshop's PSD and PSB: the merged picture that follows the layers.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "apps/base/bytes.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/profile.h"
#include "apps/imageio/rasters.h"

namespace octile::app {
namespace {

enum class PsdMode : uint32_t { kBitmap = 0, kGray = 1, kIndexed = 2, kRgb = 3, kCmyk = 4, kDuotone = 8 };

[[noreturn]] void refuse_psd(std::string_view cause) {
  throw Error(ErrorKind::kInvalid, fmt::format("broken PSD file: {}", cause));
}

/// PackBits, the run-length coding of one row.
void expand_psd_runs(ByteCursor in, std::span<uint8_t> row) {
  while (!row.empty()) {
    const int code = in.byte();
    if (code == 128) continue;
    const size_t count = code < 128 ? code + 1 : 257 - code;
    if (count > row.size()) refuse_psd("a run is longer than its row");
    if (code < 128) {
      std::copy_n(in.take(count).begin(), count, row.begin());
    } else {
      std::fill_n(row.begin(), count, in.byte());
    }
    row = row.subspan(count);
  }
  const auto is_padding = [](uint8_t code) { return code == 0 || code == 128; };
  if (!std::ranges::all_of(in.rest(), is_padding)) refuse_psd("a run lies past the end of its row");
}

class PsdRaster final : public RowByRowRaster {
 public:
  PsdRaster(std::span<const uint8_t> file, uint64_t max_pixels) {
    ByteCursor in(file);
    in.skip(4);
    const uint32_t version = in.big_endian(2);
    if (version != 1 && version != 2) refuse_psd("its version is unknown");
    large_ = version == 2;
    in.skip(6);
    const uint32_t stored_planes = in.big_endian(2);
    const uint32_t height = in.big_endian(4);
    set_size(in.big_endian(4), height, max_pixels);
    bits_ = in.big_endian(2);
    mode_ = static_cast<PsdMode>(in.big_endian(2));
    check_mode();
    if (stored_planes < color_planes()) refuse_psd("it has too few channels");
    palette_ = in.take(in.big_endian(4));
    if (mode_ == PsdMode::kIndexed && palette_.size() < 768) refuse_psd("its palette is missing");
    read_resources(ByteCursor(in.take(in.big_endian(4))));
    if (!has_merged_picture_) {
      throw Error(
          ErrorKind::kUnsupported,
          "this Photoshop file has layers but no merged picture; save it with Maximize Compatibility");
    }
    const std::span<const uint8_t> layers = in.take(section_length(in));
    const bool has_alpha = stored_planes > color_planes() && extra_plane_is_transparency(layers);
    planes_.resize(color_planes() + (has_alpha ? 1 : 0), std::vector<uint16_t>(info_.width));
    find_rows(in, stored_planes);
    choose_layout(has_alpha);
  }

 private:
  size_t color_planes() const { return mode_ == PsdMode::kCmyk ? 4 : mode_ == PsdMode::kRgb ? 3 : 1; }

  size_t plane_row_bytes() const { return (info_.width * bits_ + 7) / 8; }

  bool has_alpha_plane() const { return planes_.size() > color_planes(); }

  void choose_layout(bool has_alpha) {
    const int top = bits_ == 16 ? 65535 : 255;
    if (mode_ == PsdMode::kCmyk && !has_alpha) {
      info_.layout = {4, top, true};
      return;
    }
    const int colors = color_planes() > 1 || mode_ == PsdMode::kIndexed ? 3 : 1;
    info_.layout = {colors + (has_alpha || transparent_index_ >= 0 ? 1 : 0), top};
    if (mode_ == PsdMode::kCmyk)
      inks_.emplace(std::exchange(info_.metadata.icc_profile, {}), PixelFormat::kCmyk);
  }

  void check_mode() const {
    const bool known = mode_ <= PsdMode::kCmyk || mode_ == PsdMode::kDuotone;
    if (known &&
        (mode_ == PsdMode::kBitmap ? bits_ == 1 : bits_ == 8 || (bits_ == 16 && mode_ != PsdMode::kIndexed)))
      return;
    throw Error(ErrorKind::kUnsupported,
                "this Photoshop image is Lab, multichannel or 32-bit; save it as 8- or 16-bit RGB");
  }

  uint64_t section_length(ByteCursor& in) const {
    const uint64_t high = large_ ? in.big_endian(4) : 0;
    return high << 32 | in.big_endian(4);
  }

  void read_resources(ByteCursor in) {
    try {
      while (!in.rest().empty()) {
        in.skip(4);
        const uint32_t id = in.big_endian(2);
        in.skip(in.byte() | 1);  // A name, padded to an even length with the byte that counts it
        const std::span<const uint8_t> data = in.take(in.big_endian(4));
        use_resource(id, data);
        if (!in.rest().empty()) in.skip(data.size() % 2);
      }
    } catch (const Error&) {
      info_.report.warnings.emplace_back("damaged metadata was dropped");
    }
  }

  void use_resource(uint32_t id, std::span<const uint8_t> data) {
    enum : uint32_t {
      kResolution = 1005,
      kChannelNames = 1006,
      kIptc = 1028,
      kProfile = 1039,
      kTransparentIndex = 1047,
      kVersionInfo = 1057,
      kExif = 1058,
      kXmp = 1060
    };
    Metadata& metadata = info_.metadata;
    if (id == kChannelNames) names_channels_ = true;
    if (id == kTransparentIndex && mode_ == PsdMode::kIndexed)
      transparent_index_ = ByteCursor(data).big_endian(2);
    if (id == kVersionInfo && data.size() > 4) has_merged_picture_ = data[4] != 0;
    if (id == kIptc) metadata.iptc.assign(data.begin(), data.end());
    if (id == kProfile) metadata.icc_profile.assign(data.begin(), data.end());
    if (id == kExif) metadata.exif.assign(data.begin(), data.end());
    if (id == kXmp) metadata.xmp = text_of(data);
    if (id == kResolution && data.size() >= 16) {
      const auto per_inch = [&](size_t at) {  // 16.16 fixed point
        return static_cast<uint16_t>((ByteCursor(data.subspan(at)).big_endian(4) + 0x8000) >> 16);
      };
      if (per_inch(0) > 0 && per_inch(8) > 0)
        metadata.density = {Density::Unit::kPerInch, per_inch(0), per_inch(8)};
    }
  }

  /// Otherwise it is a saved selection or a spot colour. A negative count of layers says so, or
  /// a block of its own; a file with neither layers nor names for its channels comes from a program that
  /// knows only transparency.
  bool extra_plane_is_transparency(std::span<const uint8_t> layers) const {
    ByteCursor in(layers);
    const bool has_layers = layers.size() >= (large_ ? 10 : 6) && section_length(in) >= 2;
    if (has_layers) return static_cast<int16_t>(in.big_endian(2)) < 0;
    const auto has_block = [&](std::string_view key) {
      return text_of(layers).find(key) != std::string_view::npos;
    };
    return !names_channels_ || has_block("8BIMMtrn") || has_block("8BIMMt16") || has_block("8B64Mt16");
  }

  void find_rows(ByteCursor in, uint32_t stored_planes) {
    const uint32_t compression = in.big_endian(2);
    if (compression > 1)
      throw Error(ErrorKind::kUnsupported, "this Photoshop image is ZIP-compressed, which cannot be read");
    has_runs_ = compression == 1;
    const int count_bytes = large_ ? 4 : 2;
    ByteCursor counts(in.take(has_runs_ ? uint64_t{stored_planes} * info_.height * count_bytes : 0));
    rows_.resize(planes_.size() * info_.height);
    for (std::span<const uint8_t>& row : rows_)
      row = in.take(has_runs_ ? counts.big_endian(count_bytes) : plane_row_bytes());
  }

  void read_plane_row(size_t plane, int y) {
    std::span<const uint8_t> stored = rows_[plane * info_.height + y];
    if (has_runs_) {
      expanded_.resize(plane_row_bytes());
      expand_psd_runs(ByteCursor(stored), expanded_);
      stored = expanded_;
    }
    for (int x = 0; x < info_.width; ++x) {
      planes_[plane][x] = bits_ == 8    ? stored[x]
                          : bits_ == 16 ? stored[2 * x] << 8 | stored[2 * x + 1]
                                        : 255 * (1 - packed_sample(stored, x, 1));
    }
  }

  /// The merged picture is stored already blended onto white. This gives back its own colours.
  void remove_white_matte() {
    const uint32_t top = info_.layout.max_value;
    const std::vector<uint16_t>& alpha = planes_.back();
    for (std::vector<uint16_t>& plane : std::span(planes_).first(color_planes())) {
      for (int x = 0; x < info_.width; ++x) {
        if (alpha[x] > 0) plane[x] = top - std::min(top, ((top - plane[x]) * top + alpha[x] / 2) / alpha[x]);
      }
    }
  }

  /// The channels of info_.layout. Inks are stored inverted.
  std::array<int, 4> pixel_at(int x) const {
    const int top = info_.layout.max_value;
    std::array<int, 4> pixel{};
    for (size_t c = 0; c < color_planes(); ++c)
      pixel[c] = mode_ == PsdMode::kCmyk ? top - planes_[c][x] : planes_[c][x];
    if (mode_ == PsdMode::kIndexed) {
      const int index = pixel[0];
      pixel = {palette_[index], palette_[256 + index], palette_[512 + index], 255};
    } else if (inks_) {
      const int scale = top / 255;
      std::array<uint8_t, 4> cmyk;
      std::array<uint8_t, 3> rgb;
      for (int c = 0; c < 4; ++c) cmyk[c] = (pixel[c] + scale / 2) / scale;
      inks_->convert(cmyk.data(), rgb.data(), 1);
      for (int c = 0; c < 3; ++c) pixel[c] = rgb[c] * scale;
    }
    if (has_alpha_plane()) pixel[info_.layout.colors()] = planes_.back()[x];
    if (planes_[0][x] == transparent_index_) pixel[3] = 0;
    return pixel;
  }

  void read_row(int y, std::span<uint8_t> row) override {
    for (size_t plane = 0; plane < planes_.size(); ++plane) read_plane_row(plane, y);
    if (has_alpha_plane() && mode_ != PsdMode::kIndexed) remove_white_matte();
    uint8_t* out = row.data();
    for (int x = 0; x < info_.width; ++x) {
      const std::array<int, 4> pixel = pixel_at(x);
      for (int c = 0; c < info_.layout.channels; ++c) {
        if (bits_ == 16) *out++ = pixel[c] >> 8;
        *out++ = pixel[c] & 0xFF;
      }
    }
  }

  bool large_ = false;  ///< PSB, whose lengths are twice as wide
  uint32_t bits_ = 0;
  PsdMode mode_ = PsdMode::kRgb;
  bool names_channels_ = false;
  bool has_runs_ = false;
  bool has_merged_picture_ = true;
  int transparent_index_ = -1;
  std::span<const uint8_t> palette_;            ///< 256 reds, then the greens, then the blues
  std::vector<std::span<const uint8_t>> rows_;  ///< As stored, plane by plane
  std::vector<std::vector<uint16_t>> planes_;   ///< The current row of each
  Bytes expanded_;
  std::optional<SrgbConverter> inks_;  ///< Set if CMYK must become RGB here, to be blended
};

}  // namespace

std::unique_ptr<Raster> open_psd(std::span<const uint8_t> file, uint64_t max_pixels) {
  return std::make_unique<PsdRaster>(file, max_pixels);
}

}  // namespace octile::app
