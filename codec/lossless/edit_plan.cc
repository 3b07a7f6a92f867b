#include "codec/lossless/edit_plan.h"

#include <algorithm>

namespace octile::codec {
namespace {

struct PixelSize {
  int width;
  int height;

  PixelSize turned(Turn turn) const { return turn.transposes ? PixelSize{height, width} : *this; }
  std::string text() const { return std::to_string(width) + "x" + std::to_string(height); }
};

std::string region_text(const Region& region) {
  return PixelSize{region.width, region.height}.text() + "+" + std::to_string(region.x) + "+" +
         std::to_string(region.y);
}

bool is_inside(const Region& region, PixelSize picture) {
  return region.x >= 0 && region.y >= 0 && region.width > 0 && region.height > 0 &&
         region.width <= picture.width - region.x && region.height <= picture.height - region.y;
}

/// Without its chroma, a picture has one block per MCU.
PixelSize edited_mcu_size(const Header& header, bool drops_chroma) {
  const Sampling sampling = drops_chroma ? Sampling{} : Frame(header).max_sampling;
  return {8 * sampling.across, 8 * sampling.down};
}

/// The rotation and then the flip.
Turn asked_turn(const EditOptions& options) {
  if (options.rotate < 0 || options.rotate > 270 || options.rotate % 90 != 0)
    throw Error(ErrorKind::kInvalid, "the rotation must be 0, 90, 180 or 270 degrees");
  if (options.flip < Flip::kNone || options.flip > Flip::kVertical)
    throw Error(ErrorKind::kInvalid, "the flip is not one of Flip");
  Turn turn;
  for (int degrees = 0; degrees < options.rotate; degrees += 90) turn = turn.then(Turn::of_orientation(6));
  return turn.then({options.flip == Flip::kHorizontal, options.flip == Flip::kVertical, false});
}

/// What is left once the partial MCUs are gone from the edges that the turn would move to the left or top.
PixelSize trimmed_size(PixelSize whole, PixelSize mcu, Turn turn, bool allowed,
                       std::vector<std::string>& notes) {
  const int columns = turn.mirrors_x ? whole.width % mcu.width : 0;
  const int rows = turn.mirrors_y ? whole.height % mcu.height : 0;
  if (columns == 0 && rows == 0) return whole;
  if (columns == whole.width || rows == whole.height) {
    throw Error(ErrorKind::kUnsupported, "a picture of " + whole.text() + " is smaller than one MCU of " +
                                             mcu.text() + ", so it cannot be turned this way without loss");
  }
  const auto last = [](int count, const std::string& line) {
    return count == 1 ? "the last " + line : "the last " + std::to_string(count) + " " + line + "s";
  };
  const std::string edges = (columns > 0 ? last(columns, "column") : "") +
                            (columns > 0 && rows > 0 ? " and " : "") + (rows > 0 ? last(rows, "row") : "");
  if (!allowed) {
    throw Error(ErrorKind::kUnsupported, "a picture of " + whole.text() + " does not fill its MCUs of " +
                                             mcu.text() + ", so this edit means trimming " + edges);
  }
  notes.push_back("trimmed " + edges + ", which did not fill an MCU");
  return {whole.width - columns, whole.height - rows};
}

/// All sizes are those of the turned picture. The crop may reach into what was trimmed, and then ends sooner.
Region crop_on_grid(const Region& crop, PixelSize whole, PixelSize trimmed, PixelSize mcu,
                    std::vector<std::string>& notes) {
  if (!is_inside(crop, whole) || crop.x >= trimmed.width || crop.y >= trimmed.height) {
    throw Error(ErrorKind::kInvalid,
                "the crop " + region_text(crop) + " does not lie within the picture of " + trimmed.text());
  }
  const int x = crop.x - crop.x % mcu.width;
  const int y = crop.y - crop.y % mcu.height;
  const Region fitted = {x, y, std::min(crop.x + crop.width, trimmed.width) - x,
                         std::min(crop.y + crop.height, trimmed.height) - y};
  if (fitted != crop)
    notes.push_back("the crop became " + region_text(fitted) + ", to fit the grid of " + mcu.text() +
                    " MCUs");
  return fitted;
}

/// Where a region of a picture lies once that has been turned.
Region turned_region(Region region, PixelSize picture, Turn turn) {
  if (turn.mirrors_x) region.x = picture.width - region.x - region.width;
  if (turn.mirrors_y) region.y = picture.height - region.y - region.height;
  return turn.transposes ? Region{region.y, region.x, region.height, region.width} : region;
}

/// Whether the file has a luma component of full size, which is a grey picture by itself.
bool has_whole_luma(const Header& header) {
  const Frame frame(header);
  return header.color_space == ColorSpace::kYCbCr && frame.sampling[0].across == frame.max_sampling.across &&
         frame.sampling[0].down == frame.max_sampling.down;
}

}  // namespace

EditPlan plan_edit(const Header& header, const EditOptions& options, std::vector<std::string>& notes) {
  EditPlan plan;
  plan.drops_chroma = options.gray && header.color_space != ColorSpace::kGray;
  if (plan.drops_chroma && !has_whole_luma(header)) {
    throw Error(
        ErrorKind::kUnsupported,
        "the file does not store luma at full size, so it cannot be made grey without encoding it again");
  }
  const int orientation = header.metadata.orientation();
  plan.turn = Turn::of_orientation(options.auto_orient ? orientation : 1).then(asked_turn(options));

  const PixelSize whole = {header.width, header.height};
  const PixelSize mcu = edited_mcu_size(header, plan.drops_chroma);
  const PixelSize trimmed = trimmed_size(whole, mcu, plan.turn, options.trim, notes);
  plan.kept = {0, 0, trimmed.width, trimmed.height};
  if (!options.crop) return plan;
  const Region crop = crop_on_grid(*options.crop, whole.turned(plan.turn), trimmed.turned(plan.turn),
                                   mcu.turned(plan.turn), notes);
  plan.kept = turned_region(crop, trimmed.turned(plan.turn), plan.turn.inverse());
  return plan;
}

int edited_orientation(int orientation, const EditOptions& options) {
  if (options.auto_orient) return 1;
  // A viewer must undo the edit, apply the old orientation, and then apply the edit to what it shows.
  const Turn asked = asked_turn(options);
  return asked.inverse().then(Turn::of_orientation(orientation)).then(asked).orientation();
}

PictureChange change_of(const Header& header, const EditPlan& plan) {
  PictureChange change = {.width = header.width,
                          .height = header.height,
                          .turn = plan.turn.orientation(),
                          .gray = plan.drops_chroma};
  if (plan.cuts(header)) change.region = turned_region(plan.kept, {header.width, header.height}, plan.turn);
  return change;
}

std::optional<EditPlan> plan_of(const Header& header, const PictureChange& change) {
  const PixelSize whole = {header.width, header.height};
  const Turn turn = Turn::of_orientation(change.turn);
  const Region kept = change.region ? turned_region(*change.region, whole.turned(turn), turn.inverse())
                                    : Region{0, 0, whole.width, whole.height};
  const bool drops_chroma = change.gray && header.color_space != ColorSpace::kGray;
  // A block that is cut through would hide the rest of itself, which in a thumbnail is much of the scene. So
  // only an edge of the picture may be off the grid, and only if it stays at the right or the bottom.
  const PixelSize mcu = edited_mcu_size(header, drops_chroma);
  const auto fits_grid = [](int start, int length, int side, int step, bool mirrored) {
    return start % step == 0 && (length % step == 0 || (start + length == side && !mirrored));
  };
  const bool fits = fits_grid(kept.x, kept.width, whole.width, mcu.width, turn.mirrors_x) &&
                    fits_grid(kept.y, kept.height, whole.height, mcu.height, turn.mirrors_y);
  if (!fits || !is_inside(kept, whole) || (drops_chroma && !has_whole_luma(header))) return std::nullopt;
  return EditPlan{kept, turn, drops_chroma};
}

}  // namespace octile::codec
