#include "apps/imageio/jpeg_reader.h"

#include <algorithm>
#include <optional>

#include "apps/base/text.h"
#include "apps/imageio/format.h"
#include "apps/imageio/profile.h"
#include "apps/threads/parallel.h"

namespace octile::app {
namespace {

Decoder make_decoder(InputFile& file, const DecodeOptions& options) {
  file.stream();
  require_jpeg(file.peek(kSniffedBytes));
  if (file.in_memory()) return Decoder(file.take_rest(), options);
  return Decoder([&file](std::span<uint8_t> buffer) { return file.read(buffer); }, options);
}

class JpegReader final : public ImageReader {
 public:
  JpegReader(InputFile& file, const DecodeOptions& options, JpegPurpose purpose)
      : decoder_(make_decoder(file, options)), purpose_(purpose), threads_(options.execution.threads) {
    shape_ = {decoder_.width(), decoder_.height(), decoder_.format()};
    if (purpose == JpegPurpose::kEncoding && shape_.has_16_bits()) {
      shape_.format = shape_.is_gray() ? PixelFormat::kGray : PixelFormat::kRgb;
      decoder_.set_format(shape_.format);
    }
    use_ink_profile();
    metadata_ = decoder_.metadata();
    const int rows = std::min(band_height(shape_.row_bytes(), threads_), shape_.height);
    band_ = Image(shape_.width, rows, shape_.format);
    if (inks_) {
      metadata_.icc_profile.clear();  // The pixels will be sRGB, which is what no profile means.
      ink_band_ = Image(shape_.width, rows, PixelFormat::kCmyk);
    }
  }

  Shape shape() const override { return shape_; }

  const Metadata& metadata() const override { return metadata_; }

  ImageView next_band() override {
    if (next_row_ == shape_.height) return {};
    const int count = decoder_.read_rows((inks_ ? ink_band_ : band_).mutable_view());
    next_row_ += count;
    if (inks_) {
      parallel_for(count, threads_, [&](size_t y) {
        inks_->convert(ink_band_.view().row(y), band_.mutable_view().row(y), shape_.width);
      });
    }
    return band_.view().rows(0, count);
  }

  ReadReport report() const override {
    constexpr size_t kSmallestPicture = 100;  // Fewer bytes than this are padding.
    const DecodeReport& decoded = decoder_.report();
    ReadReport report = {decoded.damaged, decoded.warnings, {}};
    report.warnings.insert(report.warnings.end(), warnings_.begin(), warnings_.end());
    if (purpose_ == JpegPurpose::kEncoding && decoded.trailing_bytes >= kSmallestPicture) {
      report.warnings.push_back(
          "the " + readable_size(decoded.trailing_bytes) +
          " after the picture (a gain map, a motion clip, a second picture or the like) are dropped");
    }
    return report;
  }

 private:
  void use_ink_profile() {
    const Header& header = decoder_.header();
    const bool has_inks = header.color_space == ColorSpace::kCmyk || header.color_space == ColorSpace::kYcck;
    if (!has_inks || profile_space(header.metadata.icc_profile) != ProfileSpace::kCmyk) return;
    if (!inks_.emplace(header.metadata.icc_profile).uses_profile()) {
      inks_.reset();
      warnings_.emplace_back("the CMYK profile is damaged, so the colours are approximate");
      return;
    }
    decoder_.set_format(PixelFormat::kCmyk);
    shape_.format = PixelFormat::kRgb;
  }

  Decoder decoder_;
  const JpegPurpose purpose_;
  const int threads_;
  Shape shape_;
  Metadata metadata_;
  std::vector<std::string> warnings_;
  std::optional<CmykConverter> inks_;
  Image ink_band_;
  Image band_;
  int next_row_ = 0;
};

}  // namespace

std::unique_ptr<ImageReader> open_jpeg(InputFile& file, const DecodeOptions& options, JpegPurpose purpose) {
  return std::make_unique<JpegReader>(file, options, purpose);
}

}  // namespace octile::app
