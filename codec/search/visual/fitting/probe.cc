// Lets fit.py encode with a visual model of its own. Pictures are RGB, with no gaps between their rows.

#include <algorithm>
#include <array>
#include <bit>

#include "codec/search/searching_encoder.h"
#include "codec/search/visual/visual_tuning.h"
#include "octile/decode.h"
#include "octile/metrics.h"

using namespace octile;

using ModelConstants = std::array<float, sizeof(codec::VisualModel) / sizeof(float)>;

extern "C" {

int probe_constant_count() { return std::tuple_size_v<ModelConstants>; }

/// Returns the size of the file, and leaves its pixels in `decoded`. Without `constants`, the tuning is the
/// standard one. `subsampling` is a Subsampling, or −1 to leave the choice to the tuning.
int probe_encode(const uint8_t* pixels, int width, int height, const ModelConstants* constants, int quality,
                 int effort, int subsampling, uint8_t* decoded) {
  const ImageView image = {pixels, width, height, PixelFormat::kRgb};
  EncodeOptions options;
  options.quality = quality;
  options.effort = effort;
  if (subsampling >= 0) options.subsampling = static_cast<Subsampling>(subsampling);
  Bytes file;
  if (constants == nullptr) {
    file = encode(image, options);
  } else {
    const auto model = std::bit_cast<codec::VisualModel>(*constants);
    const codec::EncodePlan plan = codec::plan_for_pixels(width, height, image.format, options);
    codec::Executor executor(options.execution);
    EncodeReport report;
    file = codec::encode_by_search(
        image, plan, *codec::make_visual_tuning(plan.search, image, model, executor), executor, report);
  }
  const Image shown = decode(file).image;
  for (int y = 0; y < height; ++y)
    std::copy_n(shown.view().row(y), image.row_bytes(), decoded + y * image.row_bytes());
  return static_cast<int>(file.size());
}

double probe_ssimulacra2(const uint8_t* original, const uint8_t* decoded, int width, int height) {
  return ssimulacra2({original, width, height, PixelFormat::kRgb},
                     {decoded, width, height, PixelFormat::kRgb})
      .value_or(0);
}

}  // extern "C"
