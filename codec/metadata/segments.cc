#include "codec/metadata/segments.h"

#include <algorithm>
#include <array>
#include <optional>

#include "codec/base/integers.h"
#include "codec/frame/frame.h"
#include "codec/metadata/tiff.h"

namespace octile::codec {
namespace {

using std::string_view_literals::operator""sv;

struct Signature {
  int marker;
  std::string_view text;
};

/// In the order of SegmentKind.
constexpr std::array<Signature, 8> kSignatures = {
    {{marker::kApp0, "JFIF\0"sv},
     {marker::kApp0 + 1, "Exif\0\0"sv},
     {marker::kApp0 + 1, "http://ns.adobe.com/xap/1.0/\0"sv},
     {marker::kApp0 + 1, "http://ns.adobe.com/xmp/extension/\0"sv},
     {marker::kApp0 + 2, "ICC_PROFILE\0"sv},
     {marker::kApp0 + 2, "MPF\0"sv},
     {marker::kApp0 + 14, "Adobe"sv},
     {marker::kCom, ""sv}}};

constexpr size_t kJfifContentBytes = 9;
constexpr size_t kAdobeContentBytes = 7;  // The last is the colour transform: 0 none, 1 YCbCr, 2 YCCK.

size_t capacity_of(SegmentKind kind) {
  return kMaxSegmentPayload - kSignatures[static_cast<size_t>(kind)].text.size();
}

using Contents = std::vector<std::span<const uint8_t>>;

Contents contents_of(std::span<const Segment> segments, SegmentKind kind, size_t least_bytes = 0) {
  Contents contents;
  for (const Segment& segment : segments) {
    if (kind_of(segment) == kind && content_of(segment).size() >= least_bytes)
      contents.push_back(content_of(segment));
  }
  return contents;
}

std::optional<Density> read_density(std::span<const uint8_t> jfif) {
  const Density density = {static_cast<Density::Unit>(jfif[2]), static_cast<uint16_t>(jfif[3] << 8 | jfif[4]),
                           static_cast<uint16_t>(jfif[5] << 8 | jfif[6])};
  const bool says_nothing = density.x == 0 || density.y == 0 || (jfif[2] == 0 && density.x == density.y);
  return jfif[2] > 2 || says_nothing ? std::nullopt : std::optional(density);
}

/// Each chunk starts with its number, from 1, and the number of chunks (ICC.1 annex B.4).
Bytes join_profile(Contents chunks) {
  std::ranges::sort(chunks, {}, [](std::span<const uint8_t> chunk) { return chunk[0]; });
  Bytes profile;
  for (size_t i = 0; i < chunks.size(); ++i) {
    if (chunks[i][0] != i + 1 || chunks[i][1] != chunks.size()) return {};
    profile.insert(profile.end(), chunks[i].begin() + 2, chunks[i].end());
  }
  return profile;
}

void read_exif(const Contents& parts, Metadata& metadata, std::vector<std::string>& warnings) {
  metadata.exif.assign(parts[0].begin(), parts[0].end());
  if (!std::ranges::all_of(parts,
                           [](std::span<const uint8_t> part) { return Tiff::open(part).has_value(); })) {
    metadata.strip({.exif = true});
    warnings.emplace_back("the Exif data is broken or split, and is dropped");
  }
}

Segment jfif_segment(const Density& density) {
  Bytes content = {1, 1, static_cast<uint8_t>(density.unit)};
  for (const int value : {density.x >> 8, density.x & 0xFF, density.y >> 8, density.y & 0xFF, 0, 0})
    content.push_back(value);
  return make_segment(SegmentKind::kJfif, content);
}

void add_profile(std::span<const uint8_t> profile, std::vector<Segment>& segments,
                 std::vector<std::string>& warnings) {
  const size_t capacity = capacity_of(SegmentKind::kIcc) - 2;
  const size_t count = ceil_div(profile.size(), capacity);
  if (count > 255) {
    warnings.emplace_back("the colour profile is too large for JPEG, and is dropped");
    return;
  }
  for (size_t i = 0; i < count; ++i) {
    const std::span<const uint8_t> part =
        profile.subspan(i * capacity, std::min(capacity, profile.size() - i * capacity));
    Segment segment =
        make_segment(SegmentKind::kIcc, std::array{static_cast<uint8_t>(i + 1), static_cast<uint8_t>(count)});
    segment.payload.insert(segment.payload.end(), part.begin(), part.end());
    segments.push_back(std::move(segment));
  }
}

}  // namespace

SegmentKind kind_of(const Segment& segment) {
  const auto* match = std::ranges::find_if(kSignatures, [&segment](const Signature& signature) {
    return segment.marker == signature.marker && as_text(segment.payload).starts_with(signature.text);
  });
  return static_cast<SegmentKind>(match - kSignatures.begin());
}

std::span<const uint8_t> content_of(const Segment& segment) {
  const SegmentKind kind = kind_of(segment);
  return std::span(segment.payload)
      .subspan(kind == SegmentKind::kOther ? 0 : kSignatures[static_cast<size_t>(kind)].text.size());
}

Segment make_segment(SegmentKind kind, std::span<const uint8_t> content) {
  const Signature& signature = kSignatures.at(static_cast<size_t>(kind));
  Segment segment{signature.marker, Bytes(signature.text.size() + content.size())};
  std::ranges::copy(content, std::ranges::copy(signature.text, segment.payload.begin()).out);
  return segment;
}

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

Metadata read_metadata(std::span<const Segment> segments, ColorSpace space,
                       std::vector<std::string>& warnings) {
  Metadata metadata;
  if (const Contents jfif = contents_of(segments, SegmentKind::kJfif, kJfifContentBytes); !jfif.empty()) {
    metadata.density = read_density(jfif[0]);
  }
  if (const Contents exif = contents_of(segments, SegmentKind::kExif); !exif.empty())
    read_exif(exif, metadata, warnings);
  if (const Contents xmp = contents_of(segments, SegmentKind::kXmp); !xmp.empty())
    metadata.xmp = as_text(xmp[0]);
  for (const auto part : contents_of(segments, SegmentKind::kExtendedXmp)) {
    metadata.extended_xmp.emplace_back(part.begin(), part.end());
  }
  for (const auto comment : contents_of(segments, SegmentKind::kComment))
    metadata.comments.emplace_back(as_text(comment));
  if (const Contents chunks = contents_of(segments, SegmentKind::kIcc, 2); !chunks.empty()) {
    metadata.icc_profile = join_profile(chunks);
    if (!profile_fits(metadata.icc_profile, space)) {
      metadata.icc_profile.clear();
      warnings.emplace_back("the colour profile is damaged or for another colour space, and is dropped");
    }
  }
  return metadata;
}

std::vector<Segment> make_segments(const Metadata& metadata, ColorSpace space,
                                   std::vector<std::string>& warnings) {
  std::vector<Segment> segments;
  const auto add = [&](SegmentKind kind, std::span<const uint8_t> content, const char* name) {
    const bool fits = content.size() <= capacity_of(kind);
    if (fits && !content.empty()) segments.push_back(make_segment(kind, content));
    if (!fits) warnings.push_back(std::string("the ") + name + " is too large for JPEG, and is dropped");
    return fits;
  };
  if (space == ColorSpace::kGray || space == ColorSpace::kYCbCr) {
    segments.push_back(jfif_segment(metadata.density.value_or(Density{})));
  } else {
    const uint8_t transform = space == ColorSpace::kYcck ? 2 : 0;
    segments.push_back(make_segment(SegmentKind::kAdobe,
                                    std::array<uint8_t, kAdobeContentBytes>{0, 100, 0, 0, 0, 0, transform}));
  }
  if (!add(SegmentKind::kExif, metadata.exif, "Exif data")) {
    Metadata upright;
    upright.set_orientation(metadata.orientation());
    add(SegmentKind::kExif, upright.exif, "orientation");
  }
  if (add(SegmentKind::kXmp, as_bytes(metadata.xmp), "XMP packet")) {
    for (const Bytes& part : metadata.extended_xmp) add(SegmentKind::kExtendedXmp, part, "extended XMP");
  }
  if (profile_fits(metadata.icc_profile, space)) {
    add_profile(metadata.icc_profile, segments, warnings);
  } else if (!metadata.icc_profile.empty()) {
    warnings.emplace_back("the colour profile is damaged or for another colour space, and is dropped");
  }
  for (std::string_view comment : metadata.comments) {
    for (; !comment.empty(); comment.remove_prefix(std::min(comment.size(), kMaxSegmentPayload))) {
      add(SegmentKind::kComment, as_bytes(comment.substr(0, kMaxSegmentPayload)), "comment");
    }
  }
  return segments;
}

bool profile_fits(std::span<const uint8_t> profile, ColorSpace space) {
  constexpr size_t kHeaderBytes = 132;  // ICC.1 section 7.2, and the count of tags
  if (profile.size() < kHeaderBytes || load_big_endian(profile.data()) >> 32 > profile.size()) return false;
  const std::string_view wanted = space == ColorSpace::kGray ? "GRAY"
                                  : has_black_ink(space)     ? "CMYK"
                                                             : "RGB ";
  return as_text(profile).substr(36, 4) == "acsp" && as_text(profile).substr(16, 4) == wanted;
}

}  // namespace octile::codec
