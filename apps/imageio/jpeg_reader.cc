#include "apps/imageio/jpeg_reader.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "apps/imageio/format.h"
#include "apps/imageio/profile.h"
#include "apps/imageio/srgb_reader.h"
#include "apps/threads/read_ahead.h"

namespace octile::app {
namespace {

std::span<const uint8_t> take_whole_jpeg(InputFile& file) {
  require_jpeg(file.peek(kSniffedBytes));
  return file.take_rest();
}

class JpegReader final : public ImageReader {
 public:
  JpegReader(InputFile& file, const DecodeOptions& options, JpegPurpose purpose, JpegKeeps keeps)
      : whole_(purpose == JpegPurpose::kEncoding ? take_whole_jpeg(file) : std::span<const uint8_t>()),
        decoder_(whole_.empty() ? make_decoder(file, options) : Decoder(whole_, options)),
        threads_(options.execution.threads),
        decodes_ahead_(threads_ > 1 && purpose == JpegPurpose::kDecoding) {
    if (!keeps.depth && shape().has_16_bits())
      decoder_.set_format(shape().is_gray() ? PixelFormat::kGray : PixelFormat::kRgb);
    // The decoder turns inks into RGB too, but knows nothing of profiles.
    const Header& header = decoder_.header();
    const bool has_inks = header.color_space == ColorSpace::kCmyk || header.color_space == ColorSpace::kYcck;
    if (has_inks && (keeps.inks || profile_space(header.metadata.icc_profile) == ProfileSpace::kCmyk))
      decoder_.set_format(PixelFormat::kCmyk);
    if (!whole_.empty()) read_trailer();
  }

  Shape shape() const override { return {decoder_.width(), decoder_.height(), decoder_.format()}; }

  const Metadata& metadata() const override { return with_trailer_ ? *with_trailer_ : decoder_.metadata(); }

  ImageView next_band() override {
    const Shape picture = shape();
    if (!bands_) start_decoding(picture);
    const std::span<const uint8_t> band = bands_->next();
    if (band.empty()) return {};
    return {band.data(), picture.width, static_cast<int>(band.size() / picture.row_bytes()), picture.format};
  }

  ReadReport report() const override {
    const DecodeReport& decoded = decoder_.report();
    ReadReport report = {decoded.damaged, decoded.warnings, {}};
    for (const std::string& warning : trailer_warnings_) {
      if (std::ranges::count(report.warnings, warning) == 0) report.warnings.push_back(warning);
    }
    if (whole_.empty()) report.unread_trailer_bytes = decoded.trailing_bytes;
    return report;
  }

 private:
  /// Writing a band to a file takes half as long as decoding it, so the next one is decoded meanwhile.
  void start_decoding(Shape picture) {
    const size_t row_bytes = picture.row_bytes();
    const size_t depth = decodes_ahead_ ? 2 : 1;
    bands_.emplace(uint64_t{row_bytes} * picture.height, row_bytes * band_height(depth * row_bytes, threads_),
                   depth, [this, picture, row_bytes](std::span<uint8_t> band) {
                     decoder_.read_rows({band.data(), picture.width,
                                         static_cast<int>(band.size() / row_bytes), picture.format});
                   });
  }

  /// The decoder's metadata ends at the first scan. A gain map or clip is found here, and turned upright
  /// together with the segments that name it.
  void read_trailer() {
    std::vector<Attachment> trailer = read_metadata(whole_).trailer;
    if (trailer.empty()) return;
    const Header& header = decoder_.header();
    Metadata& metadata = with_trailer_.emplace(header.metadata);
    metadata.trailer = std::move(trailer);
    metadata.icc_profile = decoder_.metadata().icc_profile;
    if (const int turn = metadata.orientation(); turn != decoder_.metadata().orientation())
      metadata.follow({.width = header.width, .height = header.height, .turn = turn, .orientation = 1},
                      trailer_warnings_);
  }

  const std::span<const uint8_t> whole_;  ///< Empty if the file streams
  Decoder decoder_;
  std::optional<Metadata> with_trailer_;
  std::vector<std::string> trailer_warnings_;
  const int threads_;
  const bool decodes_ahead_;
  std::optional<ReadAhead> bands_;  ///< Last, so that its thread ends before the rest is destroyed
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
