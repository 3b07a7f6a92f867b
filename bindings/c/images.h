// Between OctileImage and the library's views.
#pragma once

#include "notation/values.h"
#include "octile/image.h"
#include "octile/octile.h"

namespace octile::c {

/// Throws Error for OCTILE_AUTO, and for a number that is no format.
PixelFormat pixel_format_of(OctileFormat format);

/// A picture without pixels, whose size is that of rows without padding.
OctileImage shape_of(int width, int height, OctileFormat format);

/// Throws unless all the rows lie within the image's memory.
MutableImageView view_of(const OctileImage& image);

/// kGray for kGray16, kRgb for kRgb16, and any other format as it is.
PixelFormat with_8_bits(PixelFormat format);

/// A copy of 16-bit pixels, rounded to 8 bits as the program's readers do it.
Image round_to_8_bits(ImageView deep);

/// An image's pixels, blended onto a background as the program does it. Opaque ones are not copied.
class OpaquePixels {
 public:
  OpaquePixels(const OctileImage& image, Color background);

  ImageView view() const { return view_; }
  bool was_blended() const { return blended_.height() > 0; }

 private:
  Image blended_;
  ImageView view_;
};

}  // namespace octile::c
