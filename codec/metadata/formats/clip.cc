#include "codec/metadata/formats/clip.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "codec/base/bytes.h"
#include "codec/metadata/formats/numbers.h"

namespace octile::codec {
namespace {

struct ClipBox {
  std::string type;
  size_t begin = 0;
  size_t body = 0;
  size_t end = 0;
  std::string parent = {};
  bool is_opened = false;  ///< Its children follow it in the list.

  bool is_any(std::initializer_list<std::string_view> types) const {
    return std::find(types.begin(), types.end(), type) != types.end();
  }
};

std::optional<ClipBox> read_box(std::span<const uint8_t> bytes, size_t at) {
  if (!lies_within(bytes, at, 8)) return std::nullopt;
  uint64_t size = read_number(bytes, at, 4);
  const size_t header = size == 1 ? 16 : 8;
  if (size == 1) size = uint64_t{read_number(bytes, at + 8, 4)} << 32 | read_number(bytes, at + 12, 4);
  const std::string type(as_text(bytes.subspan(at + 4, 4)));
  if (size == 0 && type == "mdat") size = bytes.size() - at;
  if (size < header || !lies_within(bytes, at, size)) return std::nullopt;
  return ClipBox{type, at, at + header, at + static_cast<size_t>(size)};
}

/// Lists the boxes from `at` to the end of `bytes`, each followed by its children.
bool list_boxes(std::span<const uint8_t> bytes, size_t at, const std::string& parent, int depth,
                std::vector<ClipBox>& boxes) {
  while (at < bytes.size()) {
    std::optional<ClipBox> box = read_box(bytes, at);
    if (!box) return is_padding(bytes.subspan(at));  // QuickTime ends some lists with a zero.
    if (boxes.size() >= kMaxClipBoxes || depth > kMaxClipDepth) return false;
    box->parent = parent;
    const size_t index = boxes.size();
    boxes.push_back(*box);
    at = box->end;
    const bool is_description = box->is_any({"udta", "meta", "ilst"});
    if (!is_description && !box->is_any({"moov", "trak", "mdia", "minf", "stbl", "stsd"})) continue;
    // ISO's meta box starts with a version, and QuickTime's does not. Sample descriptions have a count too.
    const bool has_version = box->type == "meta" && read_number(bytes, box->body, 4) == 0;
    const size_t first = box->body + (box->type == "stsd" ? 8 : has_version ? 4 : 0);
    boxes[index].is_opened = list_boxes(bytes.first(box->end), first, box->type, depth + 1, boxes);
    if (boxes[index].is_opened) continue;
    if (!is_description || boxes.size() >= kMaxClipBoxes) return false;
    boxes.resize(index + 1);
  }
  return true;
}

/// Empty if the clip cannot be read.
std::vector<ClipBox> boxes_of(std::span<const uint8_t> clip) {
  std::vector<ClipBox> boxes;
  if (!list_boxes(clip, 0, "", 0, boxes) || std::ranges::count(boxes, "moov", &ClipBox::type) == 0)
    boxes.clear();
  return boxes;
}

/// Action cameras, drones and some phones record positions as a track, within the media data.
bool may_record_positions(const ClipBox& box, std::span<const uint8_t> body) {
  return box.parent == "stsd" && (box.is_any({"camm", "gpmd", "rtmd", "djmd", "text", "tx3g"}) ||
                                  holds_any(as_text(body), {"location", "gps"}));
}

/// QuickTime's items are numbered, from 1, by a list of keys. Which of those are about the place?
std::vector<bool> place_keys(std::span<const uint8_t> keys) {
  std::vector<bool> about_place = {false};
  for (std::optional<ClipBox> key = read_box(keys, 8); key; key = read_box(keys, key->end))
    about_place.push_back(holds_any(as_text(keys.subspan(key->body, key->end - key->body)), {"location"}));
  return about_place;
}

/// The times of making and of changing follow the version, which says how wide they are.
bool blank_times(std::span<uint8_t> header) {
  const std::span<uint8_t> times = part_of(header, 4, read_number(header, 0, 1) == 1 ? 16 : 8);
  const bool were_set = std::ranges::any_of(times, [](uint8_t byte) { return byte != 0; });
  std::ranges::fill(times, 0);
  return were_set;
}

}  // namespace

size_t clip_size(std::span<const uint8_t> bytes) {
  size_t size = 0;
  for (std::optional<ClipBox> box = read_box(bytes, 0); box; box = read_box(bytes, size)) {
    const bool is_named = std::ranges::all_of(box->type, [](char c) { return c >= ' ' && c <= '~'; });
    if (!is_named || (box->type == "ftyp") != (size == 0)) break;
    size = box->end;
  }
  return size;
}

ClipCleaning clean_clip(std::span<uint8_t> clip, const Strip& what) {
  const std::vector<ClipBox> boxes = boxes_of(clip);
  ClipCleaning result = {.succeeded = !boxes.empty()};
  const bool all_descriptions = what.exif || what.others;
  std::vector<bool> about_place;
  size_t blanked_to = 0;
  for (const ClipBox& box : boxes) {
    if (box.begin < blanked_to) continue;
    const std::span<uint8_t> body = clip.subspan(box.body, box.end - box.body);
    if ((what.gps || all_descriptions) && may_record_positions(box, body)) result.succeeded = false;
    if (all_descriptions && box.is_any({"mvhd", "tkhd", "mdhd"})) result.changed |= blank_times(body);
    if (box.type == "keys") about_place = place_keys(body);

    const bool is_description =
        box.is_any({"udta", "meta", "uuid", "free", "skip", "sefd"}) || box.parent == "udta" ||
        box.parent == "ilst" || (box.parent == "meta" && !box.is_any({"hdlr", "keys"})) ||
        (box.parent.empty() && !box.is_any({"ftyp", "moov", "mdat", "moof", "mfra", "sidx"})) ||
        box.is_any({"gps ", "loci", "\xA9xyz"});
    if (!is_description || (box.type == "free" && is_padding(body))) continue;
    bool goes = all_descriptions || (!box.is_opened && holds_signature(body, what));
    if (what.gps && !box.is_opened) {
      const uint32_t key = read_number(clip, box.begin + 4, 4);
      const Place clue = place_by_clues(body);
      const bool is_place = box.is_any({"\xA9xyz", "loci", "gps ", "GPS ", "gps0"}) || clue == Place::kYes ||
                            (box.parent == "ilst" && key < about_place.size() && about_place[key]) ||
                            holds_any(as_text(body), {"MCC_Data", "\xA9xyz", "loci"});
      result.found_place |= is_place;
      goes |= is_place || clue == Place::kUnknown;
    }
    if (!goes) continue;
    std::ranges::fill(body, 0);
    std::copy_n("free", 4, &clip[box.begin + 4]);
    blanked_to = box.end;
    result.changed = true;
  }
  return result;
}

bool turn_clip(std::span<uint8_t> clip, int quarter_turns) {
  bool turned = false;
  for (const ClipBox& box : boxes_of(clip)) {
    if (box.type != "tkhd") continue;
    const std::span<uint8_t> body = clip.subspan(box.body, box.end - box.body);
    // The matrix has rows (a b u), (c d v) and (x y w), and the track's width and height follow it.
    const std::span<uint8_t> matrix = part_of(body, read_number(body, 0, 1) == 1 ? 52 : 40, 44);
    if (read_number(matrix, 36, 4) == 0) continue;  // It is sound or data.
    for (int turn = 0; turn < quarter_turns; ++turn) {
      for (const size_t row : {0, 12}) {
        const uint32_t across = read_number(matrix, row, 4);
        write_number(matrix, row, 4, 0 - read_number(matrix, row + 4, 4));
        write_number(matrix, row + 4, 4, across);
      }
    }
    // The turned frame is moved back to the origin.
    for (const size_t column : {0, 4}) {
      uint32_t shift = 0;
      if (read_number(matrix, column, 4) >> 31 != 0) shift += read_number(matrix, 36, 4);
      if (read_number(matrix, 12 + column, 4) >> 31 != 0) shift += read_number(matrix, 40, 4);
      write_number(matrix, 24 + column, 4, shift);
    }
    turned = true;
  }
  return turned;
}

}  // namespace octile::codec
