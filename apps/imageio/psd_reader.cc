// Photoshop's PSD and PSB: the merged picture that follows the layers. stb_image reads only RGB ones, without
// their profile, and takes a saved selection for transparency.

#include <fmt/core.h>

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
    const std::span<const uint8_t> layers = in.take(section_length(in));
    const bool has_alpha = stored_planes > color_planes() && extra_plane_is_transparency(layers);
    planes_.resize(color_planes() + (has_alpha ? 1 : 0), Bytes(info_.width));
    find_rows(in, stored_planes);
    info_.layout.channels = (color_planes() > 1 || mode_ == PsdMode::kIndexed ? 3 : 1) + (has_alpha ? 1 : 0);
    if (mode_ == PsdMode::kCmyk) inks_.emplace(std::exchange(info_.metadata.icc_profile, {}));
  }

 private:
  size_t color_planes() const { return mode_ == PsdMode::kCmyk ? 4 : mode_ == PsdMode::kRgb ? 3 : 1; }

  size_t plane_row_bytes() const { return (info_.width * bits_ + 7) / 8; }

  void check_mode() const {
    const bool known = mode_ <= PsdMode::kCmyk || mode_ == PsdMode::kDuotone;
    if (known && (mode_ == PsdMode::kBitmap ? bits_ == 1 : bits_ == 8 || bits_ == 16)) return;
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
    enum : uint32_t { kResolution = 1005, kChannelNames = 1006, kProfile = 1039, kExif = 1058, kXmp = 1060 };
    Metadata& metadata = info_.metadata;
    if (id == kChannelNames) names_channels_ = true;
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

  /// Otherwise it is a saved selection or a spot colour. A negative count of layers says so, or with 16 bits
  /// a block of its own; a file with neither layers nor names for its channels comes from a program that
  /// knows only transparency.
  bool extra_plane_is_transparency(std::span<const uint8_t> layers) const {
    ByteCursor in(layers);
    const bool has_layers = layers.size() >= (large_ ? 10 : 6) && section_length(in) >= 2;
    if (has_layers) return static_cast<int16_t>(in.big_endian(2)) < 0;
    return !names_channels_ || text_of(layers).find("8BIMMt16") != std::string_view::npos;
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

  /// Fills planes_[plane] with 8-bit samples.
  void read_plane_row(size_t plane, int y) {
    std::span<const uint8_t> stored = rows_[plane * info_.height + y];
    if (has_runs_) {
      expanded_.resize(plane_row_bytes());
      expand_psd_runs(ByteCursor(stored), expanded_);
      stored = expanded_;
    }
    for (int x = 0; x < info_.width; ++x) {
      planes_[plane][x] = bits_ == 8    ? stored[x]
                          : bits_ == 16 ? ((stored[2 * x] << 8 | stored[2 * x + 1]) + 128) / 257
                                        : 255 * (1 - packed_sample(stored, x, 1));
    }
  }

  /// The merged picture is stored already blended onto white. This gives back its own colours.
  void remove_white_matte() {
    const Bytes& alpha = planes_.back();
    for (Bytes& plane : std::span(planes_).first(color_planes())) {
      for (int x = 0; x < info_.width; ++x) {
        if (alpha[x] > 0) plane[x] = std::max(0, 255 - ((255 - plane[x]) * 255 + alpha[x] / 2) / alpha[x]);
      }
    }
  }

  void read_row(int y, std::span<uint8_t> row) override {
    for (size_t plane = 0; plane < planes_.size(); ++plane) read_plane_row(plane, y);
    const int channels = info_.layout.channels;
    const bool has_alpha = info_.layout.has_alpha();
    if (has_alpha && mode_ != PsdMode::kIndexed) remove_white_matte();
    for (int x = 0; x < info_.width; ++x) {
      uint8_t* pixel = &row[x * channels];
      if (inks_) {
        std::array<uint8_t, 4> cmyk;
        for (int c = 0; c < 4; ++c) cmyk[c] = 255 - planes_[c][x];
        inks_->convert(cmyk.data(), pixel, 1);
      } else if (mode_ == PsdMode::kIndexed) {
        for (int c = 0; c < 3; ++c) pixel[c] = palette_[256 * c + planes_[0][x]];
      } else {
        for (size_t c = 0; c < color_planes(); ++c) pixel[c] = planes_[c][x];
      }
      if (has_alpha) pixel[channels - 1] = planes_.back()[x];
    }
  }

  bool large_ = false;  ///< PSB, whose lengths are twice as wide
  uint32_t bits_ = 0;
  PsdMode mode_ = PsdMode::kRgb;
  bool names_channels_ = false;
  bool has_runs_ = false;
  std::span<const uint8_t> palette_;            ///< 256 reds, then the greens, then the blues
  std::vector<std::span<const uint8_t>> rows_;  ///< As stored, plane by plane
  std::vector<Bytes> planes_;                   ///< The current row of each
  Bytes expanded_;
  std::optional<CmykConverter> inks_;
};

}  // namespace

std::unique_ptr<Raster> open_psd(std::span<const uint8_t> file, uint64_t max_pixels) {
  return std::make_unique<PsdRaster>(file, max_pixels);
}

}  // namespace octile::app
