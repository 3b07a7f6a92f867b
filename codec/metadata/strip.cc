// Stripping a picture's segments. strip_trailer.cc does the same for what follows the picture.

#include <algorithm>
#include <utility>

#include "codec/metadata/embedded.h"
#include "codec/metadata/formats/exif.h"
#include "codec/metadata/formats/maker_note.h"
#include "codec/metadata/formats/photoshop.h"
#include "codec/metadata/formats/picture_index.h"
#include "codec/metadata/segments.h"
#include "codec/metadata/stripper.h"
#include "codec/metadata/trailer/trailer.h"
#include "codec/metadata/xmp.h"

namespace octile::codec {
namespace {

/// A camera without a fix still writes the directory, with its version or with zeros.
bool has_gps_fix(const Tiff& exif, uint64_t directory) {
  // The latitude, the longitude and the altitude; those of a destination; the name of the area
  for (const uint32_t tag : {0x02, 0x04, 0x06, 0x14, 0x16, 0x1C}) {
    const std::optional<TiffEntry> entry = exif.find(directory, tag);
    const std::span<const uint8_t> value = entry ? exif.value(*entry) : std::span<const uint8_t>();
    for (size_t at = 0; at < value.size(); ++at) {
      const bool is_denominator = entry->type == tiff_type::kRational && at % 8 >= 4;
      if (!is_denominator && value[at] != 0) return true;
    }
  }
  return false;
}

/// By its name alone, since drones, phones and catalogues each have namespaces of their own for places.
bool is_place_node(const XmpNode& node) {
  const std::string name = to_lower_case(node.name);
  if (name.starts_with("gps") || holds_any(name, {"latitude", "longitude", "longtitude", "altitude"}))
    return true;
  if (name == "state")
    return node.space.starts_with("http://ns.adobe.com/photoshop/") || holds_any(node.space, {"mediapro"});
  for (const std::string_view place :
       {"city", "country", "countrycode", "countryname", "location", "sublocation", "provincestate",
        "worldregion", "locationcreated", "locationshown", "shotlocation", "dctermslocation"}) {
    if (name == place) return true;
  }
  return false;
}

/// XMP holds thumbnails and Google's original pictures in base 64.
Bytes from_base64(std::string_view text) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  Bytes bytes;
  uint32_t bits = 0;
  int count = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '&') at = std::min(text.find(';', at), text.size() - 1);  // A line break, as &#xA;
    const size_t digit = kDigits.find(text[at]);
    if (digit == std::string_view::npos) continue;
    bits = bits << 6 | static_cast<uint32_t>(digit);
    if ((count += 6) >= 8) bytes.push_back(bits >> (count -= 8) & 0xFF);
  }
  return bytes;
}

}  // namespace

Stripper::Stripper(const Strip& what, Warnings& warnings, int depth)
    : what_(what), warnings_(warnings), depth_(depth) {
  what_.iptc |= what.others;
  what_.c2pa |= what.others;
  what_.gps |= what.exif && what.xmp && what.others;
}

void Stripper::strip(MetadataModel& model) {
  const bool is_itself_gain_map = is_gain_map(model.segments);
  changed_ |= filter_trailer(
      model, [this](Attachment& attachment) { return clean_attachment(attachment); }, warnings_);
  if (what_.trailer || what_.others) changed_ |= forget_missing(model, warnings_);
  if (what_.icc) changed_ |= erase_segments(model.segments, SegmentKind::kIcc);
  if (what_.comments) changed_ |= erase_segments(model.segments, SegmentKind::kComment);
  if (what_.c2pa) changed_ |= erase_manifest(model, warnings_);
  strip_other_segments(model, is_itself_gain_map || has_attachment(model, Attachment::Kind::kGainMap));
  strip_exif(model);
  strip_xmp(model, is_itself_gain_map);
  strip_photoshop(model.segments);
  if (changed_) drop_signature(model, warnings_);
}

void Stripper::strip_exif(MetadataModel& model) {
  const ExifLook look = {
      .density = !jfif_density(model.segments),
      .color_space = !what_.icc && find_segment(model.segments, SegmentKind::kIcc) == nullptr,
      .headroom = has_attachment(model, Attachment::Kind::kGainMap)};
  bool is_first = true;
  for (Segment& segment : std::exchange(model.segments, {})) {
    if (kind_of(segment) == SegmentKind::kExif) {
      const Bytes before = segment.payload;
      const bool is_leading = std::exchange(is_first, false);
      const Bytes kept = is_leading ? exif_of_look(content_of(segment), look) : Bytes();
      bool is_replaced = what_.exif || !clean_exif(segment);
      // Where offsets are wrong, erasing a value can erase the header or the orientation that it points at.
      if (!is_replaced && segment.payload != before &&
          (!Tiff::open(content_of(segment)) ||
           (!kept.empty() && exif_of_look(content_of(segment), look) != kept))) {
        is_replaced = !give_up("damaged Exif data");
      }
      // It would take the place of a first one that has gone, and its orientation would then count.
      if (!is_replaced && !is_leading && find_segment(model.segments, SegmentKind::kExif) == nullptr)
        is_replaced = !give_up("second Exif segment");
      if (is_replaced) segment = make_segment(SegmentKind::kExif, kept);
      changed_ |= segment.payload != before;
      if (is_replaced && kept.empty()) continue;
    }
    model.segments.push_back(std::move(segment));
  }
}

