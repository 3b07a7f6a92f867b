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
constexpr int kCroppedPixels = 192 * 64 * 64;  // In all the crops of one size

/// From grey or RGB.
Image to_rgb(ImageView image) {
  if (image.format == PixelFormat::kRgb) return Image(image);
  Image rgb(image.width, image.height, PixelFormat::kRgb);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) std::fill_n(rgb.mutable_view().row(y) + 3 * x, 3, image.row(y)[x]);
  }
  return rgb;
}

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

Pictures square_crops(const Pictures& given, int side) {
  Pictures crops;
  std::minstd_rand random;
  for (int i = 0; i < kCroppedPixels / (side * side); ++i) {
    const ImageView source = given[i % given.size()].view();
    if (std::min(source.width, source.height) < side) {
      pave(given, i, crops.emplace_back(side, side, PixelFormat::kRgb).mutable_view());
      continue;
    }
    const int left = random() % (source.width - side + 1);
    const int top = random() % (source.height - side + 1);
    crops.emplace_back(crop(source, {left, top, side, side}));
  }
  return crops;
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
  sets.small = square_crops(sets.given, 64);
  sets.medium = square_crops(sets.given, 256);
  return sets;
}

double total_pixels(const Pictures& pictures) {
  double total = 0;
  for (const Image& picture : pictures) total += pixel_count(picture.view());
  return total;
}

}  // namespace octile::app
