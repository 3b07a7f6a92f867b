#include <algorithm>
#include <string>
#include <utility>

#include "codec/color/to_pixels.h"
#include "codec/decoder/reconstructor.h"
#include "codec/metadata/segments.h"
#include "codec/pixels/checks.h"
#include "codec/pixels/orient.h"
#include "codec/scans/scans.h"
#include "octile/decode.h"

namespace octile {
namespace {

const BlockTransform& choose_inverse(const DecodeOptions& options) {
  const int size = options.scale_eighths;
  if (size < 1 || size > codec::kMaxBlockSize)
    throw Error(ErrorKind::kInvalid, "the scale must be from 1/8 to 16/8");
  if (options.transform == nullptr) {
    return default_transform().has_inverse(size) ? default_transform() : find_transform("stasinski");
  }
  if (options.transform->has_inverse(size)) return *options.transform;
  std::string others;
  for (const BlockTransform* other : built_in_transforms()) {
    if (other->has_inverse(size)) others += (others.empty() ? "" : ", ") + std::string(other->name());
  }
  throw Error(ErrorKind::kUnsupported, "a scale of " + std::to_string(size) +
                                           "/8 needs an inverse DCT of length " + std::to_string(size) +
                                           ", which " + std::string(options.transform->name()) +
                                           " lacks; these have it: " + others);
}

PixelFormat natural_format(const Header& header) {
  if (header.color_space == ColorSpace::kGray)
    return header.precision > 8 ? PixelFormat::kGray16 : PixelFormat::kGray;
  return header.precision > 8 ? PixelFormat::kRgb16 : PixelFormat::kRgb;
}

ColorSpace space_of_format(PixelFormat format) {
  return codec::is_gray(format)         ? ColorSpace::kGray
         : format == PixelFormat::kCmyk ? ColorSpace::kCmyk
                                        : ColorSpace::kRgb;
}

}  // namespace

class Decoder::Impl {
 public:
  Impl(codec::Input input, const DecodeOptions& options)
      : executor(options.execution),
        transform(choose_inverse(options)),
        parser(std::move(input), options.strict),
        geometry(codec::Frame(parser.header()), options.scale_eighths, transform),
        orientation(options.orient ? parser.header().metadata.orientation() : 1) {
    codec::check_limits(parser, options.execution);
    codec::check_pixel_limit(geometry.width, geometry.height, options.execution);
    set_format(options.format.value_or(natural_format(parser.header())));
  }

  int width() const { return codec::swaps_sides(orientation) ? geometry.height : geometry.width; }
  int height() const { return codec::swaps_sides(orientation) ? geometry.width : geometry.height; }

  void set_format(PixelFormat wanted) {
    if (reconstructor_)
      throw Error(ErrorKind::kInvalid, "the pixel format cannot change once rows have been read");
    if (wanted == PixelFormat::kCmyk && !codec::has_black_ink(parser.header().color_space)) {
      throw Error(ErrorKind::kUnsupported, "only a CMYK or YCCK file can be decoded to CMYK");
    }
    format = wanted;
    metadata = parser.header().metadata;
    if (!codec::profile_fits(metadata.icc_profile, space_of_format(format))) metadata.icc_profile.clear();
    if (orientation != 1) metadata.set_orientation(1);
    if (metadata.density && codec::swaps_sides(orientation))
      std::swap(metadata.density->x, metadata.density->y);
  }

  void start() {
    if (reconstructor_) return;
    streaming_ = codec::can_stream(parser);
    if (!streaming_) planes_ = codec::decode_all_scans(parser, executor);
    source_ = streaming_ ? codec::stream_scan(parser, executor)
                         : std::make_unique<codec::PlaneSource>(geometry.frame, planes_);
    executor.enter(Stage::kOther);
    reconstructor_ =
        codec::make_reconstructor(parser.header(), geometry, transform, format, *source_, executor);
    if (orientation != 1) {
      stored_ = Image(geometry.width, geometry.height, format);
      reconstructor_->read_rows(stored_.mutable_view());
    }
  }

  int read_rows(MutableImageView rows) {
    codec::check_rows(rows, width(), format);
    rows.height = std::min(rows.height, height() - next_row_);
    if (rows.height == 0) return 0;
    start();
    if (orientation == 1) {
      reconstructor_->read_rows(rows);
    } else {
      turn(rows);
    }
    executor.enter(Stage::kOther);
    next_row_ += rows.height;
    if (next_row_ == height() && streaming_) parser.skip_to_end();
    return rows.height;
  }

  codec::Executor executor;
  const BlockTransform& transform;
  codec::Parser parser;
  const codec::Geometry geometry;
  const int orientation;
  PixelFormat format = PixelFormat::kRgb;
  Metadata metadata;

 private:
  void turn(MutableImageView rows) {
    constexpr int kTaskRows = 64;
    executor.run(codec::ceil_div(rows.height, kTaskRows), [&](int task, int /*worker*/) {
      const int first = task * kTaskRows;
      codec::copy_upright(stored_.view(), orientation, next_row_ + first,
                          rows.rows(first, std::min(kTaskRows, rows.height - first)));
    });
  }

  bool streaming_ = false;
  std::vector<CoefficientPlane> planes_;
  std::unique_ptr<codec::McuSource> source_;
  std::unique_ptr<codec::Reconstructor> reconstructor_;
  Image stored_;  // The whole picture, if it must be turned
  int next_row_ = 0;
};

Decoder::Decoder(std::span<const uint8_t> jpeg, const DecodeOptions& options)
    : impl_(std::make_unique<Impl>(codec::Input(jpeg), options)) {}
Decoder::Decoder(ByteSource source, const DecodeOptions& options)
    : impl_(std::make_unique<Impl>(codec::Input(std::move(source)), options)) {}
Decoder::Decoder(Decoder&&) noexcept = default;
Decoder& Decoder::operator=(Decoder&&) noexcept = default;
Decoder::~Decoder() = default;

const Header& Decoder::header() const { return impl_->parser.header(); }
int Decoder::width() const { return impl_->width(); }
int Decoder::height() const { return impl_->height(); }
PixelFormat Decoder::format() const { return impl_->format; }
const Metadata& Decoder::metadata() const { return impl_->metadata; }
void Decoder::set_format(PixelFormat format) { impl_->set_format(format); }
int Decoder::read_rows(MutableImageView rows) { return impl_->read_rows(rows); }
const DecodeReport& Decoder::report() const { return impl_->parser.findings().report; }

Decoded decode(std::span<const uint8_t> jpeg, const DecodeOptions& options) {
  Decoder decoder(jpeg, options);
  Image image(decoder.width(), decoder.height(), decoder.format());
  decoder.read_rows(image.mutable_view());
  return {std::move(image), decoder.metadata(), decoder.report()};
}

}  // namespace octile
