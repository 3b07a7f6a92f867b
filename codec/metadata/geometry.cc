#include "codec/metadata/geometry.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "codec/pixels/orient.h"
#include "octile/error.h"

namespace octile::codec {
namespace {

/// From the stored picture to the upright one.
RelativePoint upright_point(RelativePoint point, int orientation) {
  if (starts_at_right(orientation)) point.x = 1 - point.x;
  if (starts_at_bottom(orientation)) point.y = 1 - point.y;
  if (swaps_sides(orientation)) std::swap(point.x, point.y);
  return point;
}

/// The start and the length, at least 1, of the pixels from one fraction of `length` to another.
std::pair<int, int> pixel_span(double from, double to, int length) {
  const int start = std::clamp(static_cast<int>(std::lround(from * length)), 0, length - 1);
  return {start, std::clamp(static_cast<int>(std::lround(to * length)) - start, 1, length - start)};
}

}  // namespace

ChangeGeometry::ChangeGeometry(const PictureChange& change, int orientation)
    : change_(change), old_orientation_(orientation) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw Error(ErrorKind::kInvalid, rule);
  };
  constexpr double kMostPixels = 1 << 30;
  constexpr double kSlack = 1e-6;  // 3000 × (1000.0 / 3000) must not round up to 1001.
  require(change.width > 0 && change.height > 0, "the picture before the change is empty");
  require(change.scale > 0 && change.scale * std::max(change.width, change.height) < kMostPixels,
          "the scale is out of range");
  require(std::min(change.turn, this->orientation()) >= 1 && std::max(change.turn, this->orientation()) <= 8,
          "an orientation is a number from 1 to 8");
  turned_width_ = std::max(1, static_cast<int>(std::ceil(change.width * change.scale - kSlack)));
  turned_height_ = std::max(1, static_cast<int>(std::ceil(change.height * change.scale - kSlack)));
  if (swaps_axes()) std::swap(turned_width_, turned_height_);
  region_ = change.region.value_or(Region{0, 0, turned_width_, turned_height_});
  require(region_.x >= 0 && region_.y >= 0 && region_.width > 0 && region_.height > 0 &&
              region_.width <= turned_width_ - region_.x && region_.height <= turned_height_ - region_.y,
          "the region is not within the picture");
}

bool ChangeGeometry::swaps_axes() const { return swaps_sides(change_.turn); }

bool ChangeGeometry::crops_visibly() const {
  static constexpr int kLargestMcu = 32;
  const auto loses_much = [](int before, int after) {
    return before - after >= std::min(kLargestMcu, before / 8 + 1);
  };
  return loses_much(turned_width_, region_.width) || loses_much(turned_height_, region_.height);
}

std::optional<int> ChangeGeometry::shown_quarter_turns() const {
  constexpr int kQuarterTurn = 6;
  constexpr RelativePoint kOffCentre = {0.125, 0.25};  // Each of the eight turns takes it to another point.
  const RelativePoint after = upright_point(upright_point(kOffCentre, change_.turn), orientation());
  RelativePoint before = upright_point(kOffCentre, old_orientation_);
  for (int turns = 0; turns < 4; ++turns, before = upright_point(before, kQuarterTurn)) {
    if (before.x == after.x && before.y == after.y) return turns;
  }
  return std::nullopt;
}

RelativePoint ChangeGeometry::move(RelativePoint point) const {
  point = upright_point(point, change_.turn);
  return {(point.x * turned_width_ - region_.x) / region_.width,
          (point.y * turned_height_ - region_.y) / region_.height};
}

std::optional<RelativeArea> ChangeGeometry::move(const RelativeArea& area) const {
  const RelativePoint centre = move(area.centre);
  if (!(centre.x >= 0 && centre.x <= 1 && centre.y >= 0 && centre.y <= 1)) return std::nullopt;
  const auto corner = [&](double side) {
    const RelativePoint point =
        move(RelativePoint{area.centre.x + side * area.size.x, area.centre.y + side * area.size.y});
    return RelativePoint{std::clamp(point.x, 0.0, 1.0), std::clamp(point.y, 0.0, 1.0)};
  };
  const RelativePoint a = corner(-0.5);
  const RelativePoint b = corner(0.5);
  return RelativeArea{{(a.x + b.x) / 2, (a.y + b.y) / 2}, {std::abs(a.x - b.x), std::abs(a.y - b.y)}};
}

std::optional<PictureChange> ChangeGeometry::change_for(int other_width, int other_height,
                                                        bool may_have_bars) const {
  constexpr double kSameShape = 1.03;
  constexpr double kOblong = 1.1;
  if (other_width == 0 || other_height == 0) return std::nullopt;
  PictureChange other = {other_width,  other_height,       1, change_.turn, std::nullopt,
                         change_.gray, change_.orientation};
  if (swaps_axes()) std::swap(other_width, other_height);
  const double shape = static_cast<double>(turned_width_) / turned_height_;
  const double other_shape = static_cast<double>(other_width) / other_height;
  if (may_have_bars && moves_points() && std::max(shape, other_shape) > kOblong &&
      std::min(shape, other_shape) < 1 / kOblong)
    return std::nullopt;
  if (!crops()) return other;
  RelativePoint scene = {1, 1};
  if (may_have_bars && other_shape > shape * kSameShape) scene.x = shape / other_shape;
  if (may_have_bars && shape > other_shape * kSameShape) scene.y = other_shape / shape;
  const auto span_of = [](int start, int length, int whole, double share, int pixels) {
    return pixel_span((1 - share) / 2 + share * start / whole,
                      (1 - share) / 2 + share * (start + length) / whole, pixels);
  };
  const auto [x, across] = span_of(region_.x, region_.width, turned_width_, scene.x, other_width);
  const auto [y, down] = span_of(region_.y, region_.height, turned_height_, scene.y, other_height);
  other.region = Region{x, y, across, down};
  return other;
}

}  // namespace octile::codec
