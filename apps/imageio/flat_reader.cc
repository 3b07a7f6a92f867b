// Turns the samples of any Raster into rows that the encoder takes.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "apps/imageio/levels.h"
#include "apps/imageio/raster.h"

namespace octile::app {
namespace {

/// Blends pixels of `kChannels` samples onto the background, or only repeats or drops channels, to give
/// `kColors`. Returns whether any pixel was transparent.
template <int kChannels, int kColors, class Sample>
bool blend_pixels(const Sample* in, size_t pixels, Rgb background, Sample* out) {
  constexpr uint32_t kTop = std::numeric_limits<Sample>::max();
  const std::array<uint32_t, 3> behind = {background.red * (kTop / 255), background.green * (kTop / 255),
                                          background.blue * (kTop / 255)};
  bool any_transparent = false;
  for (size_t i = 0; i < pixels; ++i, in += kChannels, out += kColors) {
    const uint32_t alpha = kChannels % 2 == 0 ? in[kChannels - 1] : kTop;
    for (int c = 0; c < kColors; ++c) out[c] = in[kChannels <= 2 ? 0 : c];
    if (alpha == kTop) continue;
    any_transparent = true;
    for (int c = 0; c < kColors; ++c)
      out[c] = (out[c] * alpha + behind[c] * (kTop - alpha) + kTop / 2) / kTop;
  }
  return any_transparent;
}

/// `Sample` is that of the rows that it gives, uint8_t or uint16_t.
template <class Sample>
class FlatReader final : public ImageReader {
 public:
  FlatReader(std::unique_ptr<Raster> raster, const ReadOptions& options)
      : raster_(std::move(raster)),
        info_(raster_->info()),
        layout_(info_.layout),
        background_(options.background),
        band_rows_(band_height(info_.row_bytes(), options.execution.threads)),
        metadata_(info_.metadata),
        shape_{info_.width, info_.height, choose_format()} {
    if (!layout_.is_cmyk) drop_unfit_profile(metadata_, shape_.is_gray(), warnings_);
    const ToneCurve curve = layout_.is_cmyk ? nullptr : settle_tone_curve();
    if (!curve && layout_.max_value == 255 && kTop == 255) return;
    levels_ = make_levels(layout_, kTop, curve);
    if (layout_.has_alpha()) alpha_levels_ = make_levels(layout_, kTop);
  }

  Shape shape() const override { return shape_; }

  const Metadata& metadata() const override { return metadata_; }

  ImageView next_band() override {
    const int count = std::min(band_rows_, shape_.height - next_row_);
    if (count == 0) return {};
    next_row_ += count;
    const std::span<const uint8_t> stored =
        whole_picture_.empty() ? raster_->read_rows(count) : whole_picture_;
    const Sample* samples =
        levels_.empty() ? reinterpret_cast<const Sample*>(stored.data()) : leveled(stored);
    if (layout_.channels != colors()) samples = blended(samples, static_cast<size_t>(shape_.width) * count);
    return {reinterpret_cast<const uint8_t*>(samples), shape_.width, count, shape_.format};
  }

  RowSource take_row_source() override {
    const bool is_flat = levels_.empty() && layout_.channels == colors();
    return is_flat ? raster_->take_row_source() : nullptr;
  }

  ReadReport report() const override {
    ReadReport report = info_.report;
    report.warnings.insert(report.warnings.end(), warnings_.begin(), warnings_.end());
    if (any_transparent_) {
      const auto [red, green, blue] = background_;
      const std::string color =
          background_ == kWhite ? "white" : fmt::format("#{:02x}{:02x}{:02x}", red, green, blue);
      report.notes.push_back("transparency was blended onto " + color + "; --background chooses the colour");
    }
    return report;
  }

 private:
  static constexpr int kTop = std::numeric_limits<Sample>::max();

  int colors() const { return bytes_per_pixel(shape_.format) / static_cast<int>(sizeof(Sample)); }

  PixelFormat choose_format() const {
    if (layout_.is_cmyk) return PixelFormat::kCmyk;
    // A grey palette that comes with an RGB profile needs that profile to look right.
    const bool gray_samples = layout_.colors() == 1 ||
                              (info_.all_gray && profile_space(metadata_.icc_profile) != ProfileSpace::kRgb);
    if (gray_samples && (!layout_.has_alpha() || background_.is_gray()))
      return kTop == 255 ? PixelFormat::kGray : PixelFormat::kGray16;
    return kTop == 255 ? PixelFormat::kRgb : PixelFormat::kRgb16;
  }

