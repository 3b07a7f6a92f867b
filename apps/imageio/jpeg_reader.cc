#include "apps/imageio/jpeg_reader.h"

#include <algorithm>

#include "apps/base/text.h"
#include "apps/imageio/format.h"
#include "apps/imageio/profile.h"
#include "apps/imageio/srgb_reader.h"

namespace octile::app {
namespace {

class JpegReader final : public ImageReader {
 public:
  JpegReader(InputFile& file, const DecodeOptions& options, JpegPurpose purpose, JpegKeeps keeps)
      : decoder_(make_decoder(file, options)), purpose_(purpose) {
    if (!keeps.depth && shape().has_16_bits())
      decoder_.set_format(shape().is_gray() ? PixelFormat::kGray : PixelFormat::kRgb);
    // The decoder turns inks into RGB too, but knows nothing of profiles.
    const Header& header = decoder_.header();
    const bool has_inks = header.color_space == ColorSpace::kCmyk || header.color_space == ColorSpace::kYcck;
    if (has_inks && (keeps.inks || profile_space(header.metadata.icc_profile) == ProfileSpace::kCmyk))
      decoder_.set_format(PixelFormat::kCmyk);
    const int rows = std::min(band_height(shape().row_bytes(), options.execution.threads), decoder_.height());
    band_ = Image(decoder_.width(), rows, decoder_.format());
  }

  Shape shape() const override { return {decoder_.width(), decoder_.height(), decoder_.format()}; }

  const Metadata& metadata() const override { return decoder_.metadata(); }

  ImageView next_band() override {
    if (next_row_ == decoder_.height()) return {};
    const int count = decoder_.read_rows(band_.mutable_view());
    next_row_ += count;
    return band_.view().rows(0, count);
  }

  ReadReport report() const override {
    constexpr size_t kSmallestPicture = 100;  // Fewer bytes than this are padding.
    const DecodeReport& decoded = decoder_.report();
    ReadReport report = {decoded.damaged, decoded.warnings, {}};
    if (purpose_ == JpegPurpose::kEncoding && decoded.trailing_bytes >= kSmallestPicture) {
      report.warnings.push_back(
          "the " + readable_size(decoded.trailing_bytes) +
          " after the picture (a gain map, a motion clip, a second picture or the like) are dropped");
    }
    return report;
  }

 private:
  Decoder decoder_;
  const JpegPurpose purpose_;
  Image band_;
  int next_row_ = 0;
};

}  // namespace

Decoder make_decoder(InputFile& file, const DecodeOptions& options) {
  file.stream();
  require_jpeg(file.peek(kSniffedBytes));
  if (file.in_memory()) return Decoder(file.take_rest(), options);
  return Decoder([&file](std::span<uint8_t> buffer) { return file.read(buffer); }, options);
}

std::unique_ptr<ImageReader> open_jpeg(InputFile& file, const DecodeOptions& options, JpegPurpose purpose,
                                       JpegKeeps keeps) {
  auto reader = std::make_unique<JpegReader>(file, options, purpose, keeps);
  if (keeps.inks || reader->shape().format != PixelFormat::kCmyk) return reader;
  return convert_to_srgb(std::move(reader), options.execution.threads);
}

}  // namespace octile::app
