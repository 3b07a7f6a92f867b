#include "apps/benchmarks/pictures.h"

#include <algorithm>
#include <random>

#include "apps/base/failure.h"
#include "apps/batch/inputs.h"
#include "apps/imageio/image_reader.h"
#include "apps/lab/sweep/pixels.h"
#include "apps/lab/timing/built_in_picture.h"

namespace octile::app {
namespace {

constexpr double kLargePixels = 2e6;
constexpr int kMosaicWidth = 2048;
constexpr int kMosaicHeight = 1536;
constexpr int kSmallSide = 64;
constexpr size_t kSmallCount = 192;

/// Fills `canvas` with the pictures from number `next` on, shelf by shelf.
void pave(const Pictures& pictures, size_t next, MutableImageView canvas) {
  for (int top = 0; top < canvas.height;) {
    int shelf = canvas.height - top;
    for (int left = 0; left < canvas.width;) {
      const ImageView tile = pictures[next++ % pictures.size()].view();
      const int width = std::min(tile.width, canvas.width - left);
      shelf = std::min(shelf, tile.height);
      for (int y = 0; y < shelf; ++y) std::copy_n(tile.row(y), 3 * width, canvas.row(top + y) + 3 * left);
      left += width;
    }
    top += shelf;
  }
}

Pictures large_pictures(const Pictures& given) {
  Pictures large;
  for (const Image& picture : given) {
    if (pixel_count(picture.view()) >= kLargePixels) large.emplace_back(picture.view());
  }
  if (large.empty()) {
    pave(given, 0, large.emplace_back(kMosaicWidth, kMosaicHeight, PixelFormat::kRgb).mutable_view());
  }
  return large;
}

Pictures small_pictures(const Pictures& given) {
  Pictures small;
  std::minstd_rand random;
  for (size_t i = 0; i < kSmallCount; ++i) {
    const ImageView source = given[i % given.size()].view();
    if (std::min(source.width, source.height) < kSmallSide) {
      pave(given, i, small.emplace_back(kSmallSide, kSmallSide, PixelFormat::kRgb).mutable_view());
      continue;
    }
    const int left = random() % (source.width - kSmallSide + 1);
    const int top = random() % (source.height - kSmallSide + 1);
    small.emplace_back(crop(source, {left, top, kSmallSide, kSmallSide}));
  }
  return small;
}

}  // namespace

PictureSets load_pictures(const std::vector<std::string>& operands) {
  PictureSets sets;
  if (operands.empty()) sets.given.push_back(built_in_picture());
  for (const Input& input : expand_inputs(operands, Wanted::kImages).inputs) {
    sets.given.push_back(to_rgb(load_image(input.path).image.view()));
  }
  if (sets.given.empty()) throw FileError(operands.front(), "holds no images");
  sets.large = large_pictures(sets.given);
  sets.small = small_pictures(sets.given);
  return sets;
}

double total_pixels(const Pictures& pictures) {
  double total = 0;
  for (const Image& picture : pictures) total += pixel_count(picture.view());
  return total;
}

}  // namespace octile::app
