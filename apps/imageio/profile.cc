#include "apps/imageio/profile.h"

#define CMS_NO_REGISTER_KEYWORD 1
#include <lcms2.h>

#include <algorithm>
#include <cmath>

#include "apps/base/bytes.h"
#include "apps/imageio/byte_cursor.h"

namespace octile::app {
namespace {

using ProfileHandle = std::unique_ptr<void, decltype(&cmsCloseProfile)>;

/// Null for a broken profile. Little CMS prints nothing unless it is given a log handler.
ProfileHandle open_profile(std::span<const uint8_t> profile) {
  const bool plausible = profile_space(profile) != ProfileSpace::kNone && profile.size() <= UINT32_MAX;
  return {plausible ? cmsOpenProfileFromMem(profile.data(), profile.size()) : nullptr, cmsCloseProfile};
}

bool looks_like_srgb(const Colorimetry& colorimetry, bool pixels_are_gray) {
  const Colorimetry srgb;
  const auto is_near = [](double a, double b) { return std::abs(a - b) < 0.005; };
  constexpr double kGammaThatMatters = 0.05;  // libpng's threshold
  return std::abs(colorimetry.gamma / srgb.gamma - 1) < kGammaThatMatters &&
         (pixels_are_gray || std::ranges::equal(colorimetry.chromaticities, srgb.chromaticities, is_near));
}

Bytes saved_profile(const ProfileHandle& profile) {
  cmsUInt32Number size = 0;
  if (!profile || !cmsSaveProfileToMem(profile.get(), nullptr, &size)) return {};
  Bytes bytes(size);
  if (!cmsSaveProfileToMem(profile.get(), bytes.data(), &size)) return {};
  // The header holds the time of day, which would make each run's output differ.
  constexpr size_t kDateOffset = 24;
  constexpr std::array<uint8_t, 12> kFixedDate = {2000 >> 8, 2000 & 0xFF, 0, 1, 0, 1};
  std::ranges::copy(kFixedDate, bytes.begin() + kDateOffset);
  return bytes;
}

}  // namespace

ProfileSpace profile_space(std::span<const uint8_t> profile) {
  if (profile.empty()) return ProfileSpace::kNone;
  // The header of ICC.1, section 7.2, and the count of tags.
  const std::string_view header = text_of(profile);
  if (header.size() < 132 || header.substr(36, 4) != "acsp" ||
      ByteCursor(profile).big_endian(4) > profile.size()) {
    return ProfileSpace::kOther;
  }
  const std::string_view space = header.substr(16, 4);
  if (space == "GRAY") return ProfileSpace::kGray;
  if (space == "RGB ") return ProfileSpace::kRgb;
  return space == "CMYK" ? ProfileSpace::kCmyk : ProfileSpace::kOther;
}

std::string profile_description(std::span<const uint8_t> profile) {
  std::array<char, 256> text{};
  if (const ProfileHandle handle = open_profile(profile)) {
    cmsGetProfileInfoASCII(handle.get(), cmsInfoDescription, "en", "US", text.data(), text.size() - 1);
  }
  return text.data();
}

void drop_unfit_profile(Metadata& metadata, bool pixels_are_gray, std::vector<std::string>& warnings) {
  const ProfileSpace space = profile_space(metadata.icc_profile);
  if (space == ProfileSpace::kNone || space == (pixels_are_gray ? ProfileSpace::kGray : ProfileSpace::kRgb))
    return;
  metadata.icc_profile.clear();
  warnings.push_back(std::string("the colour profile was dropped: it does not describe ") +
                     (pixels_are_gray ? "grey" : "RGB") + " pixels");
}

Bytes make_profile(const Colorimetry& colorimetry, bool pixels_are_gray) {
  const auto [white_x, white_y, red_x, red_y, green_x, green_y, blue_x, blue_y] = colorimetry.chromaticities;
  const auto is_plausible = [](double coordinate) { return coordinate >= 0 && coordinate <= 1; };
  if (looks_like_srgb(colorimetry, pixels_are_gray) || colorimetry.gamma < 0.1 || colorimetry.gamma > 10 ||
      white_y < 0.1 || !std::ranges::all_of(colorimetry.chromaticities, is_plausible)) {
    return {};
  }
  const std::unique_ptr<cmsToneCurve, decltype(&cmsFreeToneCurve)> curve(
      cmsBuildGamma(nullptr, colorimetry.gamma), cmsFreeToneCurve);
  if (!curve) throw std::bad_alloc();
  const cmsCIExyY white = {white_x, white_y, 1};
  const cmsCIExyYTRIPLE primaries = {{red_x, red_y, 1}, {green_x, green_y, 1}, {blue_x, blue_y, 1}};
  cmsToneCurve* const curves[] = {curve.get(), curve.get(), curve.get()};
  return saved_profile({pixels_are_gray ? cmsCreateGrayProfile(cmsD50_xyY(), curve.get())
                                        : cmsCreateRGBProfile(&white, &primaries, curves),
                        cmsCloseProfile});
}

CmykConverter::CmykConverter(std::span<const uint8_t> profile) : transform_(nullptr, cmsDeleteTransform) {
  if (profile_space(profile) != ProfileSpace::kCmyk) return;
  const ProfileHandle press = open_profile(profile);
  const ProfileHandle screen(cmsCreate_sRGBProfile(), cmsCloseProfile);
  if (!press || !screen) return;
  // A transform does not need its profiles once it is made, and without its one-pixel cache it has no state.
  transform_.reset(cmsCreateTransform(press.get(), TYPE_CMYK_8, screen.get(), TYPE_RGB_8, INTENT_PERCEPTUAL,
                                      cmsFLAGS_NOCACHE));
}

void CmykConverter::convert(const uint8_t* cmyk, uint8_t* rgb, int pixels) const {
  if (uses_profile()) {
    cmsDoTransform(transform_.get(), cmyk, rgb, pixels);
    return;
  }
  for (int x = 0; x < pixels; ++x, cmyk += 4) {
    for (int c = 0; c < 3; ++c) *rgb++ = ((255 - cmyk[c]) * (255 - cmyk[3]) + 127) / 255;
  }
}

}  // namespace octile::app