bool Stripper::clean_exif(Segment& segment) {
  const std::span<uint8_t> content = mutable_content_of(segment);
  const std::optional<TiffEditor> exif = TiffEditor::open(content);
  if (!exif) return may_stay_unread(content, !is_padding(content)) || give_up("broken Exif data");
  for (const uint64_t directory :
       {exif->first_directory(), photo_directory(*exif), thumbnail_directory(*exif)}) {
    if (const uint64_t gps = exif->number(directory, exif_tag::kGpsDirectory); what_.gps && gps != 0) {
      if (has_gps_fix(*exif, gps)) note(Place::kYes);
      if (gps != directory) exif->erase_directory(gps);
      exif->erase(directory, exif_tag::kGpsDirectory);
    }
    // Whole copies of other metadata are stripped as the originals are, and go if that changes them.
    for (const uint32_t tag : {exif_tag::kXmp, exif_tag::kIptc, exif_tag::kPhotoshop, exif_tag::kProfile}) {
      const std::optional<TiffEntry> entry = exif->find(directory, tag);
      if (!entry) continue;
      const std::span<const uint8_t> value = exif->value(*entry);
      const Segment copy = tag == exif_tag::kXmp ? make_segment(SegmentKind::kXmp, value)
                           : tag == exif_tag::kProfile
                               ? make_segment(SegmentKind::kIcc, value)
                               : make_segment(SegmentKind::kPhotoshop, as_resources(value));
      if (changes_copy(copy)) exif->erase(directory, tag);
    }
  }
  if (what_.gps && erase_maker_places(*exif)) note(Place::kYes);
  clean_pictures_within(content);
  return true;
}

bool Stripper::changes_copy(const Segment& copy) {
  if (depth_ >= kMaxEmbeddingDepth) return true;
  MetadataModel model = {{copy}, {}};
  Stripper inner(what_, warnings_, depth_ + 1);
  inner.strip(model);
  note(inner.place_);
  return inner.changed_;
}

void Stripper::strip_xmp(MetadataModel& model, bool is_itself_gain_map) {
  if (what_.xmp) {
    changed_ |= erase_segments(model.segments, SegmentKind::kExtendedXmp);
    if (!is_itself_gain_map && !has_attachment(model, Attachment::Kind::kGainMap) &&
        !has_attachment(model, Attachment::Kind::kClip)) {
      changed_ |= erase_segments(model.segments, SegmentKind::kXmp);
      return;
    }
    const auto keep_what_serves = [&](XmpDocument& xmp) {
      xmp.tidy();
      for (const XmpNode& node : xmp.nodes()) {
        const bool is_private = xmp.is_property(node) ? !serves_trailer(node, model, is_itself_gain_map)
                                                      : node.name.empty() || node.name == "xmptk";
        if (is_private) xmp.remove(node);
        if (node.is_rdf("about")) xmp.set_value(node, "");
      }
    };
    changed_ |= rewrite_xmp(model.segments, {""}, keep_what_serves, warnings_).changed;
  } else if (what_.gps) {
    strip_xmp_places(model);
  }
}

void Stripper::strip_xmp_places(MetadataModel& model) {
  const auto erase_places = [this](XmpDocument& xmp) {
    for (const XmpNode& node : xmp.nodes()) {
      if (is_place_node(node)) {
        xmp.remove(node);
        if (!node.value.empty() && node.name != "GPSVersionID") note(Place::kYes);
      } else if (node.value.starts_with("/9j/")) {  // A JPEG file's start marker
        Warnings unheard;
        Stripper finder({.gps = true}, unheard, depth_);
        finder.cleaned_picture(from_base64(node.value));
        note(finder.place_);
        if (finder.place_ == Place::kNo) continue;
        xmp.remove(node);
        warn_once("a picture in XMP may hold a place, and is dropped", warnings_);
      }
    }
  };
  const XmpOutcome outcome = rewrite_xmp(
      model.segments, {"gps", "itude", "city", "country", "location", "state", "worldregion", "/9j/"},
      erase_places, warnings_);
  changed_ |= outcome.changed;
  if (outcome.dropped) note(Place::kUnknown);
}

