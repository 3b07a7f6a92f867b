// The system's libjpeg headers, whose structs are the interface, and the facts of it that they leave out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>

// The order matters: jerror.h numbers its messages by the version that jpeglib.h states.
#include <jpeglib.h>
// (This line keeps them from being sorted.)
#include <jerror.h>

namespace octile::libjpeg {

/// A compression or a decompression object, by the fields that they share.
class Object {
 public:
  Object(j_common_ptr object) : object_(object) {}
  Object(j_compress_ptr object) : object_(reinterpret_cast<j_common_ptr>(object)) {}
  Object(j_decompress_ptr object) : object_(reinterpret_cast<j_common_ptr>(object)) {}

  j_common_ptr operator->() const { return object_; }
  operator j_common_ptr() const { return object_; }

 private:
  j_common_ptr object_;
};

/// The values of `global_state`. Some programs test them, so they have libjpeg's numbers.
enum GlobalState {
  kDestroyed = 0,

  kCompressIdle = 100,
  kWritingRows,
  kWritingRawData,
  kWritingCoefficients,

  kDecompressIdle = 200,
  kReadingHeader,
  kHeaderRead,
  kAbsorbingScans,  ///< jpeg_start_decompress() is reading all the scans of a file that has several.
  kChoosingColors,  ///< The picture is being read ahead, to fit a palette to it.
  kReadingRows,
  kReadingRawData,
  kBetweenOutputs,  ///< Buffered-image mode
  kEndingOutput,    ///< jpeg_finish_output() is reading on to the next scan.
  kReadingCoefficients,
  kSeekingEnd,

  kCodecFailed = 300,  ///< Our own: after an exception in the codec, nothing but jpeg_abort() is safe.
};

/// What programs may assume of the interface's greatest width and height.
inline constexpr int kMaxDimension = JPEG_MAX_DIMENSION;

/// Where red, green and blue lie in a pixel.
struct RgbLayout {
  int bytes = 0;  ///< 0 if the colour space is not 8-bit RGB
  bool blue_first = false;
  bool filler_first = false;
};

constexpr RgbLayout rgb_layout(J_COLOR_SPACE space) {
  switch (space) {
    case JCS_RGB:
    case JCS_EXT_RGB:
      return {3, false, false};
    case JCS_EXT_BGR:
      return {3, true, false};
    case JCS_EXT_RGBX:
    case JCS_EXT_RGBA:
      return {4, false, false};
    case JCS_EXT_BGRX:
    case JCS_EXT_BGRA:
      return {4, true, false};
    case JCS_EXT_XRGB:
    case JCS_EXT_ARGB:
      return {4, false, true};
    case JCS_EXT_XBGR:
    case JCS_EXT_ABGR:
      return {4, true, true};
    default:
      return {};
  }
}

/// The channels of a pixel, or `otherwise` if the colour space does not say.
constexpr int channels_of(J_COLOR_SPACE space, int otherwise) {
  if (space == JCS_GRAYSCALE) return 1;
  if (space == JCS_YCbCr || space == JCS_RGB565) return 3;
  if (space == JCS_CMYK || space == JCS_YCCK) return 4;
  return rgb_layout(space).bytes > 0 ? rgb_layout(space).bytes : otherwise;
}

// Version 7 of the interface split the side of a scaled block into a width and a height.
#if JPEG_LIB_VERSION >= 70
inline int block_size(const jpeg_component_info& component) { return component.DCT_h_scaled_size; }
inline int least_block_size(j_decompress_ptr cinfo) { return cinfo->min_DCT_h_scaled_size; }
inline void set_block_size(jpeg_component_info& component, int size) {
  component.DCT_h_scaled_size = component.DCT_v_scaled_size = size;
}
inline void set_least_block_size(j_decompress_ptr cinfo, int size) {
  cinfo->min_DCT_h_scaled_size = cinfo->min_DCT_v_scaled_size = size;
}
#else
inline int block_size(const jpeg_component_info& component) { return component.DCT_scaled_size; }
inline int least_block_size(j_decompress_ptr cinfo) { return cinfo->min_DCT_scaled_size; }
inline void set_block_size(jpeg_component_info& component, int size) { component.DCT_scaled_size = size; }
inline void set_least_block_size(j_decompress_ptr cinfo, int size) { cinfo->min_DCT_scaled_size = size; }
#endif

}  // namespace octile::libjpeg
