#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "codec/encoder/direct_encoder.h"
#include "codec/encoder/plan.h"
#include "codec/metadata/segments.h"
#include "codec/pixels/checks.h"
#include "codec/search/searching_encoder.h"
#include "octile/encode.h"
#include "transform/simd/default_rounding.h"

namespace octile {

namespace {

/// Gives the plan its segments, which `model` holds. Returns what the plan has already chosen.
EncodeReport complete_plan(const EncodeOptions& options, codec::EncodePlan& plan,
                           codec::MetadataModel& model) {
  EncodeReport report = {static_cast<double>(options.quality), codec::subsampling_of(plan.header),
                         plan.script.progressive, plan.warnings};
  model = codec::model_for_new_picture(options.metadata, plan.header.color_space, report.warnings);
  codec::prepare_to_write(model, report.warnings);
  plan.layout.segments = model.segments;
  plan.search.trailer_bytes = codec::trailer_size(model);
  return report;
}

}  // namespace

class Encoder::Impl {
 public:
  /// Takes over the threads of the `previous` picture, if there was one and they suit.
  Impl(int width, int height, PixelFormat format, ByteSink sink, const EncodeOptions& options,
       const Impl* previous)
      : width_(width),
        height_(height),
        format_(format),
        execution_(options.execution),
        executor_(previous != nullptr && previous->runs_as(execution_)
                      ? previous->executor_
                      : std::make_shared<codec::Executor>(execution_)),
        plan_(codec::plan_for_pixels(width, height, format, options)) {
    report_ = complete_plan(options, plan_, metadata_);
    // What points into a trailer comes before the picture and depends on its size, so the file is then held.
    if (!metadata_.trailer.empty()) final_sink_ = std::exchange(sink, codec::sink_into(held_));
    if (plan_.search.is_needed()) {
      search_.emplace(Search{std::move(sink), {}, {}});
    } else {
      direct_.emplace(plan_, std::move(sink), *executor_);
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
    executor_->enter(Stage::kOther);
  }

  void pull_rows(const RowSource& source) {
    if (rows_written_ > 0) throw Error(ErrorKind::kInvalid, "some rows have already been given");
    if (direct_) {
      direct_->pull_rows(format_, source);
    } else {
      Image pixels(width_, height_, format_);
      source(0, pixels.mutable_view());
      search(pixels.view());
    }
    rows_written_ = height_;
    executor_->enter(Stage::kOther);
  }

  EncodeReport finish() {
    if (rows_written_ < height_) {
      throw Error(ErrorKind::kTruncated, "only " + std::to_string(rows_written_) + " of " +
                                             std::to_string(height_) + " rows were given");
    }
    if (std::exchange(finished_, true)) throw Error(ErrorKind::kInvalid, "the file is already finished");
    direct_ ? direct_->finish() : search_->sink(search_->file);
    if (final_sink_) {
      codec::append_trailer(metadata_, held_);
      final_sink_(held_);
    }
    executor_->enter(Stage::kOther);
    return report_;
  }

 private:
  struct Search {
    ByteSink sink;
    Image pixels;
    Bytes file;
  };

  bool runs_as(const Execution& other) const {
    return other.threads == execution_.threads && other.isa == execution_.isa &&
           other.observer == execution_.observer;
  }

  void search(ImageView image) { search_->file = codec::encode_by_search(image, plan_, *executor_, report_); }

  int width_;
  int height_;
  PixelFormat format_;
  Execution execution_;
  std::shared_ptr<codec::Executor> executor_;
  codec::EncodePlan plan_;
  EncodeReport report_;
  codec::MetadataModel metadata_;
  ByteSink final_sink_;
  Bytes held_;
  std::optional<codec::DirectEncoder> direct_;
  std::optional<Search> search_;
  int rows_written_ = 0;
  bool finished_ = false;
};

Encoder::Encoder(int width, int height, PixelFormat format, ByteSink sink, const EncodeOptions& options) {
  reset(width, height, format, std::move(sink), options);
}

Encoder::Encoder(Encoder&&) noexcept = default;
Encoder& Encoder::operator=(Encoder&&) noexcept = default;
Encoder::~Encoder() = default;

void Encoder::write_rows(ImageView rows) {
  const simd::DefaultRounding rounding;
  impl_->write_rows(rows);
}

void Encoder::pull_rows(const RowSource& source) {
  const simd::DefaultRounding rounding;
  impl_->pull_rows(source);
}

EncodeReport Encoder::finish() { return impl_->finish(); }

void Encoder::reset(int width, int height, PixelFormat format, ByteSink sink, const EncodeOptions& options) {
  const simd::DefaultRounding rounding;
  impl_ = std::make_unique<Impl>(width, height, format, std::move(sink), options, impl_.get());
}

Bytes encode(ImageView image, const EncodeOptions& options, EncodeReport* report) {
  Bytes file;
  Encoder encoder(image.width, image.height, image.format, codec::sink_into(file), options);
  // Room for two bits a pixel spares most large files their moves.
  if (const size_t likely = static_cast<size_t>(image.width) * image.height / 4; likely > 1 << 17)
    file.reserve(likely);
  encoder.write_rows(image);
  EncodeReport chosen = encoder.finish();
  if (file.size() < file.capacity() / 4) file.shrink_to_fit();
  if (report != nullptr) *report = std::move(chosen);
  return file;
}

Bytes encode_planes(const PlanarView& planes, const EncodeOptions& options, EncodeReport* report) {
  const simd::DefaultRounding rounding;
  codec::Executor executor(options.execution);
  codec::EncodePlan plan = codec::plan_for_planes(planes, options);
  codec::MetadataModel metadata;
  EncodeReport chosen = complete_plan(options, plan, metadata);
  Bytes file;
  codec::DirectEncoder encoder(plan, codec::sink_into(file), executor);
  encoder.write_rows(planes);
  encoder.finish();
  codec::append_trailer(metadata, file);
  executor.enter(Stage::kOther);
  if (report != nullptr) *report = std::move(chosen);
  return file;
}

Bytes encode_tables(const EncodeOptions& options) {
  const simd::DefaultRounding rounding;
  const codec::Executor executor(options.execution);
  EncodeOptions abbreviated = options;
  abbreviated.abbreviated = true;
  abbreviated.scans.clear();
  const bool inks = options.color_space && codec::has_black_ink(*options.color_space);
  const codec::EncodePlan plan =
      codec::plan_for_pixels(1, 1, inks ? PixelFormat::kCmyk : PixelFormat::kRgb, abbreviated);
  Bytes stream;
  codec::Writer(codec::sink_into(stream), executor.isa()).put_tables_stream(plan.header, plan.layout);
  return stream;
}

}  // namespace octile
