#include <optional>
#include <utility>

#include "codec/decoder/picture_decoder.h"
#include "codec/markers/file_model.h"
#include "codec/pixels/channels.h"
#include "codec/pixels/checks.h"
#include "octile/decode.h"
#include "transform/simd/default_rounding.h"

namespace octile {
namespace {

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
  Impl(codec::Input input, const DecodeOptions& options) : options_(options), executor_(options.execution) {
    codec::choose_inverse(options);  // Bad options are refused before any input is needed.
    open(std::move(input));
  }

  void open(codec::Input input) {
    picture_.reset();
    parser_.emplace(std::move(input), options_.strict);
    take_header();
  }

  /// Lets the parser see what was pushed, unless that is the entropy decoder's to read.
  void take_pushed_bytes() {
    if (!picture_) {
      parser_->advance();
      take_header();
    }
    read_past_picture();
  }

  codec::Input& pushed_input() {
    if (parser_->input().takes_pushes()) return parser_->input();
    throw Error(ErrorKind::kInvalid, "this decoder's input has ended, or was never to be pushed");
  }

  bool has_header() const { return picture_.has_value(); }

  codec::PictureDecoder& picture() {
    if (!picture_) throw Error(ErrorKind::kInvalid, "the header has not arrived yet");
    return *picture_;
  }

  codec::Parser& parser() { return *parser_; }

  void set_format(PixelFormat wanted) {
    if (picture().has_begun())
      throw Error(ErrorKind::kInvalid, "the pixel format cannot change once rows have been read");
    if (wanted < PixelFormat::kGray || wanted > PixelFormat::kRgb16)
      throw Error(ErrorKind::kInvalid, "there is no such pixel format");
    if (wanted == PixelFormat::kCmyk && !codec::has_black_ink(parser_->header().color_space)) {
      throw Error(ErrorKind::kUnsupported, "only a CMYK or YCCK file can be decoded to CMYK");
    }
    format = wanted;
    const Bytes& profile = parser_->header().metadata.icc_profile;
    metadata.icc_profile = codec::profile_fits(profile, space_of_format(format)) ? profile : Bytes();
  }

  int read_rows(MutableImageView rows) {
    const simd::DefaultRounding rounding;
    codec::check_rows(rows, picture().region().width, format);
    const int count = picture_->read_rows(rows);
    read_past_picture();
    return count;
  }

  bool read_planes(const MutablePlanarView& planes) {
    const simd::DefaultRounding rounding;
    const bool is_done = picture().read_planes(planes);
    read_past_picture();
    return is_done;
  }

  PixelFormat format = PixelFormat::kRgb;
  Metadata metadata;
  Bytes kept_file;

 private:
  void take_header() {
    if (!parser_->has_header()) return;
    const simd::DefaultRounding rounding;
    picture_.emplace(*parser_, options_, executor_);
    fit_metadata();
    set_format(options_.format.value_or(natural_format(parser_->header())));
  }

  void fit_metadata() {
    const Header& header = parser_->header();
    metadata = header.metadata;
    const int turn = picture_->orientation();
    if (turn == 1 && options_.scale_eighths == 8 && !options_.crop) return;
    metadata.follow({header.width, header.height, options_.scale_eighths / 8.0, turn, picture_->region(),
                     false, turn != 1 ? std::optional(1) : std::nullopt},
                    parser_->diagnostics().report.warnings);
  }

  /// Completes the report, as far as the input has come.
  void read_past_picture() {
    executor_.enter(Stage::kOther);
    if (!picture_ || !picture_->is_done()) return;
    parser_->skip_to_end();
    if (parser_->input().takes_pushes()) return;  // Damage may yet put later segments in doubt.
    const std::span<const codec::Segment> late =
        codec::trusted_segments(*parser_).subspan(parser_->leading_segments().size());
    if (late.empty()) return;
    codec::warn_once("metadata after the first scan is left out: " + codec::name_of(late[0]) +
                         (late.size() > 1 ? ", and more" : ""),
                     parser_->diagnostics().report.warnings);
  }

  DecodeOptions options_;
  codec::Executor executor_;
  std::optional<codec::Parser> parser_;
  std::optional<codec::PictureDecoder> picture_;
};

Decoder::Decoder(std::span<const uint8_t> jpeg, const DecodeOptions& options)
    : impl_(std::make_unique<Impl>(codec::Input(jpeg), options)) {}
Decoder::Decoder(ByteSource source, const DecodeOptions& options)
    : impl_(std::make_unique<Impl>(codec::Input(std::move(source)), options)) {}
Decoder::Decoder(const DecodeOptions& options) : impl_(std::make_unique<Impl>(codec::Input(), options)) {}
Decoder::Decoder(Decoder&&) noexcept = default;
Decoder& Decoder::operator=(Decoder&&) noexcept = default;
Decoder::~Decoder() = default;

void Decoder::reset() { impl_->open(codec::Input()); }
void Decoder::reset(std::span<const uint8_t> jpeg) { impl_->open(codec::Input(jpeg)); }
void Decoder::reset_and_keep(Bytes jpeg) {
  impl_->kept_file = std::move(jpeg);
  reset(impl_->kept_file);
}

void Decoder::push(std::span<const uint8_t> bytes) {
  impl_->pushed_input().push(bytes);
  impl_->take_pushed_bytes();
}

void Decoder::end_input() {
  impl_->pushed_input().end();
  impl_->take_pushed_bytes();
}

bool Decoder::has_header() const { return impl_->has_header(); }
const Header& Decoder::header() const { return impl_->parser().header(); }
int Decoder::width() const { return impl_->picture().region().width; }
int Decoder::height() const { return impl_->picture().region().height; }
PixelFormat Decoder::format() const { return impl_->format; }
const Metadata& Decoder::metadata() const { return impl_->metadata; }
void Decoder::set_format(PixelFormat format) { impl_->set_format(format); }
int Decoder::read_rows(MutableImageView rows) { return impl_->read_rows(rows); }
bool Decoder::read_planes(const MutablePlanarView& planes) { return impl_->read_planes(planes); }
const DecodeReport& Decoder::report() const { return impl_->parser().diagnostics().report; }

Decoded decode(std::span<const uint8_t> jpeg, const DecodeOptions& options) {
  Decoder decoder(jpeg, options);
  Image image(decoder.width(), decoder.height(), decoder.format());
  decoder.read_rows(image.mutable_view());
  return {std::move(image), decoder.metadata(), decoder.report()};
}

}  // namespace octile
