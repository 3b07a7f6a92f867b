#include "codec/metadata/segments.h"

#include <algorithm>
#include <array>
#include <utility>

#include "codec/frame/frame.h"
#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/exif.h"
#include "codec/metadata/formats/photoshop.h"
#include "codec/metadata/trailer/trailer.h"
#include "octile/error.h"

namespace octile::codec {
namespace {

constexpr size_t kJfifContentBytes = 9;   // A version, a unit, two densities and the size of a thumbnail
constexpr size_t kAdobeContentBytes = 7;  // The last is the colour transform: 0 none, 1 YCbCr, 2 YCCK.
constexpr const char* kUnfitProfile =
    "the colour profile is damaged or for another colour space, and is dropped";

using Contents = std::vector<std::span<const uint8_t>>;

Contents contents_of(std::span<const Segment> segments, SegmentKind kind, size_t least_bytes = 0) {
  Contents contents;
  for (const Segment& segment : segments) {
    if (kind_of(segment) == kind && content_of(segment).size() >= least_bytes)
      contents.push_back(content_of(segment));
  }
  return contents;
}

/// Each chunk starts with its number, from 1, and the number of chunks (ICC.1 annex B.4).
Bytes join_profile(Contents chunks) {
  std::ranges::sort(chunks, {}, [](std::span<const uint8_t> chunk) { return chunk[0]; });
  Bytes profile;
  for (size_t i = 0; i < chunks.size(); ++i) {
    if (chunks[i][0] != i + 1 || chunks[i][1] != chunks.size()) return {};
    append_bytes(profile, chunks[i].subspan(2));
  }
  return profile;
}

Segment jfif_segment(const Density& density) {
  std::array<uint8_t, kJfifContentBytes> content = {1, 1, static_cast<uint8_t>(density.unit)};
  write_number(content, 3, 2, density.x);
  write_number(content, 5, 2, density.y);
  return make_segment(SegmentKind::kJfif, content);
}

/// JFIF's own segment is written afresh, so a thumbnail in it moves to the extension that holds RGB pixels.
void add_jfif_thumbnail(std::span<const uint8_t> jfif, Metadata& metadata) {
  const size_t bytes = size_t{3} * read_number(jfif, 7, 1) * read_number(jfif, 8, 1);
  if (bytes == 0 || !lies_within(jfif, kJfifContentBytes, bytes)) return;
  Bytes content = {0x13};
  append_bytes(content, jfif.subspan(7, 2 + bytes));
  metadata.other_segments.push_back({0, make_segment(SegmentKind::kThumbnail, content).payload});
}

Metadata view_of_segments(std::span<const Segment> segments) {
  Metadata metadata;
  bool has_exif = false;
  bool has_xmp = false;
  for (const Segment& segment : segments) {
    const SegmentKind kind = kind_of(segment);
    const std::span<const uint8_t> content = content_of(segment);
    if (kind == SegmentKind::kExif && !std::exchange(has_exif, true)) {
      metadata.exif = copy_of(content);
    } else if (kind == SegmentKind::kXmp && !std::exchange(has_xmp, true)) {
      metadata.xmp = as_text(content);
    } else if (kind == SegmentKind::kExtendedXmp) {
      metadata.extended_xmp.push_back(copy_of(content));
    } else if (kind == SegmentKind::kComment) {
      metadata.comments.emplace_back(as_text(content));
    } else if (kind == SegmentKind::kPhotoshop) {
      append_bytes(metadata.iptc, content);
    } else if (kind == SegmentKind::kJfif) {
      add_jfif_thumbnail(content, metadata);
    } else if (kind != SegmentKind::kIcc && kind != SegmentKind::kAdobe && kind != SegmentKind::kFieldOrder) {
      metadata.other_segments.push_back({segment.marker - marker::kApp0, segment.payload});
    }
  }
  metadata.icc_profile = join_profile(contents_of(segments, SegmentKind::kIcc, 2));
  metadata.density = jfif_density(segments);
  if (!metadata.density) metadata.density = exif_density(metadata.exif);
  return metadata;
}

/// JFIF is only for grey and YCbCr. Other colour spaces are Adobe's to state, and their density Exif's.
void state_color_space(const Metadata& metadata, ColorSpace space, std::vector<Segment>& segments) {
  if (space == ColorSpace::kGray || space == ColorSpace::kYCbCr) return;
  if (const std::optional<Density> density = jfif_density(segments)) {
    Bytes exif = copy_of(bare_exif(metadata.exif));
    add_exif_density(*density, exif);
    if (!bare_exif(metadata.exif).empty())
      segments.erase(std::ranges::find(segments, SegmentKind::kExif, kind_of));
    segments.insert(segments.begin() + 1, make_segment(SegmentKind::kExif, exif));
  }
  const uint8_t transform = space == ColorSpace::kYcck ? 2 : 0;
  segments[0] = make_segment(SegmentKind::kAdobe,
                             std::array<uint8_t, kAdobeContentBytes>{0, 100, 0, 0, 0, 0, transform});
}

/// JPEG XT adds boxes of further bits to a picture's own coefficients, which a new picture does not have.
bool extends_the_old_picture(const Segment& segment) {
  return kind_of(segment) == SegmentKind::kBoxes && as_text(part_of(content_of(segment), 10, 4)) != "jumb";
}

}  // namespace

ColorSpace color_space_of(std::span<const Segment> segments, std::span<const Component> components) {
  if (components.size() == 1) return ColorSpace::kGray;
  const Contents adobe = contents_of(segments, SegmentKind::kAdobe, kAdobeContentBytes);
  const bool transformed = !adobe.empty() && adobe.back()[kAdobeContentBytes - 1] != 0;
  if (components.size() == 4) return transformed ? ColorSpace::kYcck : ColorSpace::kCmyk;
  if (transformed || !contents_of(segments, SegmentKind::kJfif, kJfifContentBytes).empty())
    return ColorSpace::kYCbCr;
  const bool named_rgb = components[0].id == 'R' && components[1].id == 'G' && components[2].id == 'B';
  return !adobe.empty() || named_rgb ? ColorSpace::kRgb : ColorSpace::kYCbCr;
}

bool profile_fits(std::span<const uint8_t> profile, ColorSpace space) {
  return profile_color_space(profile) == (space == ColorSpace::kGray ? ColorSpace::kGray
                                          : has_black_ink(space)     ? ColorSpace::kCmyk
                                                                     : ColorSpace::kRgb);
}

std::optional<Density> jfif_density(std::span<const Segment> segments) {
  const Contents found = contents_of(segments, SegmentKind::kJfif, kJfifContentBytes);
  if (found.empty()) return std::nullopt;
  const std::span<const uint8_t> jfif = found[0];
  const Density density = {static_cast<Density::Unit>(jfif[2]),
                           static_cast<uint16_t>(read_number(jfif, 3, 2)),
                           static_cast<uint16_t>(read_number(jfif, 5, 2))};
  const bool says_nothing = density.x == 0 || density.y == 0 || (jfif[2] == 0 && density.x == density.y);
  return jfif[2] > 2 || says_nothing ? std::nullopt : std::optional(density);
}

MetadataModel model_of(Metadata metadata) {
  MetadataModel model = {{jfif_segment(metadata.density.value_or(Density{}))}, std::move(metadata.trailer)};
  const auto add = [&model](SegmentKind kind, std::span<const uint8_t> content) {
    if (!content.empty()) model.segments.push_back(make_segment(kind, content));
  };
  std::vector<Segment> others;
  for (ApplicationSegment& other : metadata.other_segments) {
    if (other.number < 0 || other.number > 15)
      throw Error(ErrorKind::kInvalid, "an application segment's number is from 0 to 15");
    Segment segment = {marker::kApp0 + other.number, std::move(other.payload)};
    const SegmentKind kind = kind_of(segment);
    if (kind == SegmentKind::kJfif || kind == SegmentKind::kAdobe)
      throw Error(ErrorKind::kInvalid,
                  "JFIF and Adobe segments say how the colours are coded, and cannot be given");
    (kind == SegmentKind::kThumbnail ? model.segments : others)
        .push_back(std::move(segment));  // JFIF asks for that.
  }
  add(SegmentKind::kExif, bare_exif(metadata.exif));
  add(SegmentKind::kXmp, as_bytes(metadata.xmp));
  for (const Bytes& part : metadata.extended_xmp) add(SegmentKind::kExtendedXmp, part);
  if (!metadata.icc_profile.empty()) {
    metadata.icc_profile.insert(metadata.icc_profile.begin(), 2, 1);  // The first chunk of one
    add(SegmentKind::kIcc, metadata.icc_profile);
  }
  add(SegmentKind::kPhotoshop, as_resources(metadata.iptc));
  for (Segment& segment : others) model.segments.push_back(std::move(segment));
  for (const std::string& comment : metadata.comments) add(SegmentKind::kComment, as_bytes(comment));
  return model;
}

Metadata view_of(MetadataModel model) {
  Metadata metadata = view_of_segments(model.segments);
  metadata.trailer = std::move(model.trailer);
  return metadata;
}

Metadata read_metadata(std::span<const Segment> segments, ColorSpace space, Warnings& warnings) {
  Metadata metadata = view_of_segments(segments);
  if (!std::ranges::all_of(contents_of(segments, SegmentKind::kExif),
                           [](std::span<const uint8_t> part) { return Tiff::open(part).has_value(); })) {
    metadata.exif = exif_of_look(metadata.exif, {.color_space = true});
    std::erase_if(metadata.other_segments, [](const ApplicationSegment& other) {
      return other.number == 1 && bare_exif(other.payload).size() < other.payload.size();
    });
    warnings.emplace_back("the Exif data is broken or split, and is dropped");
  }
  if (!contents_of(segments, SegmentKind::kIcc, 2).empty() && !profile_fits(metadata.icc_profile, space)) {
    metadata.icc_profile.clear();
    warnings.emplace_back(kUnfitProfile);
  }
  return metadata;
}

Metadata checked_view_of(MetadataModel model, ColorSpace space) {
  Warnings told_with_the_header;
  Metadata metadata = read_metadata(model.segments, space, told_with_the_header);
  if (!std::ranges::all_of(model.trailer, [](const Attachment& part) { return is_padding(part.bytes); }))
    metadata.trailer = std::move(model.trailer);
  return metadata;
}

void forget_old_picture(MetadataModel& model, Warnings& warnings) {
  drop_signature(model, warnings);
  if (std::erase_if(model.segments, extends_the_old_picture) > 0)
    warnings.emplace_back("the JPEG XT extension belongs to the old picture, and is dropped");
  if (forget_missing(model, warnings))
    warnings.emplace_back(
        "a gain map, clip or other part that the metadata names is missing, and is no longer named");
}

MetadataModel model_for_new_picture(const Metadata& metadata, ColorSpace space, Warnings& warnings) {
  MetadataModel model = model_of(metadata);
  if (const std::optional<Density>& density = metadata.density) {
    if (density->unit < Density::Unit::kAspectRatio || density->unit > Density::Unit::kPerCentimetre)
      throw Error(ErrorKind::kInvalid, "the density's unit is not one of Density::Unit");
    if (density->x == 0 || density->y == 0) {
      model.segments[0] = jfif_segment({});
      warnings.emplace_back("a density of 0 means nothing, and is dropped");
    }
  }
  state_color_space(metadata, space, model.segments);
  if (!profile_fits(metadata.icc_profile, space) && erase_segments(model.segments, SegmentKind::kIcc))
    warnings.emplace_back(kUnfitProfile);
  forget_old_picture(model, warnings);
  if (model.trailer.empty()) erase_segments(model.segments, SegmentKind::kMultiPicture);
  return model;
}

}  // namespace octile::codec
