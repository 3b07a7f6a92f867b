#pragma once

// Colour spaces that a file describes by numbers rather than by a profile.

#include <array>
#include <optional>

namespace octile::app {

/// How a sample stands for light.
enum class Transfer { kPower, kSrgb, kBt709, kSmpte240, kPq, kHlg };

/// The defaults are near enough to sRGB.
struct Colorimetry {
  Transfer transfer = Transfer::kPower;
  double gamma = 2.2;  ///< With Transfer::kPower, light is a sample to this power.
  /// x and y of white, red, green and blue
  std::array<double, 8> chromaticities = {0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06};
  bool narrow_range = false;  ///< As in video: black is 16 and white 235, of 256.

  bool is_hdr() const { return transfer == Transfer::kPq || transfer == Transfer::kHlg; }

  /// Both run from 0 to 1. HDR's highlights are compressed into that range.
  double light(double sample) const;
};

/// From the code points of ITU-T H.273, tables 2 and 3. None if either is unspecified or unknown here.
std::optional<Colorimetry> colorimetry_from_cicp(int primaries, int transfer, bool full_range);

/// The sample, from 0 to 1, that stands for `light` in sRGB (IEC 61966-2-1).
double srgb_sample(double light);

}  // namespace octile::app
