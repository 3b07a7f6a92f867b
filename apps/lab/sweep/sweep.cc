#include "apps/lab/sweep/sweep.h"

#include <fmt/format.h>

#include <algorithm>

#include "apps/imageio/image_writer.h"
#include "apps/lab/system/process.h"
#include "apps/terminal/messages.h"
#include "apps/threads/parallel.h"
#include "octile/metrics.h"

namespace octile::app {
namespace {

Bytes crop_png(ImageView image, const Region& region) {
  return to_png(crop(image, region), PngCompression::kSmall);
}

DecodedCrop code_once(const Coder& coder, ImageView original, int quality,
                      const std::optional<Region>& region) {
  const Bytes jpeg = coder.encode(original, quality);
  const Image decoded = coder.decode(jpeg, original);
  const Distortion loss = compare(original, decoded.view(), coder.options.execution);
  const auto bytes = static_cast<double>(jpeg.size());
  return {{std::to_string(quality), 8 * bytes / pixel_count(original), loss.psnr, bytes, loss.luma_psnr,
           loss.ssim, loss.ssimulacra2},
          region ? crop_png(decoded.view(), *region) : Bytes()};
}

}  // namespace

struct Sweep::Trial {
  DecodedCrop result;
  std::string failure;
};

Sweep::Sweep(std::vector<Coder> coders, std::vector<int> qualities, bool keep_crops)
    : coders_(std::move(coders)), qualities_(std::move(qualities)), keep_crops_(keep_crops) {
  for (Coder& coder : coders_) {
    coder.options.execution.threads = 1;  // The trials run side by side instead.
    curves_.push_back({coder.name});
  }
}

/// The lowest quality and two more, not up to the highest, where there is nothing to see.
bool Sweep::is_cropped(size_t quality_index) const {
  const size_t count = qualities_.size();
  return quality_index == 0 || quality_index == count / 3 || quality_index == 3 * count / 4;
}

ExitStatus Sweep::measure(std::span<const Picture> pictures, int threads, Progress& progress) {
  std::vector<std::optional<Region>> regions(pictures.size());
  for (size_t i = 0; keep_crops_ && i < pictures.size() && crops_.size() + i < kMostCroppedImages; ++i) {
    regions[i] = busiest_region(pictures[i].image.view());
  }

  std::vector<Trial> trials(pictures.size() * steps_per_picture());
  parallel_for(trials.size(), threads, [&](size_t i) {
    const size_t picture = i / steps_per_picture();
    const Coder& coder = coders_[i / qualities_.size() % coders_.size()];
    const size_t quality = i % qualities_.size();
    try {
      trials[i].result = code_once(coder, pictures[picture].image.view(), qualities_[quality],
                                   is_cropped(quality) ? regions[picture] : std::nullopt);
    } catch (const MissingProgram&) {
      throw;
    } catch (const std::exception& failure) {
      trials[i].failure = describe_failure(
          fmt::format("{}: {} at quality {}", pictures[picture].name, coder.name, qualities_[quality]),
          failure);
    }
    progress.advance();
  });

  ExitStatus status = ExitStatus::kDone;
  for (size_t i = 0; i < pictures.size(); ++i) {
    const auto own_trials = std::span(trials).subspan(i * steps_per_picture(), steps_per_picture());
    status = worse(status, record(pictures[i], regions[i], own_trials));
  }
  return status;
}

ExitStatus Sweep::record(const Picture& picture, const std::optional<Region>& region,
                         std::span<Trial> trials) {
  ExitStatus status = ExitStatus::kDone;
  std::vector<CurveCrops> crops;
  for (size_t i = 0; i < curves_.size(); ++i) {
    const std::span<Trial> line = trials.subspan(i * qualities_.size(), qualities_.size());
    const auto failed = std::ranges::find_if(line, [](const Trial& trial) { return !trial.failure.empty(); });
    if (failed != line.end()) {
      print_error(failed->failure);
      status = ExitStatus::kFailed;
      continue;
    }
    crops.push_back({curves_[i].name, {}});
    for (Trial& trial : line) {
      curves_[i].by_image[picture.name].push_back(trial.result.point);
      if (!trial.result.png.empty()) crops.back().crops.push_back(std::move(trial.result));
    }
    std::ranges::reverse(crops.back().crops);
  }
  if (region)
    crops_.push_back({picture.name, *region, crop_png(picture.image.view(), *region), std::move(crops)});
  return status;
}

std::vector<Curve> Sweep::curves() const {
  std::vector<Curve> curves = curves_;
  std::erase_if(curves, [](const Curve& curve) { return curve.by_image.empty(); });
  return curves;
}

}  // namespace octile::app
