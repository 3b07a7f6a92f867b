// What an edit does to the stored picture, worked out from the options and the MCU grid.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codec/frame/frame.h"
#include "codec/lossless/turn.h"
#include "octile/edit.h"

namespace octile::codec {

/// Any edit comes down to keeping one region of the stored picture and turning it.
struct EditPlan {
  Region kept;
  Turn turn;
  bool drops_chroma = false;

  int width() const { return turn.transposes ? kept.height : kept.width; }
  int height() const { return turn.transposes ? kept.width : kept.height; }
  bool cuts(const Header& header) const { return kept != Region{0, 0, header.width, header.height}; }
};

/// Throws Error for an edit that cannot be made without loss. `notes` hears what is trimmed or moved.
EditPlan plan_edit(const Header& header, const EditOptions& options, std::vector<std::string>& notes);

/// The Exif orientation under which the edited picture is shown as the input was, and then turned as asked.
int edited_orientation(int orientation, const EditOptions& options);

/// The plan as the metadata is to hear of it.
PictureChange change_of(const Header& header, const EditPlan& plan);

/// The reverse, for a thumbnail or the like. Nothing if the change cannot be made by moving whole blocks.
std::optional<EditPlan> plan_of(const Header& header, const PictureChange& change);

}  // namespace octile::codec
