#include "codec/encoder/source_strip.h"

#include <algorithm>

#include "codec/resample/average.h"

namespace octile::codec {

namespace {

bool is_420(const Frame& frame) {
  const auto has_ratio = [&frame](int c, int ratio) {
    return frame.sampling[c].across * ratio == frame.max_sampling.across &&
           frame.sampling[c].down * ratio == frame.max_sampling.down;
  };
  return frame.components == 3 && has_ratio(0, 1) && has_ratio(1, 2) && has_ratio(2, 2);
}

}  // namespace

SourceStrip::SourceStrip(const Header& header, const StripInput& input, Isa isa)
    : frame_(header),
      space_(header.color_space),
      precision_(header.precision),
      input_(input),
      downsample_(downsample_for(isa)),
      // Whole pairs of vectors for downsampling, and a cache line more so that rows do not compete for one
      // set of the cache
      stride_(round_up(frame_.mcus_across * frame_.max_sampling.across * 8, 64) + 32) {
  if (precision_ == 8 && input.format && *input.format <= PixelFormat::kBgra && space_ != ColorSpace::kRgb) {
    to_ycc_ = to_ycc_for(isa, *input.format);
    if (is_420(frame_)) to_ycc420_ = to_ycc420_for(isa, *input.format);
  }
  lay_out_planes();
}

void SourceStrip::lay_out_planes() {
  int rows = 0;
  for (int c = 0; c < frame_.components; ++c) {
    Plane& plane = planes_[c];
    const Sampling own = frame_.sampling[c];
    const Sampling input = input_.is_subsampled || to_ycc420_ != nullptr ? own : frame_.max_sampling;
    if (to_ycc420_ != nullptr && c > 0) plane.fraction_bits = 2;  // Sums of four
    plane.ratio = {input.across / own.across, input.down / own.down};
    plane.input_width = 8 * input.across * frame_.mcus_across;
    plane.input_height = 8 * input.down;
    plane.first_row = plane.first_input_row = rows;
    rows += 8 * own.down;
    if (input.across == own.across && input.down == own.down) continue;
    plane.first_input_row = rows;
    const bool divides = input.across % own.across == 0 && input.down % own.down == 0;
    if (divides && std::max(plane.ratio.across, plane.ratio.down) == 2) {
      plane.reduction = Reduction::kSum;
      plane.fraction_bits = plane.ratio.across - 1 + plane.ratio.down - 1;
      plane.input_row_mask = plane.ratio.down - 1;
      rows += plane.ratio.down;
    } else {
      plane.reduction = Reduction::kAverage;
      plane.fraction_bits = kAverageFractionBits;
      rows += plane.input_height;
    }
  }
  // A spare row takes each of the chroma components that a grey file has no use for.
  for (int c = frame_.components; c < kMaxComponents; ++c) {
    planes_[c].first_input_row = c < 3 ? rows++ : 0;
    planes_[c].input_row_mask = 0;
  }
  samples_.resize(rows * stride_);
  samples_.fill(0);  // Blocks beyond the picture are transformed along with the others, and then ignored.
}

void SourceStrip::put(int first_row, ImageView rows) {
  if (to_ycc420_ != nullptr) return put_in_pairs(first_row, rows);
  for (int i = 0; i < rows.height; ++i) {
    const int y = first_row + i;
    const YccRows first_three = {input_row(0, y), input_row(1, y), input_row(2, y)};
    if (to_ycc_ != nullptr) {
      to_ycc_(rows.row(i), rows.width, first_three);
    } else {
      to_components(rows.row(i), rows.width, rows.format, space_, precision_,
                    {first_three[0], first_three[1], first_three[2], input_row(3, y)});
    }
    for (int c = 0; c < frame_.components; ++c) finish_row(c, y, rows.width);
  }
}

void SourceStrip::put_in_pairs(int first_row, ImageView rows) {
  int i = first_row % 2;
  if (i == 1) convert_pair(first_row - 1, unpaired_.data(), rows.row(0));
  for (; i + 1 < rows.height; i += 2) convert_pair(first_row + i, rows.row(i), rows.row(i + 1));
  if (i < rows.height) unpaired_.assign(rows.row(i), rows.row(i) + rows.row_bytes());
}

void SourceStrip::convert_pair(int y, const uint8_t* upper, const uint8_t* lower) {
  const Ycc420Rows out = {{input_row(0, y), input_row(0, y + 1)}, {input_row(1, y / 2), input_row(2, y / 2)}};
  const int pairs = frame_.width / 2;
  to_ycc420_(upper, lower, 2 * pairs, out);
  const int padded = planes_[0].input_width;
  if (2 * pairs == padded) return;

  // The rest repeats the last column, so one pair of it gives all the values.
  const int pixel_bytes = bytes_per_pixel(*input_.format);
  std::array<std::array<uint8_t, 8>, 2> edge{};
  for (int i = 0; i < 2; ++i) {
    const uint8_t* const last = (i == 0 ? upper : lower) + (frame_.width - 1) * pixel_bytes;
    std::copy_n(last, pixel_bytes, std::copy_n(last, pixel_bytes, edge[i].data()));
  }
  const auto [luma, chroma] = out;
  to_ycc420_(edge[0].data(), edge[1].data(), 2,
             {{luma[0] + 2 * pairs, luma[1] + 2 * pairs}, {chroma[0] + pairs, chroma[1] + pairs}});
  for (int i = 0; i < 2; ++i) {
    std::fill(luma[i] + 2 * pairs + 2, luma[i] + padded, luma[i][2 * pairs]);
    std::fill(chroma[i] + pairs + 1, chroma[i] + padded / 2, chroma[i][pairs]);
  }
}

void SourceStrip::put(int first_row, const PlanarView& rows) {
  for (int c = 0; c < frame_.components; ++c) {
    const int first = first_row * planes_[c].input_height / (8 * frame_.max_sampling.down);
    const int width = rows.plane_width(c);
    for (int i = 0, height = rows.plane_height(c); i < height; ++i) {
      widen_samples(rows.planes[c].row(i), rows.planes[c].step, width, precision_, input_row(c, first + i));
      finish_row(c, first + i, width);
    }
  }
}

void SourceStrip::finish_row(int c, int y, int count) {
  const Plane& plane = planes_[c];
  uint16_t* const samples = input_row(c, y);
  std::fill(samples + count, samples + plane.input_width, samples[count - 1]);
  const auto [across, down] = plane.ratio;
  if (plane.reduction != Reduction::kSum || (y & plane.input_row_mask) != down - 1) return;
  downsample_(input_row(c, 0), down == 2 ? samples : nullptr, across, plane.input_width >> (across - 1),
              at(plane.first_row + (y >> (down - 1))));
}

void SourceStrip::complete(int rows) {
  if (to_ycc420_ != nullptr && rows % 2 == 1) convert_pair(rows - 1, unpaired_.data(), unpaired_.data());
  const bool is_subsampled = input_.is_subsampled || to_ycc420_ != nullptr;
  for (int c = 0; c < frame_.components; ++c) {
    const Plane& plane = planes_[c];
    const Sampling own = frame_.sampling[c];
    const int given = is_subsampled ? ceil_div(rows * own.down, frame_.max_sampling.down) : rows;
    for (int y = given; y < plane.input_height; ++y) {
      if (plane.input_row_mask != 0) std::copy_n(input_row(c, y - 1), plane.input_width, input_row(c, y));
      finish_row(c, y, plane.input_width);
    }
    if (plane.reduction != Reduction::kAverage) continue;
    for (int y = 0; y < 8 * own.down; ++y) {
      average_row(input_row(c, 0), stride_, frame_.max_sampling, own, y, 8 * own.across * frame_.mcus_across,
                  at(plane.first_row + y));
    }
  }
}

}  // namespace octile::codec
