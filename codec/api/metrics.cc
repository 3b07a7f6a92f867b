#include "octile/metrics.h"

#include <string>

#include "codec/metrics/errors.h"
#include "codec/metrics/ssimulacra2.h"
#include "codec/pixels/checks.h"
#include "transform/simd/default_rounding.h"

namespace octile {
namespace {

void check_comparable(ImageView a, ImageView b) {
  if (a.width != b.width || a.height != b.height) {
    const auto size = [](ImageView image) {
      return std::to_string(image.width) + " x " + std::to_string(image.height);
    };
    throw Error(ErrorKind::kInvalid,
                "the pictures differ in size: " + size(a) + " and " + size(b) + " pixels");
  }
  if (a.width <= 0 || a.height <= 0) throw Error(ErrorKind::kInvalid, "the pictures are empty");
  for (const ImageView image : {a, b}) {
    if (image.format < PixelFormat::kGray || image.format > PixelFormat::kRgb16 ||
        image.format == PixelFormat::kCmyk) {
      throw Error(ErrorKind::kUnsupported, "only grey and RGB pictures can be compared");
    }
    codec::check_rows(image, image.width, image.format);
  }
}

}  // namespace

Distortion compare(ImageView original, ImageView distorted, const Execution& execution) {
  const simd::DefaultRounding rounding;
  check_comparable(original, distorted);
  codec::Executor executor(execution);
  Distortion distortion = codec::compare_samples(original, distorted);
  distortion.ssimulacra2 = codec::ssimulacra2_score(original, distorted, executor);
  return distortion;
}

double psnr(ImageView original, ImageView distorted, const Execution& execution) {
  const simd::DefaultRounding rounding;
  check_comparable(original, distorted);
  return codec::squared_error(original, distorted, execution.isa).psnr();
}

std::optional<double> ssimulacra2(ImageView original, ImageView distorted, const Execution& execution) {
  const simd::DefaultRounding rounding;
  check_comparable(original, distorted);
  codec::Executor executor(execution);
  return codec::ssimulacra2_score(original, distorted, executor);
}

Image draw_differences(ImageView original, ImageView distorted) {
  const simd::DefaultRounding rounding;
  check_comparable(original, distorted);
  return codec::difference_map(original, distorted);
}

}  // namespace octile
