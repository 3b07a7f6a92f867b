// JFIF's conversion from YCbCr to RGB on vectors. color_at() in to_pixels.h is its plain twin.

#if defined(OCTILE_CODEC_COLOR_TO_RGB_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_COLOR_TO_RGB_INL_H
#undef OCTILE_CODEC_COLOR_TO_RGB_INL_H
#else
#define OCTILE_CODEC_COLOR_TO_RGB_INL_H
#endif

#include "codec/color/to_pixels.h"
#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

struct Rgb {
  I16s red, green, blue;
};

/// `factor` is in units of 2^-15, and the product is rounded.
HWY_INLINE I16s times_fraction(I16s value, int16_t factor) {
  return hn::MulFixedPoint15(value, hn::Set(I16(), factor));
}

/// Chroma is signed, with 0 for grey, and shifted as RgbFactors says. The result is not clamped.
template <class Sample>
HWY_INLINE Rgb to_rgb(I16s luma, I16s cb, I16s cr) {
  using Factors = RgbFactors<Sample>;
  return {luma + times_fraction(cr, Factors::kCrInRed),
          luma + times_fraction(cr + times_fraction(cb, Factors::kCbAsCr), Factors::kCrInGreen),
          luma + times_fraction(cb, Factors::kCbInBlue)};
}

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif  // OCTILE_VECTOR_TARGET

#endif
