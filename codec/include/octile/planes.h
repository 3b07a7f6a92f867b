#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace octile {

/// How many samples a component has, relative to the others (T.81 A.1.1). Each factor is from 1 to 4. In
/// 4:2:0, luma has 2 × 2 and chroma 1 × 1.
struct SamplingFactors {
  int horizontal = 1;
  int vertical = 1;

  bool operator==(const SamplingFactors&) const = default;
};

/// One component's 8-bit samples in the caller's memory.
template <class Byte>
struct BasicPlaneView {
  Byte* data = nullptr;
  std::ptrdiff_t stride = 0;  ///< Bytes from one row to the next; negative for a bottom-up picture
  int step = 1;               ///< Bytes from one sample to the next: 2 for the chroma of NV12
  SamplingFactors sampling = {};

  Byte* row(int y) const { return data + y * stride; }
};

/// A picture as a JPEG file holds it: a plane for each component, with no colour conversion. Y, Cb and Cr use
/// the full range of 0 to 255 (JFIF), not the narrower one of video.
template <class Byte>
struct BasicPlanarView {
  int width = 0;  ///< In pixels
  int height = 0;
  int components = 0;  ///< 1 to 4
  std::array<BasicPlaneView<Byte>, 4> planes = {};

  SamplingFactors max_sampling() const {
    SamplingFactors most;
    for (int c = 0; c < components; ++c) {
      most = {std::max(most.horizontal, planes[c].sampling.horizontal),
              std::max(most.vertical, planes[c].sampling.vertical)};
    }
    return most;
  }

  /// In samples, rounded up.
  int plane_width(int c) const {
    const int most = max_sampling().horizontal;
    return (width * planes[c].sampling.horizontal + most - 1) / most;
  }

  int plane_height(int c) const {
    const int most = max_sampling().vertical;
    return (height * planes[c].sampling.vertical + most - 1) / most;
  }

  /// Counted in rows of pixels. `first` is a multiple of max_sampling().vertical.
  BasicPlanarView rows(int first, int count) const {
    BasicPlanarView part = {width, count, components, planes};
    const int groups = first / max_sampling().vertical;
    for (int c = 0; c < components; ++c) {
      part.planes[c].data = planes[c].row(groups * planes[c].sampling.vertical);
    }
    return part;
  }

  operator BasicPlanarView<const uint8_t>() const {
    BasicPlanarView<const uint8_t> view = {width, height, components};
    for (size_t c = 0; c < planes.size(); ++c) {
      view.planes[c] = {planes[c].data, planes[c].stride, planes[c].step, planes[c].sampling};
    }
    return view;
  }
};

using PlanarView = BasicPlanarView<const uint8_t>;
using MutablePlanarView = BasicPlanarView<uint8_t>;

/// The usual ways to pack Y, Cb and Cr into one buffer, plane after plane and without padding.
enum class PlanarFormat {
  kYuv444,
  kYuv422,
  kYuv420,  ///< Also called I420
  kNv12,    ///< 4:2:0, with Cb and Cr taking turns in one plane
};

constexpr SamplingFactors luma_sampling(PlanarFormat format) {
  return {format == PlanarFormat::kYuv444 ? 1 : 2,
          format == PlanarFormat::kYuv444 || format == PlanarFormat::kYuv422 ? 1 : 2};
}

/// The size of a packed picture.
constexpr size_t planar_bytes(int width, int height, PlanarFormat format) {
  const SamplingFactors luma = luma_sampling(format);
  const size_t chroma_width = (static_cast<size_t>(width) + luma.horizontal - 1) / luma.horizontal;
  const size_t chroma_height = (static_cast<size_t>(height) + luma.vertical - 1) / luma.vertical;
  return static_cast<size_t>(width) * height + 2 * chroma_width * chroma_height;
}

/// The planes of a packed picture, for which `data` has planar_bytes().
template <class Byte>
BasicPlanarView<Byte> planar_view(Byte* data, int width, int height, PlanarFormat format) {
  BasicPlanarView<Byte> view = {width, height, 3};
  view.planes[0] = {data, width, 1, luma_sampling(format)};
  Byte* const chroma = view.planes[0].row(height);
  const int step = format == PlanarFormat::kNv12 ? 2 : 1;
  view.planes[1] = {chroma, step * view.plane_width(1), step};
  view.planes[2] = view.planes[1];
  view.planes[2].data = step == 2 ? chroma + 1 : view.planes[1].row(view.plane_height(1));
  return view;
}

}  // namespace octile
