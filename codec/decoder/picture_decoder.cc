#include "codec/decoder/picture_decoder.h"

#include <algorithm>
#include <string>

#include "codec/decoder/planes_out.h"
#include "codec/decoder/sample_decoder.h"
#include "codec/pixels/channels.h"
#include "codec/pixels/checks.h"
#include "codec/pixels/orient.h"
#include "codec/postfilter/restoring_source.h"
#include "codec/scans/scans.h"

namespace octile::codec {
namespace {

void check_crop(const Region& crop, int width, int height) {
  if (crop.width < 1 || crop.height < 1) throw Error(ErrorKind::kInvalid, "the region to crop is empty");
  if (crop.x >= 0 && crop.y >= 0 && crop.width <= width - crop.x && crop.height <= height - crop.y) return;
  using std::to_string;
  throw Error(ErrorKind::kInvalid, "the region " + to_string(crop.width) + "x" + to_string(crop.height) +
                                       "+" + to_string(crop.x) + "+" + to_string(crop.y) +
                                       " reaches outside the picture, which decodes to " + to_string(width) +
                                       "x" + to_string(height));
}

}  // namespace

const BlockTransform& choose_inverse(const DecodeOptions& options) {
  const int size = options.scale_eighths;
  if (size < 1 || size > kMaxBlockSize)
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

PictureDecoder::PictureDecoder(Parser& parser, const DecodeOptions& options, Executor& executor)
    : parser_(parser),
      executor_(executor),
      transform_(choose_inverse(options)),
      geometry_(parser.header(), options.scale_eighths, transform_),
      orientation_(options.orient ? parser.header().metadata.orientation() : 1),
      region_(options.crop.value_or(Region{0, 0, whole_width(), whole_height()})),
      restores_(options.restore) {
  check_limits(parser, options.execution);
  check_pixel_limit(geometry_.width, geometry_.height, options.execution);
  check_crop(region_, whole_width(), whole_height());
  stored_region_ = stored_region_of(region_, orientation_, geometry_.width, geometry_.height);
  geometry_.keep_columns(stored_region_.x, stored_region_.width);
}

int PictureDecoder::whole_width() const {
  return swaps_sides(orientation_) ? geometry_.height : geometry_.width;
}
int PictureDecoder::whole_height() const {
  return swaps_sides(orientation_) ? geometry_.width : geometry_.height;
}

/// Returns false if it has to wait.
bool PictureDecoder::open_samples() {
  if (samples_) return true;
  const int end_strip = geometry_.strips_for_rows(stored_region_.y + stored_region_.height);
  if (!coefficients_) {
    waits_for_all_scans_ = !can_stream(parser_);
    // Restoring a block takes its neighbours too.
    coefficients_ =
        open_scans(parser_, std::min(end_strip + (restores_ ? 1 : 0), geometry_.frame.mcus_down), executor_);
  }
  // A later scan may still bring a component's quantisation table.
  if (waits_for_all_scans_ && coefficients_->prepare(0, 1) == 0) return false;
  executor_.enter(Stage::kOther);
  const Header& header = parser_.header();
  if (restores_) {
    const Region mcus = {geometry_.first_mcu, 0, geometry_.mcus(), end_strip};
    std::vector<Doubling> components(geometry_.frame.components);
    for (size_t c = 0; c < components.size(); ++c) {
      components[c] = {geometry_.planes[c].filters_across, geometry_.planes[c].filters_down};
    }
    restored_ =
        std::make_unique<RestoringSource>(header, components, mcus, transform_, *coefficients_, executor_);
    samples_ = make_sample_decoder(header, geometry_, transform_, *restored_, executor_,
                                   restored_step(header.precision));
  } else {
    samples_ = make_sample_decoder(header, geometry_, transform_, *coefficients_, executor_);
  }
  return true;
}

int PictureDecoder::read_rows(MutableImageView rows) {
  if (gives_planes_) throw Error(ErrorKind::kInvalid, "a picture is read as rows or as planes, not as both");
  return read_converted(rows, parser_.header().color_space);
}

int PictureDecoder::read_converted(MutableImageView rows, ColorSpace space) {
  rows.height = std::min(rows.height, region_.height - next_row_);
  if (rows.height == 0) return 0;
  has_begun_ = true;
  if (!pixels_) {
    if (space == ColorSpace::kYCbCr && is_gray(rows.format)) {
      space = ColorSpace::kGray;
      geometry_.keep_luma_only();
    }
    if (!open_samples()) return 0;
    pixels_ = make_reconstructor(geometry_, space, rows.format, *samples_, executor_);
    pixels_->skip_rows(stored_region_.y);
  }
  const int count = orientation_ == 1 ? pixels_->read_rows(rows) : read_turned(rows);
  next_row_ += count;
  return count;
}

int PictureDecoder::read_turned(MutableImageView rows) {
  if (unturned_.height() == 0) unturned_ = Image(stored_region_.width, stored_region_.height, rows.format);
  if (const int missing = unturned_.height() - unturned_rows_; missing > 0) {
    unturned_rows_ += pixels_->read_rows(unturned_.mutable_view().rows(unturned_rows_, missing));
    if (unturned_rows_ < unturned_.height()) return 0;
  }
  constexpr int kTaskRows = 64;
  executor_.run(ceil_div(rows.height, kTaskRows), [&](int task, int /*worker*/) {
    const int first = task * kTaskRows;
    copy_upright(unturned_.view(), orientation_, next_row_ + first,
                 rows.rows(first, std::min(kTaskRows, rows.height - first)));
  });
  return rows.height;
}

bool PictureDecoder::read_planes(const MutablePlanarView& planes) {
  if (has_begun_ && !gives_planes_)
    throw Error(ErrorKind::kInvalid, "a picture is read as rows or as planes, not as both");
  if (planes.width != region_.width || planes.height != region_.height)
    throw Error(ErrorKind::kInvalid, "the planes do not have the picture's size");
  check_planes_fit(planes, parser_.header());
  if (!has_begun_) {
    has_begun_ = gives_planes_ = true;
    if (planes.components == 1) geometry_.keep_luma_only();
    fill_neutral_planes(planes, geometry_.frame.components);
  }
  const bool is_whole = region_.width == geometry_.width && region_.height == geometry_.height;
  if (orientation_ == 1 && is_whole && has_same_sampling(planes, geometry_)) {
    read_strips(planes);
  } else {
    read_averaged(planes);
  }
  return is_done();
}

void PictureDecoder::read_strips(const MutablePlanarView& planes) {
  while (!is_done() && open_samples()) {
    const int first = next_row_ / geometry_.strip_height;
    const int ready = samples_->prepare(first, geometry_.frame.mcus_down);
    if (ready == first) break;
    copy_strips(*samples_, geometry_, first, ready, planes, executor_);
    next_row_ = std::min(ready * geometry_.strip_height, geometry_.height);
  }
}

/// Goes by way of full-size pixels whose channels are Y, Cb and Cr.
void PictureDecoder::read_averaged(const MutablePlanarView& planes) {
  constexpr int kBandRows = 96;  // A multiple of every sampling factor
  const bool has_chroma = geometry_.frame.components > 1;
  if (band_.height() == 0)
    band_ = Image(region_.width, kBandRows, has_chroma ? PixelFormat::kRgb : PixelFormat::kGray);
  while (!is_done()) {
    const int filled = next_row_ % kBandRows;
    const int top = next_row_ - filled;
    const int count = std::min(kBandRows, region_.height - top);
    read_converted(band_.mutable_view().rows(filled, count - filled),
                   has_chroma ? ColorSpace::kRgb : ColorSpace::kGray);
    if (next_row_ < top + count) break;
    average_into_planes(band_.view().rows(0, count), planes.rows(top, count));
  }
}

}  // namespace octile::codec
