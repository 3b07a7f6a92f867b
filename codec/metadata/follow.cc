// Makes the metadata follow a change to the picture: the tags, and every other picture of the same scene.

#include <algorithm>
#include <bitset>
#include <utility>

#include "codec/metadata/embedded.h"
#include "codec/metadata/formats/clip.h"
#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/exif.h"
#include "codec/metadata/formats/samsung.h"
#include "codec/metadata/segments.h"
#include "codec/metadata/tags.h"
#include "codec/metadata/trailer/trailer.h"
#include "codec/metadata/xmp.h"
#include "octile/error.h"

namespace octile::codec {
namespace {

/// Each takes a decode and an encode. Pictures beyond this number in one file are dropped.
constexpr int kMaxFollowedPictures = 64;

int orientation_in(std::span<const Segment> segments) {
  const Segment* const exif = find_segment(segments, SegmentKind::kExif);
  return exif != nullptr ? exif_orientation(content_of(*exif)) : 1;
}

class Follower {
 public:
  Follower(const ChangeGeometry& geometry, const PictureEditor& editor, Warnings& warnings, int& pictures,
           int depth)
      : geometry_(geometry), editor_(editor), warnings_(warnings), pictures_(pictures), depth_(depth) {}

  void follow(MetadataModel& model) {
    if (changes_pixels() || geometry_.changes_orientation())
      filter_trailer(
          model, [this](Attachment& attachment) { return follow_attachment(attachment); }, warnings_);
    if (geometry_.change().gray) forget_colors(model.segments);
    if (changes_pixels()) follow_thumbnails(model.segments);
    if (changes_pixels()) drop_unknown_previews(model.segments);
    if (changes_pixels() || geometry_.change().scale != 1) update_tags(model.segments);
    if (geometry_.changes_orientation()) set_orientation(model.segments);
  }

 private:
  /// Other than by scaling, which leaves a smaller picture of the same scene true.
  bool changes_pixels() const { return geometry_.moves_points() || geometry_.change().gray; }

  bool drop(const std::string& name) {
    warn_once("the " + name + " cannot follow the picture, and is dropped", warnings_);
    return false;
  }

  void forget_colors(std::vector<Segment>& segments) {
    erase_segments(segments, SegmentKind::kAdobe);
    const Segment* const chunk = find_segment(segments, SegmentKind::kIcc);
    if (chunk == nullptr || as_text(part_of(content_of(*chunk), 2 + 16, 4)) == "GRAY") return;
    erase_segments(segments, SegmentKind::kIcc);
    if (depth_ == 0) warnings_.emplace_back("the colour profile is not for grey pixels, and is dropped");
  }

  void update_tags(std::vector<Segment>& segments) {
    for (Segment& segment : segments) {
      if (kind_of(segment) == SegmentKind::kJfif) update_jfif_tags(geometry_, mutable_content_of(segment));
      if (kind_of(segment) == SegmentKind::kExif) update_exif_tags(geometry_, mutable_content_of(segment));
    }
    update_xmp_tags(geometry_, segments, warnings_);
    std::optional<PhotoshopResources> resources =
        read_resources(joined_contents(segments, SegmentKind::kPhotoshop));
    if (!resources) return;
    const PhotoshopResources before = *resources;
    update_photoshop_tags(geometry_, *resources);
    for (PhotoshopResource& resource : std::exchange(*resources, {})) {
      if (!resource.is_thumbnail() || !changes_pixels() || follow_photoshop_thumbnail(resource.data))
        resources->push_back(std::move(resource));
    }
    if (*resources != before)
      replace_contents(segments, SegmentKind::kPhotoshop, write_resources(*resources));
  }

  /// An embedded picture without Exif is shown as the main one is, and needs no tag.
  void set_orientation(std::vector<Segment>& segments) const {
    if (depth_ == 0 && geometry_.orientation() != 1 &&
        find_segment(segments, SegmentKind::kExif) == nullptr) {
      const auto place =
          std::ranges::find_if(segments, [](const Segment& s) { return s.marker != marker::kApp0; });
      segments.insert(place, make_segment(SegmentKind::kExif, {}));
    }
    bool is_first = true;
    for (Segment& segment : segments) {
      if (kind_of(segment) == SegmentKind::kExif &&
          (std::exchange(is_first, false) || Tiff::open(content_of(segment)))) {
        Bytes exif = copy_of(content_of(segment));
        set_exif_orientation(geometry_.orientation(), exif);
        segment = make_segment(SegmentKind::kExif, exif);
      } else if (kind_of(segment) == SegmentKind::kXmp) {
        std::string packet(as_text(content_of(segment)));
        set_xmp_orientation(geometry_.orientation(), packet);
        segment = make_segment(SegmentKind::kXmp, as_bytes(packet));
      }
    }
  }

