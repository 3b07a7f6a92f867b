#include "codec/decoder/planes_out.h"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <vector>

#include "octile/error.h"

namespace octile::codec {

void check_planes_fit(const MutablePlanarView& planes, const Header& header) {
  if (header.precision != 8 ||
      (header.color_space != ColorSpace::kYCbCr && header.color_space != ColorSpace::kGray)) {
    throw Error(ErrorKind::kUnsupported, "only an 8-bit grey or YCbCr file can be decoded to planes");
  }
  if (planes.components != 1 && planes.components != 3) {
    throw Error(ErrorKind::kInvalid, "there must be one plane, for Y, or three, for Y, Cb and Cr");
  }
  for (int c = 0; c < planes.components; ++c) {
    const auto [across, down] = planes.planes[c].sampling;
    if (std::min(across, down) < 1 || std::max(across, down) > kMaxSampling) {
      throw Error(ErrorKind::kInvalid, "a plane has a sampling factor outside 1 to 4");
    }
  }
  for (int c = 0; c < planes.components; ++c) {
    const BasicPlaneView<uint8_t>& plane = planes.planes[c];
    if (plane.data == nullptr) throw Error(ErrorKind::kInvalid, "a plane has no memory");
    if (plane.step < 1 || std::abs(plane.stride) <= int64_t{planes.plane_width(c) - 1} * plane.step) {
      throw Error(ErrorKind::kInvalid, "a plane's stride is shorter than a row");
    }
  }
}

bool has_same_sampling(const MutablePlanarView& planes, const Geometry& geometry) {
  const SamplingFactors most = planes.max_sampling();
  for (int c = 0; c < geometry.frame.components; ++c) {
    const PlaneGeometry& plane = geometry.planes[c];
    const SamplingFactors wanted = planes.planes[c].sampling;
    if (plane.across.samples * most.horizontal != plane.across.pixels * wanted.horizontal ||
        plane.down.samples * most.vertical != plane.down.pixels * wanted.vertical ||
        plane.width != planes.plane_width(c) || plane.height != planes.plane_height(c)) {
      return false;
    }
  }
  return true;
}

void copy_strips(SampleSource& source, const Geometry& geometry, int first, int end,
                 const MutablePlanarView& planes, Executor& executor) {
  std::vector<std::optional<SampleStrip>> strips(executor.threads());
  executor.run(end - first, [&](int task, int worker) {
    SampleStrip& strip = strips[worker] ? *strips[worker] : strips[worker].emplace(geometry);
    source.fill(first + task, worker, strip);
    for (int c = 0; c < geometry.frame.components; ++c) {
      const int width = geometry.planes[c].width;
      const int step = planes.planes[c].step;
      const int rows = geometry.planes[c].down.samples;
      const int top = (first + task) * rows;
      for (int y = 0; y < std::min(rows, geometry.planes[c].height - top); ++y) {
        const uint8_t* const from = strip.row<uint8_t>(c, y);
        uint8_t* const to = planes.planes[c].row(top + y);
        if (step == 1) std::copy_n(from, width, to);
        for (int x = 0; x < width && step > 1; ++x) to[x * step] = from[x];
      }
    }
  });
}

void average_into_planes(ImageView rows, const MutablePlanarView& planes) {
  const SamplingFactors most = planes.max_sampling();
  const int channels = bytes_per_pixel(rows.format);
  for (int c = 0; c < channels; ++c) {
    const BasicPlaneView<uint8_t>& plane = planes.planes[c];
    const auto [across, down] = plane.sampling;
    for (int y = 0, height = planes.plane_height(c); y < height; ++y) {
      const int top = y * most.vertical / down;
      const int bottom = std::min(rows.height, ceil_div((y + 1) * most.vertical, down));
      for (int x = 0, width = planes.plane_width(c); x < width; ++x) {
        const int left = x * most.horizontal / across;
        const int right = std::min(rows.width, ceil_div((x + 1) * most.horizontal, across));
        const int count = (bottom - top) * (right - left);
        int sum = count / 2;
        for (int row = top; row < bottom; ++row) {
          for (int column = left; column < right; ++column) sum += rows.row(row)[column * channels + c];
        }
        plane.row(y)[x * plane.step] = static_cast<uint8_t>(sum / count);
      }
    }
  }
}

void fill_neutral_planes(const MutablePlanarView& planes, int first) {
  for (int c = first; c < planes.components; ++c) {
    const BasicPlaneView<uint8_t>& plane = planes.planes[c];
    for (int y = 0, height = planes.plane_height(c); y < height; ++y) {
      for (int x = 0, width = planes.plane_width(c); x < width; ++x) plane.row(y)[x * plane.step] = 128;
    }
  }
}

}  // namespace octile::codec
