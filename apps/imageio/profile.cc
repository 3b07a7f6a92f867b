#include "apps/imageio/profile.h"

#define CMS_NO_REGISTER_KEYWORD 1
#include <lcms2.h>

#include <algorithm>
#include <array>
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

using CurveHandle = std::unique_ptr<cmsToneCurve, decltype(&cmsFreeToneCurve)>;

CurveHandle make_curve(const Colorimetry& colorimetry) {
  constexpr int kPowerWithLinearToe = 4;  // Little CMS's number for ICC.1's function of type 3
  constexpr double kSrgbParameters[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
  CurveHandle curve(colorimetry.transfer == Transfer::kSrgb
                        ? cmsBuildParametricToneCurve(nullptr, kPowerWithLinearToe, kSrgbParameters)
                        : cmsBuildGamma(nullptr, colorimetry.gamma),
                    cmsFreeToneCurve);
  if (!curve) throw std::bad_alloc();
  return curve;
}

std::vector<cmsTagSignature> curve_tags(const ProfileHandle& profile) {
  if (cmsGetColorSpace(profile.get()) == cmsSigGrayData) return {cmsSigGrayTRCTag};
  return {cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag};
}

bool looks_like_srgb(const Colorimetry& colorimetry, bool pixels_are_gray) {
  const Colorimetry srgb;
  const auto is_near = [](double a, double b) { return std::abs(a - b) < 0.005; };
  constexpr double kGammaThatMatters = 0.05;  // libpng's threshold
  return (colorimetry.transfer == Transfer::kSrgb ||
          std::abs(colorimetry.gamma / srgb.gamma - 1) < kGammaThatMatters) &&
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

bool fits_in_profile(const Colorimetry& colorimetry) {
  return !colorimetry.narrow_range &&
         (colorimetry.transfer == Transfer::kPower || colorimetry.transfer == Transfer::kSrgb);
}

Bytes make_profile(const Colorimetry& colorimetry, bool pixels_are_gray) {
  const auto [white_x, white_y, red_x, red_y, green_x, green_y, blue_x, blue_y] = colorimetry.chromaticities;
  const auto is_plausible = [](double coordinate) { return coordinate >= 0 && coordinate <= 1; };
  if (looks_like_srgb(colorimetry, pixels_are_gray) || colorimetry.gamma < 0.1 || colorimetry.gamma > 10 ||
      white_y < 0.1 || !std::ranges::all_of(colorimetry.chromaticities, is_plausible)) {
    return {};
  }
  const CurveHandle curve = make_curve(colorimetry);
  const cmsCIExyY white = {white_x, white_y, 1};
  const cmsCIExyYTRIPLE primaries = {{red_x, red_y, 1}, {green_x, green_y, 1}, {blue_x, blue_y, 1}};
  cmsToneCurve* const curves[] = {curve.get(), curve.get(), curve.get()};
  return saved_profile({pixels_are_gray ? cmsCreateGrayProfile(cmsD50_xyY(), curve.get())
                                        : cmsCreateRGBProfile(&white, &primaries, curves),
                        cmsCloseProfile});
}

ToneCurve tone_curve_of(std::span<const uint8_t> profile) {
  const ProfileHandle handle = open_profile(profile);
  // Viewers prefer a profile's tables, if it has any, to its curves.
  if (!handle || cmsIsTag(handle.get(), cmsSigAToB0Tag) || cmsIsTag(handle.get(), cmsSigDToB0Tag) ||
      cmsGetPCS(handle.get()) != cmsSigXYZData) {
    return {};
  }
  const cmsToneCurve* first = nullptr;
  for (const cmsTagSignature tag : curve_tags(handle)) {
    const auto* curve = static_cast<const cmsToneCurve*>(cmsReadTag(handle.get(), tag));
    if (curve == nullptr) return {};
    if (first == nullptr) first = curve;
    for (int sample = 0; sample <= 65535; sample += 257) {
      if (cmsEvalToneCurve16(curve, sample) != cmsEvalToneCurve16(first, sample)) return {};
    }
  }
  const std::shared_ptr<cmsToneCurve> copy = CurveHandle(cmsDupToneCurve(first), cmsFreeToneCurve);
  if (!copy) throw std::bad_alloc();
  return [copy](double sample) { return cmsEvalToneCurveFloat(copy.get(), static_cast<float>(sample)); };
}

Bytes with_srgb_curve(std::span<const uint8_t> profile) {
  const ProfileHandle handle = open_profile(profile);
  const std::unique_ptr<cmsMLU, decltype(&cmsMLUfree)> name(cmsMLUalloc(nullptr, 1), cmsMLUfree);
  if (!handle || !name) return {};
  const CurveHandle curve = make_curve({.transfer = Transfer::kSrgb});
  for (const cmsTagSignature tag : curve_tags(handle)) {
    if (!cmsWriteTag(handle.get(), tag, curve.get())) return {};
  }
  // The profile's name, checksum and code points must not go on describing the old curve.
  cmsMLUsetASCII(name.get(), "en", "US", (profile_description(profile) + ", moved to sRGB's curve").c_str());
  cmsWriteTag(handle.get(), cmsSigProfileDescriptionTag, name.get());
  std::array<uint8_t, 16> no_checksum{};
  cmsSetHeaderProfileID(handle.get(), no_checksum.data());
  constexpr auto kCicpTag =
      static_cast<cmsTagSignature>(0x63696370);  // Older versions of Little CMS lack it.
  cmsWriteTag(handle.get(), kCicpTag, nullptr);
  return saved_profile(handle);
}

SrgbConverter::SrgbConverter(std::span<const uint8_t> profile, PixelFormat format)
    : format_(format), transform_(nullptr, cmsDeleteTransform) {
  const ProfileHandle source = open_profile(profile);
  const ProfileHandle screen(cmsCreate_sRGBProfile(), cmsCloseProfile);
  if (!source || !screen) return;
  const cmsUInt32Number out = format == PixelFormat::kRgb16 ? TYPE_RGB_16 : TYPE_RGB_8;
  const cmsUInt32Number in = format == PixelFormat::kCmyk ? TYPE_CMYK_8 : out;
  // A transform does not need its profiles once it is made, and without its one-pixel cache it has no state.
  transform_.reset(
      cmsCreateTransform(source.get(), in, screen.get(), out, INTENT_PERCEPTUAL, cmsFLAGS_NOCACHE));
}

void SrgbConverter::convert(const uint8_t* in, uint8_t* out, int pixels) const {
  if (uses_profile()) {
    cmsDoTransform(transform_.get(), in, out, pixels);
  } else if (format_ != PixelFormat::kCmyk) {
    std::copy_n(in, pixels * bytes_per_pixel(format_), out);
  } else {
    for (int x = 0; x < pixels; ++x, in += 4) {
      for (int c = 0; c < 3; ++c) *out++ = ((255 - in[c]) * (255 - in[3]) + 127) / 255;
    }
  }
}

}  // namespace octile::app