  void follow_thumbnails(std::vector<Segment>& segments) {
    constexpr size_t kJfifThumbnailAt = 12;
    constexpr uint8_t kJpegExtension = 0x10;
    for (Segment& segment : std::exchange(segments, {})) {
      const SegmentKind kind = kind_of(segment);
      if (kind == SegmentKind::kExif) follow_exif_pictures(segment);
      if (kind == SegmentKind::kJfif && read_number(segment.payload, kJfifThumbnailAt, 2) != 0) {
        segment.payload.resize(kJfifThumbnailAt);
        append_number(segment.payload, 2, 0);
        drop("thumbnail");
      }
      if (kind == SegmentKind::kThumbnail) {
        const std::span<const uint8_t> content = content_of(segment);
        Bytes fresh =
            read_number(content, 0, 1) == kJpegExtension ? followed_thumbnail(content.subspan(1)) : Bytes();
        if (fresh.empty() && !drop("thumbnail")) continue;
        fresh.insert(fresh.begin(), kJpegExtension);
        segment = make_segment(kind, fresh);
      }
      segments.push_back(std::move(segment));
    }
  }

  /// Makers spread previews over segments of their own, in layouts that only they know.
  void drop_unknown_previews(std::vector<Segment>& segments) {
    const auto is_unknown = [](const Segment& segment) {
      const SegmentKind kind = kind_of(segment);
      return kind == SegmentKind::kOther || (kind == SegmentKind::kExif && !Tiff::open(content_of(segment)));
    };
    std::bitset<256> markers;
    for (const Segment& segment : segments) {
      if (markers[segment.marker] || !is_unknown(segment) || !holds_picture_start(segment.payload)) continue;
      markers.set(segment.marker);
      drop(name_of(segment) + " segment, which holds a preview,");
    }
    std::erase_if(segments,
                  [&](const Segment& segment) { return markers[segment.marker] && is_unknown(segment); });
  }

  void follow_exif_pictures(Segment& segment) {
    Bytes exif = copy_of(content_of(segment));
    const std::optional<Tiff> tiff = Tiff::open(exif);
    if (!tiff) return;
    const std::span<const uint8_t> old = exif_thumbnail(*tiff);
    const Bytes fresh = followed_thumbnail(old);
    const auto follow_preview = [&](std::span<const uint8_t> jpeg) {
      return jpeg.data() == old.data() ? std::nullopt : std::optional(followed_thumbnail(jpeg));
    };
    if (rewrite_pictures_within(exif, follow_preview)) drop("preview in the maker note");
    if (!fresh.empty()) replace_thumbnail(fresh, exif);
    if ((fresh.empty() ||
         exif.size() > std::max(capacity_of(SegmentKind::kExif), content_of(segment).size())) &&
        erase_thumbnail(exif))
      drop("thumbnail");
    const std::optional<TiffEditor> edited = TiffEditor::open(exif);
    if (const std::optional<JpegOutline> outline = edited ? outline_jpeg(fresh) : std::nullopt) {
      edited->set_number(thumbnail_directory(*edited), exif_tag::kWidth, outline->width);
      edited->set_number(thumbnail_directory(*edited), exif_tag::kHeight, outline->height);
    }
    segment = make_segment(SegmentKind::kExif, exif);
  }

  /// Its header has the format, the width, the height, the bytes of a row and of all rows, and the JPEG's
  /// size.
  bool follow_photoshop_thumbnail(Bytes& data) {
    constexpr size_t kHeaderBytes = 28;
    const Bytes fresh = followed_thumbnail(std::span(data).subspan(std::min(kHeaderBytes, data.size())));
    const std::optional<JpegOutline> outline = outline_jpeg(fresh);
    if (!outline) return drop("thumbnail");
    const uint32_t row_bytes = (outline->width * 3 + 3) / 4 * 4;
    data.resize(kHeaderBytes);
    append_bytes(data, fresh);
    size_t at = 0;
    for (const uint32_t value :
         {static_cast<uint32_t>(outline->width), static_cast<uint32_t>(outline->height), row_bytes,
          row_bytes * outline->height, static_cast<uint32_t>(fresh.size())})
      write_number(data, at += 4, 4, value);
    return true;
  }

  Bytes followed_thumbnail(std::span<const uint8_t> jpeg) { return followed_picture(jpeg, true); }