  /// Decides whether the samples move to sRGB's tone curve, and gives them the profile that then fits.
  /// Returns the curve that they move from, or nothing.
  ToneCurve settle_tone_curve() {
    Bytes& profile = metadata_.icc_profile;
    const Colorimetry& stated = info_.colorimetry;
    const bool by_numbers = profile.empty();
    if (by_numbers) profile = make_profile(stated, shape_.is_gray());
    if (by_numbers && !fits_in_profile(stated)) {
      profile = make_profile({.transfer = Transfer::kSrgb, .chromaticities = stated.chromaticities},
                             shape_.is_gray());
      return [stated](double sample) { return stated.light(sample); };
    }
    ToneCurve curve = layout_.sample_bytes() == 2 ? tone_curve_of(profile) : nullptr;
    if (!curve || !shows_bands(curve)) return {};
    Bytes changed = by_numbers
                        ? make_profile({.transfer = Transfer::kSrgb, .chromaticities = stated.chromaticities},
                                       shape_.is_gray())
                        : with_srgb_curve(profile);
    if (changed.empty() && !by_numbers) return {};
    profile = std::move(changed);
    return curve;
  }

  /// Stored samples are left as they are where that does no harm. A small picture is looked at to find out;
  /// a larger one streams, so it is taken to hold every value.
  bool shows_bands(const ToneCurve& curve) {
    constexpr size_t kMostBytesLookedAt = 1 << 20;
    if (!rounding_makes_bands(layout_, curve)) return false;
    if (info_.row_bytes() * info_.height > kMostBytesLookedAt) return true;
    band_rows_ = info_.height;
    whole_picture_ = raster_->read_rows(band_rows_);
    return rounding_makes_bands(layout_, curve, whole_picture_);
  }

  const Sample* leveled(std::span<const uint8_t> stored) {
    leveled_.resize(stored.size() / layout_.sample_bytes());
    // Local copies, which the compiler knows that no store of a byte can change.
    const SampleLayout layout = layout_;
    const std::span<Sample> out = leveled_;
    const uint16_t* levels = levels_.data();
    for (size_t i = 0; i < out.size(); ++i) out[i] = levels[layout.sample(stored, i)];
    if (!layout.has_alpha()) return out.data();
    levels = alpha_levels_.data();
    for (size_t i = layout.channels - 1; i < out.size(); i += layout.channels)
      out[i] = levels[layout.sample(stored, i)];
    return out.data();
  }

  const Sample* blended(const Sample* samples, size_t pixels) {
    const bool gray = shape_.is_gray();
    const auto blend = layout_.channels == 2 ? gray ? blend_pixels<2, 1, Sample> : blend_pixels<2, 3, Sample>
                       : layout_.channels == 4
                           ? gray ? blend_pixels<4, 1, Sample> : blend_pixels<4, 3, Sample>
                           : blend_pixels<3, 1, Sample>;
    blended_.resize(pixels * colors());
    any_transparent_ |= blend(samples, pixels, background_, blended_.data());
    return blended_.data();
  }

  const std::unique_ptr<Raster> raster_;
  const RasterInfo& info_;
  const SampleLayout layout_;
  const Rgb background_;
  int band_rows_;
  Metadata metadata_;
  const Shape shape_;
  std::vector<std::string> warnings_;
  std::vector<uint16_t> levels_;  ///< Empty if the stored samples pass as they are
  std::vector<uint16_t> alpha_levels_;
  std::span<const uint8_t> whole_picture_;  ///< Set if shows_bands() has read it
  std::vector<Sample> leveled_;
  std::vector<Sample> blended_;
  bool any_transparent_ = false;
  int next_row_ = 0;
};

}  // namespace

std::unique_ptr<ImageReader> flatten(std::unique_ptr<Raster> raster, const ReadOptions& options) {
  const SampleLayout layout = raster->info().layout;
  if (options.keep_16_bits && 255 % layout.max_value != 0 && !layout.is_cmyk)
    return std::make_unique<FlatReader<uint16_t>>(std::move(raster), options);
  return std::make_unique<FlatReader<uint8_t>>(std::move(raster), options);
}

}  // namespace octile::app
