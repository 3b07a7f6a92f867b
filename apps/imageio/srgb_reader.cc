#include "apps/imageio/srgb_reader.h"

#include <utility>

#include "apps/imageio/profile.h"
#include "apps/threads/parallel.h"

namespace octile::app {
namespace {

class SrgbReader final : public ImageReader {
 public:
  SrgbReader(std::unique_ptr<ImageReader> source, int threads)
      : source_(std::move(source)),
        threads_(threads),
        metadata_(source_->metadata()),
        converter_(metadata_.icc_profile, source_->shape().format) {
    metadata_.icc_profile.clear();
  }

  Shape shape() const override {
    Shape shape = source_->shape();
    if (shape.format == PixelFormat::kCmyk) shape.format = PixelFormat::kRgb;
    return shape;
  }

  const Metadata& metadata() const override { return metadata_; }

  ImageView next_band() override {
    const ImageView stored = source_->next_band();
    if (stored.height == 0) return {};
    if (band_.height() < stored.height) band_ = Image(stored.width, stored.height, shape().format);
    parallel_for(stored.height, threads_, [&](size_t y) {
      converter_.convert(stored.row(y), band_.mutable_view().row(y), stored.width);
    });
    return band_.view().rows(0, stored.height);
  }

  ReadReport report() const override {
    ReadReport report = source_->report();
    const bool has_inks = source_->shape().format == PixelFormat::kCmyk;
    if (!converter_.uses_profile() && !source_->metadata().icc_profile.empty()) {
      report.warnings.emplace_back(has_inks ? "the CMYK profile is damaged, so the colours are approximate"
                                            : "the colour profile was dropped: it is damaged");
    } else if (!has_inks) {
      report.notes.emplace_back("the colours were converted to sRGB, and the profile was dropped");
    }
    return report;
  }

 private:
  const std::unique_ptr<ImageReader> source_;
  const int threads_;
  Metadata metadata_;
  const SrgbConverter converter_;
  Image band_;
};

}  // namespace

std::unique_ptr<ImageReader> convert_to_srgb(std::unique_ptr<ImageReader> source, int threads) {
  return std::make_unique<SrgbReader>(std::move(source), threads);
}

}  // namespace octile::app
