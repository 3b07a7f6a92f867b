// C2PA manifests, which are signed together with the rest of the file.

#include <algorithm>
#include <utility>

#include "codec/metadata/stripper.h"
#include "codec/metadata/xmp.h"

namespace octile::codec {
namespace {

/// A manifest may be kept on a server instead, with its address in XMP. Its signature covers the file all the
/// same.
bool names_remote_manifest(const Segment& segment) {
  constexpr size_t kLongestAddress = 400;
  const std::string_view packet = kind_of(segment) == SegmentKind::kXmp ? as_text(content_of(segment)) : "";
  const size_t name = packet.find(":provenance");
  const size_t value =
      name == std::string_view::npos ? name : packet.find_first_not_of("=\"'> \t\r\n", name + 11);
  if (value == std::string_view::npos) return false;
  std::string_view address = packet.substr(value, kLongestAddress);
  address = address.substr(0, address.find_first_of("\"'<"));
  return address.starts_with("http") && holds_any(address, {"c2pa", "manifest"});
}

}  // namespace

bool erase_manifest(MetadataModel& model, Warnings& warnings) {
  if (!is_signed(model)) return false;
  const std::vector<bool> in_manifest = find_manifest(model.segments);
  size_t i = 0;
  for (Segment& segment : std::exchange(model.segments, {})) {
    if (!in_manifest[i++]) model.segments.push_back(std::move(segment));
  }
  const auto forget = [](XmpDocument& xmp) {
    for (const XmpNode& node : xmp.nodes()) {
      if (node.name == "provenance" && holds_any(node.value, {"self#", "c2pa", "manifest"})) xmp.remove(node);
    }
  };
  rewrite_xmp(model.segments, {":provenance"}, forget, warnings);
  return true;
}

bool is_signed(const MetadataModel& model) {
  return std::ranges::count(find_manifest(model.segments), true) > 0 ||
         std::ranges::any_of(model.segments, names_remote_manifest);
}

void drop_signature(MetadataModel& model, Warnings& warnings) {
  if (erase_manifest(model, warnings))
    warn_once("the C2PA manifest is dropped, since any change to the file breaks its signature", warnings);
}

}  // namespace octile::codec
