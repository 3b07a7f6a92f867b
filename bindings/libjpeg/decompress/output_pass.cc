#include "bindings/libjpeg/decompress/output_pass.h"

#include <algorithm>
#include <utility>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/rows.h"
#include "bindings/libjpeg/common/tables.h"
#include "bindings/libjpeg/decompress/ac_prediction.h"
#include "codec/decoder/sample_decoder.h"

namespace octile::libjpeg {
namespace {

/// The program chose the scale, so a transform that lacks one of its lengths gives way to one that has all.
const BlockTransform& transform_for_scale(j_decompress_ptr cinfo, const BlockTransform& preferred) {
  for (const BlockTransform* transform : {&preferred, &default_transform()}) {
    const auto has_length = [transform](const jpeg_component_info& c) {
      return transform->has_inverse(block_size(c));
    };
    if (transform->has_inverse(least_block_size(cinfo)) &&
        std::ranges::all_of(components_of(cinfo), has_length))
      return *transform;
  }
  return find_transform("stasinski");
}

/// The codec has no pixels of two channels, which TIFF uses for grey with alpha. So it gets the second
/// component once more, as a third.
class SecondComponentTwice : public codec::McuSource {
 public:
  explicit SecondComponentTwice(codec::McuSource& source) : source_(source) {}

  int prepare(int first, int end) override { return source_.prepare(first, end); }

  codec::McuRun run(int mcu_x, int mcu_y, int mcus, codec::Buffer<CoefficientBlock>& scratch) const override {
    codec::McuRun run = source_.run(mcu_x, mcu_y, mcus, scratch);
    run.grids[2] = run.grids[1];
    return run;
  }

