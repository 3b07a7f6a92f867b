// Where a PictureChange takes each point of the picture.
#pragma once

#include <optional>

#include "octile/metadata.h"

namespace octile::codec {

/// In fractions of a picture's width and height, from its top left corner.
struct RelativePoint {
  double x = 0;
  double y = 0;
};

/// A rectangle by its centre and its size, in the same fractions.
struct RelativeArea {
  RelativePoint centre;
  RelativePoint size;
};

class ChangeGeometry {
 public:
  /// `orientation` is Exif's before the change. Throws Error for a change that cannot be.
  ChangeGeometry(const PictureChange& change, int orientation);

  const PictureChange& change() const { return change_; }
  /// Afterwards.
  int width() const { return region_.width; }
  int height() const { return region_.height; }
  int orientation() const { return change_.orientation.value_or(old_orientation_); }

  bool swaps_axes() const;
  bool crops() const { return region_.width != turned_width_ || region_.height != turned_height_; }
  /// More than the partial MCUs that a lossless turn may have to trim.
  bool crops_visibly() const;
  bool moves_points() const { return change_.turn != 1 || crops(); }
  bool changes_orientation() const { return orientation() != old_orientation_; }

  /// How far the picture as it is shown has turned clockwise; nothing if it was mirrored.
  std::optional<int> shown_quarter_turns() const;

  /// The result is outside 0 to 1 for a point that was cropped away.
  RelativePoint move(RelativePoint point) const;
  /// What is left of it, unless its centre was cropped away.
  std::optional<RelativeArea> move(const RelativeArea& area) const;

  /// The same change for another picture of the same scene. If that `may_have_bars` and has another shape,
  /// the scene is taken to be in its middle. Nothing if its shape says that it is stored another way up.
  std::optional<PictureChange> change_for(int other_width, int other_height, bool may_have_bars) const;

 private:
  PictureChange change_;
  int old_orientation_;
  int turned_width_ = 0;
  int turned_height_ = 0;
  Region region_;
};

}  // namespace octile::codec
