#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "octile/decode.h"

namespace octile {

enum class Flip { kNone, kHorizontal, kVertical };

/// The steps are taken in the order of these fields.
struct EditOptions {
  bool gray = false;  ///< Keep the luma alone.
  /// The blocks of a partial MCU at the right or bottom edge cannot move to the left or the top. This allows
  /// them to be dropped; without it, such an edit throws.
  bool trim = false;
  bool auto_orient = false;  ///< Apply Exif's orientation, and reset it.
  int rotate = 0;            ///< Degrees clockwise: 0, 90, 180 or 270
  Flip flip = Flip::kNone;
  /// In the stored pixels that the steps above leave. A corner off the MCU grid moves up and left.
  std::optional<Region> crop;

  std::optional<bool> progressive;  ///< Unset: as the input
  Strip strip;
  bool strict = false;  ///< Throw on missing or damaged data, rather than editing what is there.
  Execution execution;
};

struct Edited {
  Bytes jpeg;
  int width = 0;  ///< As stored in `jpeg`
  int height = 0;
  bool changed = false;            ///< False if `jpeg` is the input, which was already as asked
  DecodeReport report;             ///< Its warnings also name the metadata that could not follow the picture.
  std::vector<std::string> notes;  ///< What was trimmed, and where the crop moved
};

/// Turns, cuts or greys a JPEG by moving its coefficients, so that no quality is lost. The tags, the
/// thumbnail, a gain map and appended pictures follow. Throws Error.
Edited edit(std::span<const uint8_t> jpeg, const EditOptions& options);

}  // namespace octile
