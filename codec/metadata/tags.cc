#include "codec/metadata/tags.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "codec/metadata/formats/exif.h"
#include "codec/metadata/xmp.h"

namespace octile::codec {
namespace {

constexpr std::string_view kExifNamespace = "http://ns.adobe.com/exif/1.0/";

uint32_t rounded_within(double value, uint32_t least, uint32_t most) {
  return static_cast<uint32_t>(std::clamp<double>(value + 0.5, least, most));
}

/// The densities across and down, afterwards.
std::array<double, 2> changed_densities(const ChangeGeometry& geometry, double x, double y,
                                        bool is_aspect_ratio) {
  const double scale = is_aspect_ratio ? 1 : geometry.change().scale;
  if (geometry.swaps_axes()) std::swap(x, y);
  return {x * scale, y * scale};
}

std::pair<uint32_t, uint32_t> as_fraction(double value) {
  const uint32_t denominator = value < 400'000 ? 10'000 : 1;
  const uint32_t numerator = rounded_within(value * denominator, 1, 0xFFFFFFFF);
  const uint32_t common = std::gcd(numerator, denominator);
  return {numerator / common, denominator / common};
}

void update_exif_densities(const ChangeGeometry& geometry, const TiffEditor& exif, uint64_t directory,
                           uint32_t x_tag, bool is_aspect_ratio) {
  const std::array<double, 2> before = {exif.rational(directory, x_tag), exif.rational(directory, x_tag + 1)};
  const std::array<double, 2> after = changed_densities(geometry, before[0], before[1], is_aspect_ratio);
  for (const uint32_t i : {0, 1}) {
    const auto [numerator, denominator] = as_fraction(after[i]);
    if (after[i] > 0 && after[i] != before[i])
      exif.set_rational(directory, x_tag + i, numerator, denominator);
  }
}

/// In pixels: a point, then a circle's diameter or a rectangle's sides.
void update_subject_area(const ChangeGeometry& geometry, const TiffEditor& exif, uint32_t tag) {
  const std::optional<TiffEntry> entry = exif.find(photo_directory(exif), tag);
  if (!entry || entry->type != tiff_type::kShort || entry->count < 2 || entry->count > 4) return;
  const auto old = [&](uint32_t i, int whole) {
    return i < entry->count ? static_cast<double>(exif.read(entry->value + 2 * i, 2)) / whole : 0;
  };
  const PictureChange& change = geometry.change();
  const std::optional<RelativeArea> area =
      geometry.move(RelativeArea{{old(0, change.width), old(1, change.height)},
                                 {old(2, change.width), old(entry->count == 3 ? 2 : 3, change.height)}});
  if (!area) {
    exif.erase(photo_directory(exif), tag);
    return;
  }
  const std::array<double, 4> values = {area->centre.x * geometry.width(), area->centre.y * geometry.height(),
                                        area->size.x * geometry.width(), area->size.y * geometry.height()};
  for (uint32_t i = 0; i < entry->count; ++i)
    exif.write(entry->value + 2 * i, 2, rounded_within(values[i], 0, 0xFFFF));
}

/// A path is records of 26 bytes. A knot's has three points, each y and then x, in fractions with 24 bits
/// after the point.
void update_path(const ChangeGeometry& geometry, std::span<uint8_t> path) {
  constexpr size_t kRecordBytes = 26;
  constexpr double kOne = 1 << 24;
  const auto read = [path](size_t at) { return static_cast<int32_t>(read_number(path, at, 4)) / kOne; };
  const auto write = [path](size_t at, double value) {
    write_number(path, at, 4, static_cast<int32_t>(std::clamp(value, -16.0, 16.0) * kOne));
  };
  for (size_t record = 0; record + kRecordBytes <= path.size(); record += kRecordBytes) {
    const uint32_t selector = read_number(path, record, 2);
    if (selector != 1 && selector != 2 && selector != 4 && selector != 5) continue;
    for (size_t at = record + 2; at < record + kRecordBytes; at += 8) {
      const RelativePoint point = geometry.move(RelativePoint{read(at + 4), read(at)});
      write(at, point.y);
      write(at + 4, point.x);
    }
  }
}

/// A decimal or a fraction, without a sign; 0 for anything else.
double xmp_number(const XmpNode* node) {
  constexpr size_t kMostLetters = 40;
  if (node == nullptr || node->value.size() > kMostLetters) return 0;
  std::array<double, 2> parts = {0, 1};
  size_t part = 0;
  double step = 0;
  for (const char c : node->value) {
    if (c == '/' && part == 0) {
      parts[part = 1] = step = 0;
    } else if (c == '.') {
      step = 1;
    } else if (c >= '0' && c <= '9') {
      parts[part] = step == 0 ? parts[part] * 10 + (c - '0') : parts[part] + (c - '0') * (step /= 10);
    } else if (c > ' ') {
      return 0;
    }
  }
  return parts[1] == 0 ? 0 : parts[0] / parts[1];
}

/// Of a number from 0 to 1.
std::string six_decimals(double value) {
  constexpr uint32_t kMillion = 1'000'000;
  const uint32_t millionths = rounded_within(value * kMillion, 0, kMillion);
  return std::to_string(millionths / kMillion) + "." +
         std::to_string(kMillion + millionths % kMillion).substr(1);
}

const XmpNode* find_property(const XmpDocument& xmp, std::string_view space, std::string_view name) {
  for (const XmpNode& node : xmp.nodes()) {
    if (node.name == name && node.space == space && xmp.is_property(node)) return &node;
  }
  return nullptr;
}

void update_xmp_densities(const ChangeGeometry& geometry, XmpDocument& xmp, std::string_view space,
                          const std::string& prefix) {
  const std::array<const XmpNode*, 2> nodes = {find_property(xmp, space, prefix + "XResolution"),
                                               find_property(xmp, space, prefix + "YResolution")};
  const bool is_aspect_ratio = xmp_number(find_property(xmp, space, prefix + "ResolutionUnit")) == 1;
  const std::array<double, 2> after =
      changed_densities(geometry, xmp_number(nodes[0]), xmp_number(nodes[1]), is_aspect_ratio);
  for (const size_t i : {0, 1}) {
    const auto [numerator, denominator] = as_fraction(after[i]);
    if (nodes[i] != nullptr && after[i] > 0 && after[i] != xmp_number(nodes[i]))
      xmp.set_value(*nodes[i], std::to_string(numerator) + "/" + std::to_string(denominator));
  }
}

/// The Metadata Working Group's regions, which mark faces in the picture as it is stored.
void update_regions(const ChangeGeometry& geometry, XmpDocument& xmp, const XmpNode& regions,
                    Warnings& warnings) {
  const auto set = [&xmp](const XmpNode& owner, std::string_view name, const std::string& value) {
    if (const XmpNode* const node = xmp.find(owner, name)) xmp.set_value(*node, value);
  };
  for (const XmpNode& node : xmp.descendants(regions)) {
    if (node.name == "AppliedToDimensions") {
      set(node, "w", std::to_string(geometry.width()));
      set(node, "h", std::to_string(geometry.height()));
    }
    if (node.name != "Area" || !geometry.moves_points()) continue;
    const auto old = [&](std::string_view name) { return xmp_number(xmp.find(node, name)); };
    if (const std::optional<RelativeArea> area =
            geometry.move(RelativeArea{{old("x"), old("y")}, {old("w"), old("h")}})) {
      set(node, "x", six_decimals(area->centre.x));
      set(node, "y", six_decimals(area->centre.y));
      set(node, "w", six_decimals(area->size.x));
      set(node, "h", six_decimals(area->size.y));
      continue;
    }
    const XmpNode* item = &node;
    while (item != &regions && !item->is_rdf("li")) item = &xmp.parent(*item);
    xmp.remove(*item);
    warn_once("a region that XMP marks is cropped away, and is dropped with its name", warnings);
  }
}

/// The name of what this property is, if it is laid over the picture in a way that cannot be followed.
std::string_view name_if_outdated(const ChangeGeometry& geometry, const XmpNode& property) {
  const bool looks_the_same = geometry.shown_quarter_turns() == 0 && !geometry.crops_visibly();
  if (property.name == "Thumbnails" && (geometry.moves_points() || geometry.change().gray))
    return "thumbnail";
  if (geometry.moves_points() && (property.space == "http://ns.google.com/photos/1.0/depthmap/" ||
                                  property.space == "http://ns.google.com/photos/1.0/image/"))
    return "depth map or second picture";
  if (!looks_the_same && property.space == "http://ns.google.com/photos/1.0/panorama/")
    return "panorama's projection";
  if (!looks_the_same && (property.name == "RegionInfo" || property.name == "ImageRegion"))
    return "list of regions";
  return {};
}

}  // namespace

void update_jfif_tags(const ChangeGeometry& geometry, std::span<uint8_t> jfif) {
  const std::array<double, 2> after = changed_densities(
      geometry, read_number(jfif, 3, 2), read_number(jfif, 5, 2), read_number(jfif, 2, 1) == 0);
  for (const size_t i : {0, 1})
    write_number(jfif, 3 + 2 * i, 2, rounded_within(after[i], after[i] > 0 ? 1 : 0, 0xFFFF));
}

void update_exif_tags(const ChangeGeometry& geometry, std::span<uint8_t> exif) {
  const std::optional<TiffEditor> tiff = TiffEditor::open(exif);
  if (!tiff) return;
  const uint64_t first = tiff->first_directory();
  const uint64_t photo = photo_directory(*tiff);
  tiff->set_number(first, exif_tag::kWidth, geometry.width());
  tiff->set_number(first, exif_tag::kHeight, geometry.height());
  tiff->set_number(photo, exif_tag::kPixelWidth, geometry.width());
  tiff->set_number(photo, exif_tag::kPixelHeight, geometry.height());
  update_exif_densities(geometry, *tiff, first, exif_tag::kXResolution,
                        tiff->number(first, exif_tag::kResolutionUnit) == 1);
  update_exif_densities(geometry, *tiff, photo, exif_tag::kFocalPlaneXResolution, false);
  for (const uint32_t tag : {exif_tag::kSubjectArea, exif_tag::kSubjectLocation})
    update_subject_area(geometry, *tiff, tag);
}

void update_photoshop_tags(const ChangeGeometry& geometry, PhotoshopResources& resources) {
  for (PhotoshopResource& resource : resources) {
    if (resource.is_path() && geometry.moves_points()) update_path(geometry, resource.data);
    if (resource.id != PhotoshopResource::kResolution) continue;
    const std::array<double, 2> after = changed_densities(geometry, read_number(resource.data, 0, 4),
                                                          read_number(resource.data, 8, 4), false);
    for (const size_t i : {0, 1})
      write_number(resource.data, 8 * i, 4, rounded_within(after[i], 0, 0xFFFFFFFF));
  }
}

void update_xmp_tags(const ChangeGeometry& geometry, std::vector<Segment>& segments, Warnings& warnings) {
  const auto update = [&](XmpDocument& xmp) {
    update_xmp_densities(geometry, xmp, kTiffNamespace, "");
    update_xmp_densities(geometry, xmp, kExifNamespace, "FocalPlane");
    for (const XmpNode& node : xmp.nodes()) {
      if (!xmp.is_property(node)) continue;
      if (node.space == kTiffNamespace || node.space == kExifNamespace) {
        if (node.name == "ImageWidth" || node.name == "PixelXDimension")
          xmp.set_value(node, std::to_string(geometry.width()));
        if (node.name == "ImageLength" || node.name == "ImageHeight" || node.name == "PixelYDimension")
          xmp.set_value(node, std::to_string(geometry.height()));
      }
      if (node.name == "Regions") update_regions(geometry, xmp, node, warnings);
      if (const std::string_view name = name_if_outdated(geometry, node); !name.empty()) {
        xmp.remove(node);
        warn_once("the " + std::string(name) + " in XMP cannot follow the picture, and is dropped", warnings);
      }
    }
  };
  rewrite_xmp(segments,
              {":imagewidth", ":imagelength", ":imageheight", "dimension", "resolution", ":thumbnails",
               "region", "/depthmap/", "/1.0/image/", "/panorama/"},
              update, warnings);
}

}  // namespace octile::codec
