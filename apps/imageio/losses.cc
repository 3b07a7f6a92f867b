#include "apps/imageio/losses.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "apps/base/text.h"

namespace octile::app {

std::vector<std::string> names_of_parts(const Metadata& metadata) {
  std::vector<std::string> names;
  for (MetadataPart& part : metadata.parts()) {
    if (std::ranges::count(names, part.name) == 0) names.push_back(std::move(part.name));
  }
  return names;
}

void warn_of_unheld(std::string_view format, std::vector<std::string> names,
                    std::vector<std::string>& warnings) {
  constexpr size_t kMostNamed = 16;
  if (names.empty()) return;
  if (const size_t count = names.size(); count > kMostNamed) {
    names.resize(kMostNamed);
    names.push_back(fmt::format("and {} more", count - kMostNamed));
  }
  warnings.push_back(fmt::format("dropped, for want of a place in {}: {}", format, joined(names, ", ")));
}

void warn_of_total_loss(std::string_view format, Metadata metadata, const Strip& strip,
                        std::vector<std::string>& warnings) {
  metadata.strip(strip);
  const bool is_turned = metadata.orientation() != 1;
  if (strip.exif) metadata.exif.clear();  // Stripping left only what decides the look.
  std::vector<std::string> names = names_of_parts(metadata);
  if (is_turned) names.emplace_back("orientation");
  if (metadata.density && !strip.others) names.emplace_back("density");
  warn_of_unheld(format, std::move(names), warnings);
}

void warn_of_unread(const Strip& strip, ReadReport& report) {
  constexpr size_t kMostStrayBytes = 7;  // A doubled end marker, a line break
  if (report.unread_trailer_bytes > kMostStrayBytes && !strip.trailer) {
    report.warnings.push_back(
        "the " + readable_size(report.unread_trailer_bytes) +
        " after the picture (a gain map, a motion clip, a second picture or the like) are dropped");
  }
  if (strip.comments) return;
  std::vector<std::string> names;
  names.reserve(report.unread_text.size());
  for (const std::string& keyword : report.unread_text) names.push_back("the text '" + keyword + "'");
  warn_of_unheld("JPEG", std::move(names), report.warnings);
}

}  // namespace octile::app
