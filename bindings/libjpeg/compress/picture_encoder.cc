#include "bindings/libjpeg/compress/picture_encoder.h"

#include <algorithm>

#include "bindings/libjpeg/common/rows.h"
#include "bindings/libjpeg/compress/plan.h"
#include "codec/frame/marker.h"

namespace octile::libjpeg {

PictureEncoder::PictureEncoder(j_compress_ptr cinfo, const Environment& environment)
    : plan_(plan_of(cinfo, environment)), executor_(environment.execution) {
  const std::optional<EncodeOptions> search = search_options_of(cinfo, environment, plan_);
  if (cinfo->global_state == kWritingRows) choose_input(cinfo);
  if (search) {
    searching_.emplace(plan_.header.width, plan_.header.height, format_, sink(), *search);
    return;
  }
  note_sent_tables(cinfo, plan_);
  if (cinfo->global_state != kWritingCoefficients) direct_.emplace(plan_, sink(), executor_);
}

void PictureEncoder::choose_input(j_compress_ptr cinfo) {
  channels_ = cinfo->input_components;
  if (const RgbLayout layout = rgb_layout(cinfo->in_color_space); layout.bytes > 0) {
    format_ = format_of(layout);
    if (layout.filler_first) preparation_ = Preparation::kMoveFillerLast;
  } else if (cinfo->in_color_space == JCS_CMYK && cinfo->jpeg_color_space == JCS_YCCK) {
    format_ = PixelFormat::kCmyk;
    preparation_ = Preparation::kInvert;
  } else if (channels_ > 1) {
    converts_colors_ = false;
    format_ = channels_ == 2 ? PixelFormat::kGray16 : channels_ == 3 ? PixelFormat::kRgb : PixelFormat::kRgba;
  }
  if (cinfo->smoothing_factor > 0) smoother_.emplace(cinfo->smoothing_factor, plan_.header.width, channels_);
  if (preparation_ != Preparation::kNothing || smoother_ || executor_.threads() > 1) {
    band_ =
        Image(plan_.header.width, std::min(band_rows_for(executor_.threads()), plan_.header.height), format_);
  }
}

int PictureEncoder::write_rows(JSAMPARRAY rows, int most) {
  constexpr int kMostRows = 256;  // Keeps the queue short.
  int count = 1;
  if (band_.height() == 0) {
    const ImageView view =
        evenly_spaced_rows(rows, std::min({most, rows_left(), kMostRows}), plan_.header.width, format_);
    encode(view);
    count = view.height;
  } else if (const uint8_t* const row = smoother_ ? smoother_->add(rows[0]) : rows[0]) {
    add_to_band(row);
  }
  rows_given_ += count;
  if (rows_left() > 0) return count;
  if (smoother_) add_to_band(smoother_->last_row());
  if (band_rows_ > 0) encode(band_.view().rows(0, band_rows_));
  finish();
  return count;
}

void PictureEncoder::add_to_band(const uint8_t* row) {
  uint8_t* const to = band_.mutable_view().row(band_rows_);
  const size_t bytes = band_.view().row_bytes();
  if (preparation_ == Preparation::kNothing) std::copy_n(row, bytes, to);
  if (preparation_ == Preparation::kInvert) invert_bytes(row, bytes, to);
  if (preparation_ == Preparation::kMoveFillerLast) rotate_pixels(row, band_.width(), -8, to);
  if (++band_rows_ < band_.height()) return;
  encode(band_.view());
  band_rows_ = 0;
}

void PictureEncoder::encode(ImageView rows) {
  if (searching_) return searching_->write_rows(rows);
  if (converts_colors_) return direct_->write_rows(rows);
  PlanarView planes = {rows.width, rows.height, static_cast<int>(plan_.header.components.size())};
  const std::ptrdiff_t stride =
      rows.stride != 0 ? rows.stride : static_cast<std::ptrdiff_t>(rows.row_bytes());
  for (int c = 0; c < planes.components; ++c) planes.planes[c] = {rows.data + c, stride, channels_};
  direct_->write_rows(planes);
}

void PictureEncoder::write_raw_data(JSAMPIMAGE planes) {
  const std::vector<Component>& components = plan_.header.components;
  PlanarView view = {plan_.header.width, 0, static_cast<int>(components.size())};
  for (int c = 0; c < view.components; ++c)
    view.planes[c].sampling = {components[c].horizontal_sampling, components[c].vertical_sampling};
  view.height = std::min(DCTSIZE * view.max_sampling().vertical, rows_left());
  for (int c = 0; c < view.components; ++c) {
    const int width = view.plane_width(c);
    const int height = view.plane_height(c);
    ImageView rows = evenly_spaced_rows(planes[c], height, width, PixelFormat::kGray);
    if (rows.height < height) {
      Bytes& copy = raw_planes_[c];
      copy.clear();
      for (int y = 0; y < height; ++y) copy.insert(copy.end(), planes[c][y], planes[c][y] + width);
      rows = {copy.data(), width, height, PixelFormat::kGray, width};
    }
    view.planes[c].data = rows.data;
    view.planes[c].stride = rows.stride;
  }
  direct_->write_rows(view);
  rows_given_ += view.height;
  if (rows_left() == 0) finish();
}

void PictureEncoder::write_coefficients(const BlockRows& rows) {
  write_program_blocks(rows, plan_, sink(), executor_);
  rows_given_ = plan_.header.height;
  finish();
}

void PictureEncoder::finish() {
  if (searching_) searching_->finish();
  if (direct_) direct_->finish();
  queue_.resize(queue_.size() - 2);  // The end marker is jpeg_finish_compress()'s to write.
}

ByteSink PictureEncoder::sink() {
  return [this](std::span<const uint8_t> bytes) { enqueue(bytes); };
}

/// The program has written the file's start and its own segments, so the codec's are dropped. They are short,
/// and lie within its first piece.
void PictureEncoder::enqueue(std::span<const uint8_t> bytes) {
  if (!has_dropped_start_) {
    bytes = bytes.subspan(2);
    while (codec::marker::is_application(bytes[1])) bytes = bytes.subspan(2 + (bytes[2] << 8 | bytes[3]));
    has_dropped_start_ = true;
  }
  queue_.insert(queue_.end(), bytes.begin(), bytes.end());
}

void PictureEncoder::dequeue(size_t count) {
  queue_start_ += count;
  if (queue_start_ < queue_.size()) return;
  queue_.clear();
  queue_start_ = 0;
}

}  // namespace octile::libjpeg
