#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "codec/encoder/direct_encoder.h"
#include "codec/encoder/settings.h"
#include "codec/metadata/segments.h"
#include "codec/pixels/checks.h"
#include "codec/search/searching_encoder.h"
#include "octile/encode.h"

namespace octile {

class Encoder::Impl {
 public:
  Impl(int width, int height, PixelFormat format, ByteSink sink, const EncodeOptions& options)
      : width_(width), height_(height), format_(format), executor_(options.execution) {
    codec::check_settings(width, height, format, options);
    constexpr int kLibjpegMaxSide = 65500;
    if (std::max(width, height) > kLibjpegMaxSide) {
      report_.warnings.emplace_back(
          "libjpeg, and so most programs, cannot read a picture with a side over 65500 pixels");
    }
    if (std::ranges::any_of(options.quant_tables,
                            [](const QuantTable& table) { return std::ranges::max(table) > 255; })) {
      report_.warnings.emplace_back(
          "quantisation steps are limited to 255, the most that baseline JPEG holds");
    }
    report_.quality = options.quality;
    report_.subsampling = codec::default_subsampling(format, options);
    report_.progressive = options.progressive.value_or(false);
    Header header = codec::make_header(width, height, report_.subsampling);
    segments_ = codec::make_segments(options.metadata, header.color_space, report_.warnings);
    layout_ = {segments_,
               options.effort == 0 ? codec::HuffmanChoice::kStandard : codec::HuffmanChoice::kOptimal,
               options.restart_rows};
    if (codec::needs_search(options)) {
      search_.emplace(Search{options, std::move(sink), {}, {}});
    } else {
      codec::set_scaled_tables(options, options.quality, header);
      direct_.emplace(std::move(header), format, options, layout_, std::move(sink), executor_);
    }
  }

  void write_rows(ImageView rows) {
    codec::check_rows(rows, width_, format_);
    if (rows.height > height_ - rows_written_)
      throw Error(ErrorKind::kInvalid, "there are more rows than the picture has");
    if (direct_) {
      direct_->write_rows(rows);
    } else if (rows.height == height_) {
      search(rows);
    } else {
      if (search_->pixels.height() == 0) search_->pixels = Image(width_, height_, format_);
      for (int y = 0; y < rows.height; ++y) {
        std::copy_n(rows.row(y), rows.row_bytes(), search_->pixels.mutable_view().row(rows_written_ + y));
      }
      if (rows.height > 0 && rows_written_ + rows.height == height_) search(search_->pixels.view());
    }
    rows_written_ += rows.height;
    executor_.enter(Stage::kOther);
  }

  void pull_rows(const RowSource& source) {
    if (rows_written_ > 0) throw Error(ErrorKind::kInvalid, "some rows have already been given");
    if (direct_) {
      direct_->pull_rows(source);
    } else {
      Image pixels(width_, height_, format_);
      source(0, pixels.mutable_view());
      search(pixels.view());
    }
    rows_written_ = height_;
    executor_.enter(Stage::kOther);
  }

  EncodeReport finish() {
    if (rows_written_ < height_) {
      throw Error(ErrorKind::kTruncated, "only " + std::to_string(rows_written_) + " of " +
                                             std::to_string(height_) + " rows were given");
    }
    if (std::exchange(finished_, true)) throw Error(ErrorKind::kInvalid, "the file is already finished");
    direct_ ? direct_->finish() : search_->sink(search_->file);
    executor_.enter(Stage::kOther);
    return report_;
  }

 private:
  struct Search {
    EncodeOptions options;
    ByteSink sink;
    Image pixels;
    Bytes file;
  };

  void search(ImageView image) {
    search_->file = codec::encode_by_search(image, search_->options, layout_, executor_, report_);
  }

  int width_;
  int height_;
  PixelFormat format_;
  codec::Executor executor_;
  EncodeReport report_;
  std::vector<codec::Segment> segments_;
  codec::FileLayout layout_;
  std::optional<codec::DirectEncoder> direct_;
  std::optional<Search> search_;
  int rows_written_ = 0;
  bool finished_ = false;
};

Encoder::Encoder(int width, int height, PixelFormat format, ByteSink sink, const EncodeOptions& options)
    : impl_(std::make_unique<Impl>(width, height, format, std::move(sink), options)) {}
Encoder::Encoder(Encoder&&) noexcept = default;
Encoder& Encoder::operator=(Encoder&&) noexcept = default;
Encoder::~Encoder() = default;

void Encoder::write_rows(ImageView rows) { impl_->write_rows(rows); }
void Encoder::pull_rows(const RowSource& source) { impl_->pull_rows(source); }
EncodeReport Encoder::finish() { return impl_->finish(); }

Bytes encode(ImageView image, const EncodeOptions& options, EncodeReport* report) {
  Bytes file;
  Encoder encoder(image.width, image.height, image.format, codec::sink_into(file), options);
  encoder.write_rows(image);
  EncodeReport chosen = encoder.finish();
  if (report != nullptr) *report = std::move(chosen);
  return file;
}

}  // namespace octile