  /// A few bytes of metadata must not take more memory and time than the picture that was let in.
  bool is_plausible(const JpegOutline& outline) const {
    constexpr uint64_t kMostPixelsPerByte = 1024, kAlwaysAllowed = 4 << 20, kMostTimesTheMain = 4;
    const uint64_t pixels = static_cast<uint64_t>(outline.width) * outline.height;
    const uint64_t main_pixels = static_cast<uint64_t>(geometry_.change().width) * geometry_.change().height;
    return pixels <= kMostPixelsPerByte * outline.size &&
           pixels <= std::max(kAlwaysAllowed, kMostTimesTheMain * main_pixels);
  }

  /// Empty if it cannot follow.
  Bytes followed_picture(std::span<const uint8_t> jpeg, bool may_have_bars) {
    const std::optional<JpegOutline> old = outline_jpeg(jpeg);
    const std::optional<PictureChange> change =
        old ? geometry_.change_for(old->width, old->height, may_have_bars) : std::nullopt;
    if (!old || !change || depth_ >= kMaxEmbeddingDepth || ++pictures_ > kMaxFollowedPictures) return {};
    if (changes_pixels() && !is_plausible(*old)) return {};
    MetadataModel model = read_model(jpeg, *old);
    Bytes edited;
    try {
      if (changes_pixels()) edited = editor_(jpeg.first(old->size), *change);
    } catch (const Error&) {
      return {};
    }
    const std::optional<JpegOutline> fresh = changes_pixels() ? outline_jpeg(edited) : old;
    if (!fresh) return {};
    Follower(ChangeGeometry(*change, orientation_in(model.segments)), editor_, warnings_, pictures_,
             depth_ + 1)
        .follow(model);
    // The colours may be coded in another way now.
    replace_contents(model.segments, SegmentKind::kAdobe,
                     joined_contents(fresh->segments, SegmentKind::kAdobe));
    return write_embedded(*fresh, std::move(model), warnings_);
  }

  /// A clip has an orientation of its own, so only what the viewer sees of the change matters to it.
  bool follow_clip(std::span<uint8_t> clip) const {
    const std::optional<int> turns = geometry_.shown_quarter_turns();
    return turns && !geometry_.crops_visibly() && !geometry_.change().gray &&
           (*turns == 0 || turn_clip(clip, *turns));
  }

  /// Its large blocks are depth maps and pictures, for editing on the phone. The small ones are notes.
  bool follow_samsung_trailer(Attachment& attachment, SamsungTrailer trailer) {
    constexpr size_t kLargestNote = 4096;
    const std::span<const uint8_t> clip = trailer.clip();
    const bool keeps_clip =
        clip.empty() ||
        follow_clip(std::span(attachment.bytes).subspan(clip.data() - attachment.bytes.data(), clip.size()));
    if (!keeps_clip) return drop("Samsung trailer, with its motion clip,");
    const auto is_outdated = [&](const SamsungTrailer::Block& block) {
      return changes_pixels() && block.data.data() != clip.data() && block.data.size() > kLargestNote;
    };
    if (std::erase_if(trailer.blocks, is_outdated) == 0) return true;
    drop("editing data in the Samsung trailer");
    attachment.bytes = write_samsung_trailer(trailer);
    return true;
  }

  bool follow_attachment(Attachment& attachment) {
    if (const std::optional<SamsungTrailer> samsung = read_samsung_trailer(attachment.bytes))
      return follow_samsung_trailer(attachment, *samsung);
    if (attachment.kind == Attachment::Kind::kClip)
      return follow_clip(attachment.bytes) || drop(name_of(attachment));
    // Unknown bytes might show what was cropped away.
    if (attachment.kind == Attachment::Kind::kOther)
      return !geometry_.crops_visibly() || is_padding(attachment.bytes) || drop(name_of(attachment));
    Bytes fresh = followed_picture(attachment.bytes, attachment.kind == Attachment::Kind::kPreview);
    if (fresh.empty()) return !changes_pixels() || drop(name_of(attachment));
    attachment.bytes = std::move(fresh);
    return true;
  }

  const ChangeGeometry& geometry_;
  const PictureEditor& editor_;
  Warnings& warnings_;
  int& pictures_;
  int depth_;
};

}  // namespace

void follow_change(MetadataModel& model, const PictureChange& change, const PictureEditor& editor,
                   Warnings& warnings) {
  int pictures = 0;
  Follower(ChangeGeometry(change, orientation_in(model.segments)), editor, warnings, pictures, 0)
      .follow(model);
}

}  // namespace octile::codec
