#include "apps/commands/description.h"

#include <fmt/format.h>

#include <algorithm>

#include "apps/base/text.h"
#include "apps/imageio/profile.h"

namespace octile::app {
namespace {

template <class Enumeration>
std::string name_in(std::initializer_list<const char*> names, Enumeration value) {
  return names.begin()[static_cast<size_t>(value)];
}

std::string process_name(Process process) {
  return name_in({"baseline", "extended", "progressive"}, process);
}

std::string color_space_name(ColorSpace space) {
  return name_in({"gray", "YCbCr", "RGB", "CMYK", "YCCK"}, space);
}

std::string component_name(const Header& header, size_t index) {
  const std::string names = name_in({"Y", "Y Cb Cr", "R G B", "C M Y K", "Y Cb Cr K"}, header.color_space);
  const std::vector<std::string_view> list = split(names, ' ');
  return index < list.size() ? std::string(list[index]) : std::to_string(index);
}

std::string field(std::string_view label, std::string_view value) {
  return fmt::format("  {:<12}{}\n", label, printable(value));
}

std::string describe_sampling(const Header& header) {
  std::vector<std::string> factors;
  for (size_t i = 0; i < header.components.size(); ++i) {
    const Component& component = header.components[i];
    factors.push_back(fmt::format("{} {}x{}", component_name(header, i), component.horizontal_sampling,
                                  component.vertical_sampling));
  }
  const std::string name = subsampling_name(header);
  const std::string ratio = name.size() == 3 ? fmt::format("{}:{}:{} ", name[0], name[1], name[2]) : "";
  return fmt::format("{} {}({})", color_space_name(header.color_space), ratio, joined(factors, ", "));
}

/// Whether it has a line of its own in describe_metadata().
bool is_described(const MetadataPart& part, const Metadata& metadata) {
  return part.name == "comment" || part.name == "XMP" ||
         (part.name == "extended XMP" && !metadata.xmp.empty()) ||
         (part.name == "Exif" && !metadata.exif.empty()) ||
         (part.name == "ICC profile" && !metadata.icc_profile.empty());
}

std::string describe_other_parts(const Inspection& inspection, bool in_trailer) {
  std::string text;
  for (const MetadataPart& part : inspection.parts) {
    if (part.in_trailer != in_trailer || is_described(part, inspection.header.metadata)) continue;
    const std::string size = readable_size(part.bytes);
    text +=
        part.name == "IPTC" ? field("IPTC", size) : field(in_trailer ? "" : "Also", part.name + ", " + size);
  }
  return text;
}

std::vector<std::string> parts_with(const Inspection& inspection, MetadataPart::Place place) {
  std::vector<std::string> names;
  for (const MetadataPart& part : inspection.parts) {
    if (part.place == place && std::ranges::count(names, part.name) == 0) names.push_back(part.name);
  }
  return names;
}

std::string describe_place(const Inspection& inspection) {
  const std::string holders = joined(parts_with(inspection, MetadataPart::Place::kYes), ", ");
  const std::string unread = joined(parts_with(inspection, MetadataPart::Place::kUnknown), ", ");
  if (holders.empty() && unread.empty()) return field("Place", "none");
  return field("Place", (holders.empty() ? "" : "in " + holders + "; ") +
                            (unread.empty() ? "" : "perhaps in " + unread + "; ") + "--strip=gps removes it");
}

std::string describe_metadata(const Metadata& metadata) {
  std::string text;
  if (!metadata.icc_profile.empty()) {
    const std::string name = profile_description(metadata.icc_profile);
    text +=
        field("ICC profile", readable_size(metadata.icc_profile.size()) + (name.empty() ? "" : ", " + name));
  }
  if (!metadata.exif.empty()) {
    const std::string turn =
        name_in({"upright", "mirrored", "upside down", "mirrored and upside down", "mirrored and on its side",
                 "shown turned clockwise", "mirrored and on its side", "shown turned anticlockwise"},
                metadata.orientation() - 1);
    text += field("Exif", fmt::format("{}, orientation {} ({})", readable_size(metadata.exif.size()),
                                      metadata.orientation(), turn));
  }
  if (!metadata.xmp.empty()) {
    const std::string more = metadata.extended_xmp.empty()
                                 ? ""
                                 : ", and " + counted(metadata.extended_xmp.size(), "further segment");
    text += field("XMP", readable_size(metadata.xmp.size()) + more);
  }
  if (metadata.density && metadata.density != Density{}) {
    const std::string unit =
        name_in({"(aspect ratio)", "pixels per inch", "pixels per centimetre"}, metadata.density->unit);
    text += field("Density", fmt::format("{}x{} {}", metadata.density->x, metadata.density->y, unit));
  }
  for (const std::string& comment : metadata.comments) {
    constexpr size_t kMostShown = 200;
    const std::string_view shown =
        trimmed(std::string_view(comment).substr(0, comment.find_last_not_of('\0') + 1));
    text +=
        field("Comment", std::string(shown.substr(0, kMostShown)) + (shown.size() > kMostShown ? "..." : ""));
  }
  return text;
}

/// Each distinct table once, with the components that use it.
std::string describe_tables(const Header& header) {
  const std::vector<Component>& components = header.components;
  std::string text;
  for (auto first = components.begin(); first != components.end(); ++first) {
    const auto shares = [&](const Component& other) { return other.quant_table == first->quant_table; };
    if (std::any_of(components.begin(), first, shares)) continue;
    std::vector<std::string> users;
    for (size_t i = 0; i < components.size(); ++i) {
      if (shares(components[i])) users.push_back(component_name(header, i));
    }
    text += field("Table", "quantisation steps of " + joined(users, ", "));
    for (size_t y = 0; y < 8; ++y) {
      std::string row;
      for (size_t x = 0; x < 8; ++x)
        row += fmt::format("{}{:3}", x > 0 ? " " : "", first->quant_table[8 * y + x]);
      text += field("", row);
    }
  }
  return text;
}

std::string describe_scans(const Inspection& inspection) {
  std::string text;
  for (size_t i = 0; i < inspection.scans.size(); ++i) {
    const Scan& scan = inspection.scans[i];
    std::vector<std::string> names;
    names.reserve(scan.components.size());
    for (const int index : scan.components) names.push_back(component_name(inspection.header, index));
    const std::string band = scan.last == 0 ? "DC" : fmt::format("coefficients {}-{}", scan.first, scan.last);
    const std::string bits = scan.previous_bit > 0 ? fmt::format(", bit {}", scan.low_bit)
                             : scan.low_bit > 0    ? fmt::format(", down to bit {}", scan.low_bit)
                                                   : "";
    text += field(fmt::format("Scan {}", i + 1), fmt::format("{}: {}{}; {}", joined(names, ", "), band, bits,
                                                             readable_size(inspection.scan_bytes[i])));
  }
  return text;
}

Json metadata_as_json(const Inspection& inspection) {
  const Metadata& metadata = inspection.header.metadata;
  Json json = {{"icc_bytes", metadata.icc_profile.size()},
               {"exif_bytes", metadata.exif.size()},
               {"xmp_bytes", metadata.xmp.size()},
               {"orientation", metadata.orientation()},
               {"comments", metadata.comments},
               {"density", nullptr},
               {"iptc_bytes", metadata.iptc.size()},
               {"place", !parts_with(inspection, MetadataPart::Place::kYes).empty()       ? "yes"
                         : !parts_with(inspection, MetadataPart::Place::kUnknown).empty() ? "unknown"
                                                                                          : "no"},
               {"parts", Json::array()}};
  for (const MetadataPart& part : inspection.parts) {
    json["parts"].push_back({{"name", part.name},
                             {"bytes", part.bytes},
                             {"place", name_in({"no", "yes", "unknown"}, part.place)},
                             {"in_trailer", part.in_trailer}});
  }
  if (const std::optional<Density>& density = metadata.density) {
    json["density"] = {
        {"x", density->x}, {"y", density->y}, {"unit", name_in({"none", "inch", "cm"}, density->unit)}};
  }
  return json;
}

}  // namespace

std::string describe_jpeg(const std::string& name, uint64_t bytes, const Inspection& inspection) {
  const Header& header = inspection.header;
  std::string text = printable(name) + "\n";
  text += field("Size", fmt::format("{}x{}, {}, {:.2f} bits per pixel", header.width, header.height,
                                    readable_size(bytes),
                                    8.0 * static_cast<double>(bytes) / header.width / header.height));
  text += field("Process", fmt::format("{}, {} coding, {} bits per sample", process_name(header.process),
                                       header.arithmetic ? "arithmetic" : "Huffman", header.precision));
  text += field("Sampling", describe_sampling(header));
  text += field("Quality", inspection.standard_tables
                               ? fmt::format("{} (standard tables)", inspection.quality)
                               : fmt::format("about {} (tables of its own)", inspection.quality));
  if (header.restart_interval > 0)
    text += field("Restarts", "after every " + counted(header.restart_interval, "MCU"));
  const std::string metadata = describe_metadata(header.metadata) + describe_other_parts(inspection, false);
  text += metadata.empty() ? field("Metadata", "none") : metadata;
  if (inspection.trailing_bytes > 0)
    text += field("Trailer", readable_size(inspection.trailing_bytes) + " after the end marker");
  text += describe_other_parts(inspection, true);
  if (!inspection.parts.empty()) text += describe_place(inspection);
  return text + describe_tables(header) + describe_scans(inspection);
}

Json describe_jpeg_as_json(const std::string& name, uint64_t bytes, const Inspection& inspection) {
  const Header& header = inspection.header;
  Json components = Json::array();
  for (const Component& component : header.components) {
    components.push_back({{"id", component.id},
                          {"horizontal_sampling", component.horizontal_sampling},
                          {"vertical_sampling", component.vertical_sampling},
                          {"quant_table", component.quant_table}});
  }
  Json scans = Json::array();
  for (size_t i = 0; i < inspection.scans.size(); ++i) {
    const Scan& scan = inspection.scans[i];
    scans.push_back({{"components", scan.components},
                     {"first", scan.first},
                     {"last", scan.last},
                     {"previous_bit", scan.previous_bit},
                     {"low_bit", scan.low_bit},
                     {"bytes", inspection.scan_bytes[i]}});
  }
  return {{"input", name},
          {"bytes", bytes},
          {"width", header.width},
          {"height", header.height},
          {"process", process_name(header.process)},
          {"arithmetic", header.arithmetic},
          {"precision", header.precision},
          {"color_space", color_space_name(header.color_space)},
          {"subsampling", subsampling_name(header)},
          {"quality", inspection.quality},
          {"standard_tables", inspection.standard_tables},
          {"restart_interval", header.restart_interval},
          {"components", components},
          {"scans", scans},
          {"metadata", metadata_as_json(inspection)},
          {"trailing_bytes", inspection.trailing_bytes},
          {"warnings", inspection.warnings}};
}

}  // namespace octile::app
