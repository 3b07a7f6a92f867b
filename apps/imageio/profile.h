#pragma once

// ICC colour profiles, through Little CMS.

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "apps/imageio/colorimetry.h"
#include "octile/metadata.h"

namespace octile::app {

enum class ProfileSpace { kNone, kGray, kRgb, kCmyk, kOther };

/// What the profile's header says that it describes. kOther also stands for a broken profile.
ProfileSpace profile_space(std::span<const uint8_t> profile);

/// The name that the profile gives itself, or "".
std::string profile_description(std::span<const uint8_t> profile);

/// Viewers refuse or misapply a profile of another colour space than the pixels'. Dropping one adds a
/// warning.
void drop_unfit_profile(Metadata& metadata, bool pixels_are_gray, std::vector<std::string>& warnings);

/// Whether make_profile() can describe these samples as they are stored.
bool fits_in_profile(const Colorimetry& colorimetry);

/// Empty if the pixels look right without a profile, or if the numbers make no colour space.
Bytes make_profile(const Colorimetry& colorimetry, bool pixels_are_gray);

/// From a sample to the light that it stands for, both from 0 to 1.
using ToneCurve = std::function<double(double sample)>;

/// Nothing unless the profile is just primaries and one curve for all channels.
ToneCurve tone_curve_of(std::span<const uint8_t> profile);

/// Such a profile with sRGB's curve in place of its own. Empty if it cannot be rewritten.
Bytes with_srgb_curve(std::span<const uint8_t> profile);

/// Turns CMYK into 8-bit sRGB, and RGB into sRGB of the same depth.
class SrgbConverter {
 public:
  /// Without a usable profile it leaves RGB as it is, and takes each ink for a perfect filter, as browsers
  /// do.
  SrgbConverter(std::span<const uint8_t> profile, PixelFormat format);

  bool uses_profile() const { return transform_ != nullptr; }

  /// Any number of threads may call it at once.
  void convert(const uint8_t* in, uint8_t* out, int pixels) const;

 private:
  PixelFormat format_;
  std::unique_ptr<void, void (*)(void*)> transform_;
};

}  // namespace octile::app