 private:
  codec::McuSource& source_;
};

Header header_for_output(j_decompress_ptr cinfo, Header header) {
  if (header.components.size() == 2 && !cinfo->raw_data_out)
    header.components.push_back(header.components[1]);
  return header;
}

/// Five bits of red, six of green and five of blue, in the machine's byte order.
void pack_565(const uint8_t* rgb, int width, int y, bool dithers, uint8_t* packed) {
  for (int x = 0; x < width; ++x, rgb += 3) {
    const int noise = dithers ? bayer_threshold(x, y) : 0;
    const auto top_bits = [noise](int value, int bits) {
      return std::min(value + (noise >> bits), 255) >> (8 - bits);
    };
    const auto pixel =
        static_cast<uint16_t>(top_bits(rgb[0], 5) << 11 | top_bits(rgb[1], 6) << 5 | top_bits(rgb[2], 5));
    std::memcpy(packed + 2 * x, &pixel, 2);
  }
}

}  // namespace

OutputPass::OutputPass(j_decompress_ptr cinfo, ScanDecoder& decoder, const BlockTransform& preferred)
    : cinfo_(cinfo),
      decoder_(decoder),
      transform_(transform_for_scale(cinfo, preferred)),
      header_(header_for_output(cinfo, decoder.header())),
      geometry_(header_, least_block_size(cinfo), transform_),
      columns_(geometry_.width) {
  if (!cinfo->raw_data_out) choose_conversion();
  if (cinfo->do_fancy_upsampling && least_block_size(cinfo) > 1) return;
  for (codec::PlaneGeometry& plane : geometry_.planes) plane.filters_across = plane.filters_down = false;
}

void OutputPass::choose_conversion() {
  const J_COLOR_SPACE stored = cinfo_->jpeg_color_space;
  const J_COLOR_SPACE wanted = cinfo_->out_color_space;
  const int components = cinfo_->num_components;
  // To the codec, kRgb and kCmyk mean three and four components that need no conversion.
  if (components == 4) {
    space_ = stored == JCS_YCCK && wanted == JCS_CMYK ? ColorSpace::kYcck : ColorSpace::kCmyk;
    format_ = PixelFormat::kCmyk;
    finish_ = Finish::kInvert;
    return;
  }
  if (components == 1 || (stored == JCS_YCbCr && wanted == JCS_GRAYSCALE)) {
    space_ = ColorSpace::kGray;
    geometry_.keep_luma_only();
  } else if (stored == JCS_YCbCr && wanted != JCS_YCbCr) {
    space_ = ColorSpace::kYCbCr;
  }
  const RgbLayout layout = rgb_layout(wanted);
  if (cinfo_->out_color_components == 1) format_ = PixelFormat::kGray;
  if (layout.bytes > 0) format_ = format_of(layout);
  if (layout.filler_first) finish_ = Finish::kMoveFillerFirst;
  if (components == 2) finish_ = Finish::kDropThirdChannel;
  if (wanted == JCS_RGB565)
    finish_ = cinfo_->dither_mode == JDITHER_NONE ? Finish::kPack565 : Finish::kDither565;
}

void OutputPass::keep_columns(int first, int count) {
  first_column_ = std::clamp(first, 0, geometry_.width - 1);
  columns_ = std::clamp(count, 1, geometry_.width - first_column_);
  // Rows that were read ahead stay whole, and are cut as they are delivered.
  if (!samples_) geometry_.keep_columns(first_column_, columns_);
}

void OutputPass::skip_rows(int count) { next_row_ += std::min(count, rows_left()); }

/// Not before the first row is due: until then, a later scan may still bring a component's table.
void OutputPass::open_samples() {
  for (int c = 0; c < std::ssize(header_.components); ++c) {
    // A component that no scan has reached has none, and is grey whatever its steps.
    const JQUANT_TBL* const table = cinfo_->comp_info[std::min(c, cinfo_->num_components - 1)].quant_table;
    if (table != nullptr) header_.components[c].quant_table = to_codec(*table);
  }
  if (std::ssize(header_.components) > cinfo_->num_components) {
    adapter_ = std::make_unique<SecondComponentTwice>(decoder_.coefficients());
  } else if (cinfo_->do_block_smoothing && cinfo_->coef_bits != nullptr) {
    adapter_ = make_ac_predictor(header_, cinfo_->coef_bits, decoder_.planes());
  }
  samples_ = codec::make_sample_decoder(header_, geometry_, transform_,
                                        adapter_ ? *adapter_ : decoder_.coefficients(), decoder_.executor());
}

int OutputPass::decode_rows(MutableImageView rows) {
  if (!pixels_) {
    open_samples();
    pixels_ = codec::make_reconstructor(geometry_, space_, format_, *samples_, decoder_.executor());
  }
  if (next_row_ > decoded_end_) pixels_->skip_rows(next_row_ - std::exchange(decoded_end_, next_row_));
  rows.height = std::min(rows.height, geometry_.height - decoded_end_);
  const int count = pixels_->read_rows(rows);
  decoded_end_ += count;
  return count;
}

int OutputPass::read_rows(JSAMPARRAY rows, int most) {
  const bool keeps_size =
      finish_ == Finish::kNothing || finish_ == Finish::kInvert || finish_ == Finish::kMoveFillerFirst;
  const bool is_cut = columns_ != geometry_.columns;
  if (!keeps_size || is_cut || ditherer_ || decoder_.executor().threads() > 1)
    return deliver_from_band(rows, most);

  const int count = decode_rows(evenly_spaced_rows(rows, most, columns_, format_));
  for (int y = 0; y < count && finish_ != Finish::kNothing; ++y) finish_row(rows[y], next_row_ + y, rows[y]);
  next_row_ += count;
  return count;
}

int OutputPass::deliver_from_band(JSAMPARRAY rows, int most) {
  if (band_.height() == 0) {
    band_ = Image(geometry_.columns, std::min(band_rows_for(decoder_.executor().threads()), geometry_.height),
                  format_);
  }
  if (next_row_ >= decoded_end_) {
    band_start_ = next_row_;
    decode_rows(band_.mutable_view());
  }
  const int count = std::min(most, decoded_end_ - next_row_);
  const int margin = std::clamp(first_column_ - geometry_.first_column, 0, geometry_.columns - 1);
  columns_ = std::min(columns_, geometry_.columns - margin);
  if (ditherer_) finished_row_.resize(band_.view().row_bytes());
  for (int y = 0; y < count; ++y, ++next_row_) {
    const uint8_t* const pixels =
        band_.view().row(next_row_ - band_start_) + margin * bytes_per_pixel(format_);
    finish_row(pixels, next_row_, ditherer_ ? finished_row_.data() : rows[y]);
    if (ditherer_) ditherer_->map_row(finished_row_.data(), columns_, rows[y]);
  }
  return count;
}

void OutputPass::finish_row(const uint8_t* pixels, int y, uint8_t* finished) const {
  const size_t bytes = static_cast<size_t>(columns_) * bytes_per_pixel(format_);
  switch (finish_) {
    case Finish::kNothing:
      std::copy_n(pixels, bytes, finished);
      break;
    case Finish::kInvert:
      invert_bytes(pixels, bytes, finished);
      break;
    case Finish::kMoveFillerFirst:
      rotate_pixels(pixels, columns_, 8, finished);
      break;
    case Finish::kDropThirdChannel:
      for (int x = 0; x < columns_; ++x) std::copy_n(pixels + 3 * x, 2, finished + 2 * x);
      break;
    case Finish::kPack565:
    case Finish::kDither565:
      pack_565(pixels, columns_, y, finish_ == Finish::kDither565, finished);
  }
}

int OutputPass::read_ahead() {
  constexpr int kStepRows = 256;  // Between two calls of the progress monitor
  if (band_.height() == 0) band_ = Image(geometry_.columns, geometry_.height, format_);
  return decode_rows(
      band_.mutable_view().rows(decoded_end_, std::min(kStepRows, geometry_.height - decoded_end_)));
}

Palette OutputPass::fit_palette(int most_colors) const {
  ColorHistogram histogram;
  histogram.add({band_.view().data, band_.view().row_bytes() * band_.height()});
  return histogram.fit(most_colors);
}

bool OutputPass::read_raw_data(JSAMPIMAGE planes) {
  if (!samples_) {
    open_samples();
    strip_.emplace(geometry_);
  }
  // The codec's MCU row of a lone component is one row of blocks, whatever its sampling factor.
  const int strips_per_call = cinfo_->max_v_samp_factor / geometry_.frame.max_sampling.down;
  while (next_strip_ < geometry_.frame.mcus_down) {
    if (samples_->prepare(next_strip_, next_strip_ + 1) == next_strip_) return false;
    samples_->fill(next_strip_, 0, *strip_);
    for (int c = 0; c < geometry_.frame.components; ++c) {
      const codec::PlaneGeometry& plane = geometry_.planes[c];
      const int width = geometry_.frame.blocks_across(c) * plane.block_size;
      const int rows_left =
          geometry_.frame.blocks_down(c) * plane.block_size - next_strip_ * plane.down.samples;
      JSAMPARRAY rows = planes[c] + next_strip_ % strips_per_call * plane.down.samples;
      for (int y = 0; y < std::min(plane.down.samples, rows_left) && cinfo_->comp_info[c].component_needed;
           ++y) {
        std::copy_n(strip_->row<uint8_t>(c, y), width, rows[y]);
      }
    }
    if (++next_strip_ % strips_per_call == 0) break;
  }
  return true;
}

}  // namespace octile::libjpeg
