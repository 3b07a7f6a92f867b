#include "codec/metadata/formats/xmp_document.h"

#include <algorithm>

namespace octile::codec {

const XmpNode* XmpDocument::find(const XmpNode& node, std::string_view name) const {
  for (const XmpNode& inner : descendants(node)) {
    if (inner.name == name) return &inner;
  }
  return nullptr;
}

bool XmpDocument::is_property(const XmpNode& node) const {
  const XmpNode& description = parent(node);
  return !node.space.empty() && node.space != kRdfNamespace && !description.is_rdf("RDF") &&
         parent(description).is_rdf("RDF");
}

void XmpDocument::remove(const XmpNode& node) {
  const size_t index = &node - nodes_.data();
  if (removed_[index]) return;
  for (size_t i = 0; i <= node.descendants; ++i) removed_[index + i] = true;
  edits_.push_back({node.text, ""});
}

void XmpDocument::set_value(const XmpNode& node, std::string_view value) {
  // An element that is empty, or has a structure, has no place for a plain value.
  if (node.value.empty() || node.value.find('<') != std::string_view::npos || node.value == value) return;
  edits_.push_back({node.value, std::string(value)});
}

void XmpDocument::add_description(std::string_view attributes) {
  const auto rdf =
      std::find_if(nodes_.begin(), nodes_.end(), [](const XmpNode& node) { return node.is_rdf("RDF"); });
  if (rdf == nodes_.end() || rdf->value.empty()) return;
  edits_.push_back(
      {rdf->value.substr(rdf->value.size()), "<rdf:Description xmlns:rdf=\"" + std::string(kRdfNamespace) +
                                                 "\" rdf:about=\"\" " + std::string(attributes) + "/>"});
}

bool XmpDocument::has_properties() const {
  for (size_t i = 0; i < nodes_.size(); ++i) {
    if (!removed_[i] && is_property(nodes_[i])) return true;
  }
  return false;
}

std::string XmpDocument::text() const {
  // A namespace that is declared but no longer used would still name what has gone.
  std::set<std::string_view> used;
  std::set<std::string_view> touched;
  for (size_t i = 0; i < nodes_.size(); ++i) (removed_[i] ? touched : used).insert(nodes_[i].space);
  std::vector<Edit> edits = edits_;
  for (const XmpNode& declaration : declarations_) {
    const std::string_view space = declaration.value;
    const bool is_plain = !space.empty() && space.find_first_of("&\t\r\n") == std::string_view::npos;
    if (is_plain && used.count(space) == 0 && (tidy_ || touched.count(space) > 0))
      edits.push_back({declaration.text, ""});
  }
  std::sort(edits.begin(), edits.end(), [](const Edit& a, const Edit& b) {
    return a.old_text.data() != b.old_text.data() ? a.old_text.data() < b.old_text.data()
                                                  : a.old_text.size() > b.old_text.size();
  });
  std::string result;
  size_t done = 0;
  for (const Edit& edit : edits) {
    const size_t at = edit.old_text.data() - packet_.data();
    if (at < done) continue;  // It is within a node that has gone.
    result.append(packet_.substr(done, at - done)).append(edit.new_text);
    done = at + edit.old_text.size();
  }
  result.append(packet_.substr(done));
  return tidy_ ? without_xmp_padding(result) : result;
}

std::string without_xmp_padding(std::string_view packet) {
  const size_t last = std::min(packet.rfind("<?xpacket end"), packet.size());
  const size_t end = packet.substr(0, last).find_last_not_of(" \t\r\n") + 1;
  return std::string(packet.substr(0, end)).append(packet.substr(last));
}

}  // namespace octile::codec