void Stripper::strip_photoshop(std::vector<Segment>& segments) {
  if (what_.iptc) changed_ |= erase_segments(segments, SegmentKind::kPhotoshop);
  const Bytes content = joined_contents(segments, SegmentKind::kPhotoshop);
  std::optional<PhotoshopResources> resources = read_resources(content);
  const std::optional<PhotoshopResources> before = resources;
  const std::optional<bool> had_place = resources && what_.gps ? erase_iptc_places(*resources) : false;
  if (!resources || !had_place) {
    if (may_stay_unread(content, true)) return;
    erase_segments(segments, SegmentKind::kPhotoshop);
    give_up("damaged IPTC data");
    return;
  }
  if (*had_place) note(Place::kYes);
  for (PhotoshopResource& resource : std::exchange(*resources, {})) {
    if (resource.is_thumbnail()) clean_pictures_within(resource.data);
    const bool is_exif =
        resource.id == PhotoshopResource::kExif || resource.id == PhotoshopResource::kSecondExif;
    const bool goes = (is_exif && changes_copy(make_segment(SegmentKind::kExif, resource.data))) ||
                      (resource.id == PhotoshopResource::kXmp &&
                       changes_copy(make_segment(SegmentKind::kXmp, resource.data))) ||
                      (resource.id == PhotoshopResource::kProfile && what_.icc);
    if (!goes) resources->push_back(std::move(resource));
  }
  if (resources == before) return;
  replace_contents(segments, SegmentKind::kPhotoshop, write_resources(*resources));
  changed_ = true;
}

/// JFIF and Adobe segments always stay, since they say how the colours are coded.
void Stripper::strip_other_segments(MetadataModel& model, bool keeps_gain_map) {
  constexpr size_t kJfifThumbnailAt = 12;
  const std::vector<bool> in_manifest = find_manifest(model.segments);
  std::vector<std::string> unclean;  // A maker's data may go on over several segments, which all go.
  for (size_t i = 0; i < model.segments.size(); ++i) {
    Segment& segment = model.segments[i];
    const SegmentKind kind = kind_of(segment);
    if (kind == SegmentKind::kThumbnail && !what_.others) clean_pictures_within(segment.payload);
    if (kind == SegmentKind::kMultiPicture && what_.others)
      changed_ |= erase_picture_ids(mutable_content_of(segment));
    if (kind == SegmentKind::kJfif && what_.others &&
        read_number(segment.payload, kJfifThumbnailAt, 2) != 0) {
      segment.payload.resize(kJfifThumbnailAt);
      append_number(segment.payload, 2, 0);
      changed_ = true;
    }
    if ((kind != SegmentKind::kOther && kind != SegmentKind::kBoxes) || what_.others) continue;
    if (may_stay_unread(segment.payload, false)) continue;
    changed_ = true;  // Which is the end of a manifest too
    if (!in_manifest[i] && std::ranges::count(unclean, name_of(segment)) == 0 &&
        unclean.size() < kMaxListedParts)
      unclean.push_back(name_of(segment));
  }
  for (const std::string& name : unclean) give_up(name + " segment");
  changed_ |= std::erase_if(model.segments, [&](const Segment& segment) {
                const SegmentKind kind = kind_of(segment);
                if (kind == SegmentKind::kGainMapInfo || kind == SegmentKind::kGainCurve)
                  return what_.others && !keeps_gain_map;
                if (kind == SegmentKind::kThumbnail || kind == SegmentKind::kFieldOrder) return what_.others;
                return (kind == SegmentKind::kOther || kind == SegmentKind::kBoxes) &&
                       (what_.others || unclean.size() == kMaxListedParts ||
                        std::ranges::count(unclean, name_of(segment)) > 0);
              }) > 0;
}

bool Stripper::give_up(const std::string& name) {
  warn_once("the " + name + " cannot be cleaned, and is dropped", warnings_);
  changed_ = true;
  return false;
}

void Stripper::note(Place found) {
  if (found != Place::kNo && place_ != Place::kYes) place_ = found;
}

bool strip_model(MetadataModel& model, const Strip& what, Warnings& warnings) {
  if (what == Strip{}) return false;
  Stripper stripper(what, warnings);
  stripper.strip(model);
  // Whoever strips one kind of description may well believe that the place has gone with it.
  if (!what.gps && (what.exif || what.xmp || what.iptc) && place_in(model) == Place::kYes)
    warnings.emplace_back("the metadata that stays holds a place; strip gps to remove it");
  return stripper.changed();
}

}  // namespace octile::codec
