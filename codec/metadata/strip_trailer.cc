// Stripping what a file carries besides its own segments. Pictures are stripped as the main one is, clips are
// cleaned in place, and what cannot be read goes if it might hold what is stripped.

#include <deque>
#include <utility>

#include "codec/metadata/embedded.h"
#include "codec/metadata/formats/clip.h"
#include "codec/metadata/formats/samsung.h"
#include "codec/metadata/stripper.h"
#include "codec/metadata/trailer/links.h"
#include "codec/metadata/trailer/trailer.h"

namespace octile::codec {

bool Stripper::clean_attachment(Attachment& attachment) {
  if (what_.trailer) return false;
  const std::string name = name_of(attachment);
  if (read_samsung_trailer(attachment.bytes)) {
    if (what_.others && attachment.kind != Attachment::Kind::kClip) return false;
    return clean_samsung_trailer(attachment.bytes) || give_up("Samsung trailer, with its motion clip,");
  }
  if (attachment.kind == Attachment::Kind::kClip) return clean_clip_bytes(attachment.bytes) || give_up(name);
  if (is_padding(attachment.bytes)) return !what_.others;
  // What only a maker note points at is a part of Exif.
  const bool belongs_to_exif =
      attachment.links && !attachment.links->exif.empty() && attachment.links->index.empty();
  if ((what_.exif && belongs_to_exif) || (what_.others && attachment.kind == Attachment::Kind::kPreview))
    return false;
  if (attachment.kind == Attachment::Kind::kOther)
    return (may_stay_unread(attachment.bytes, true) && !what_.others) || give_up(name);

  std::optional<Bytes> cleaned = cleaned_picture(attachment.bytes);
  if (!cleaned) return true;
  if (cleaned->empty()) return give_up(name);
  attachment.bytes = std::move(*cleaned);
  changed_ = true;
  return true;
}

bool Stripper::clean_clip_bytes(std::span<uint8_t> clip) {
  if (!what_.gps && !what_.exif && !what_.xmp && !what_.others) return true;
  const ClipCleaning cleaning = clean_clip(clip, what_);
  changed_ |= cleaning.changed;
  note(cleaning.found_place ? Place::kYes : cleaning.succeeded ? Place::kNo : Place::kUnknown);
  return cleaning.succeeded;
}

bool Stripper::clean_samsung_trailer(Bytes& bytes) {
  std::optional<SamsungTrailer> trailer = read_samsung_trailer(bytes);
  if (!trailer) return false;
  bool is_rewritten = false;
  std::deque<Bytes> fresh_data;
  for (SamsungTrailer::Block& block : std::exchange(trailer->blocks, {})) {
    bool stays = !what_.others || block.name.starts_with("MotionPhoto_");
    if (what_.gps && block.name == "MCC_Data") {  // The country of the mobile network
      note(Place::kYes);
      stays = false;
    } else if (stays && clip_size(block.data) > 0) {
      if (!clean_clip_bytes(std::span(bytes).subspan(block.data.data() - bytes.data(), block.data.size())))
        return false;
    } else if (std::optional<Bytes> cleaned = stays ? cleaned_picture(block.data) : std::nullopt) {
      stays = !cleaned->empty() || give_up("block of the Samsung trailer");
      block.data = fresh_data.emplace_back(std::move(*cleaned));
      is_rewritten = true;
    }
    is_rewritten |= !stays;
    if (stays) trailer->blocks.push_back(std::move(block));
  }
  if (is_rewritten) bytes = write_samsung_trailer(*trailer);
  changed_ |= is_rewritten;
  return true;
}

bool Stripper::may_stay_unread(std::span<const uint8_t> bytes, bool hides_places) {
  const Place clue = what_.gps ? place_by_clues(bytes) : Place::kNo;
  const Place place = what_.gps && hides_places && clue == Place::kNo ? Place::kUnknown : clue;
  note(place);
  return place == Place::kNo && !holds_signature(bytes, what_);
}

std::optional<Bytes> Stripper::cleaned_picture(std::span<const uint8_t> jpeg) {
  const std::optional<JpegOutline> outline = depth_ < kMaxEmbeddingDepth ? outline_jpeg(jpeg) : std::nullopt;
  if (!outline) return may_stay_unread(jpeg, false) ? std::nullopt : std::optional(Bytes());
  MetadataModel model = read_model(jpeg, *outline);
  const bool loses_late_segments = model.segments.size() < outline->segments.size();
  Stripper inner(what_, warnings_, depth_ + 1);
  inner.strip(model);
  note(inner.place_);
  if (!inner.changed_ && !outline->has_stray_bytes && !loses_late_segments) return std::nullopt;
  if (is_gain_map(outline->segments) && !is_gain_map(model.segments)) return Bytes();
  return write_embedded(*outline, std::move(model), warnings_);
}

void Stripper::clean_pictures_within(std::span<uint8_t> bytes) {
  const auto clean = [this](std::span<const uint8_t> jpeg) {
    std::optional<Bytes> cleaned = cleaned_picture(jpeg);
    changed_ |= cleaned.has_value();
    return cleaned;
  };
  if (rewrite_pictures_within(bytes, clean)) give_up("thumbnail");
}

}  // namespace octile::codec
