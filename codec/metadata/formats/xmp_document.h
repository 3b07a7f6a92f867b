// An XMP packet as a tree of XML nodes that know their places in its text, so that an edit changes those
// bytes and no others.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace octile::codec {

/// A packet beyond one of these is not read.
inline constexpr size_t kMaxXmpBytes = 64 << 20;
inline constexpr size_t kMaxXmpNodes = 250'000;
inline constexpr size_t kMaxXmpDepth = 64;
inline constexpr size_t kMaxXmpNamespaceBytes = 512;

inline constexpr std::string_view kRdfNamespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// An element, an attribute or, without a name, a comment. RDF lets a property be either of the first two.
struct XmpNode {
  std::string_view space = {};  ///< The namespace's URI
  std::string_view name = {};   ///< Without its prefix
  std::string_view value = {};  ///< As it is written: an attribute's text, or all between an element's tags
  std::string_view text = {};   ///< The whole node
  bool is_attribute = false;
  size_t parent = 0;       ///< Index; the root's is its own
  size_t descendants = 0;  ///< They follow it directly, its attributes first.

  bool is_rdf(std::string_view wanted) const { return name == wanted && space == kRdfNamespace; }
};

class XmpDocument {
 public:
  /// Nothing if the packet is not well-formed UTF-8 XML, has a document type (and so could have entities) or
  /// is over a limit; and always in a build without Expat. `packet` must outlive the document.
  static std::optional<XmpDocument> parse(std::string_view packet);

  XmpDocument(XmpDocument&&) = default;
  XmpDocument& operator=(XmpDocument&&) = default;

  /// In the order of the text.
  std::span<const XmpNode> nodes() const { return nodes_; }
  std::span<const XmpNode> descendants(const XmpNode& node) const { return {&node + 1, node.descendants}; }
  const XmpNode& parent(const XmpNode& node) const { return nodes_[node.parent]; }
  /// The first descendant of that name, or null.
  const XmpNode* find(const XmpNode& node, std::string_view name) const;
  /// Whether it is a property of the picture, and not a field of one.
  bool is_property(const XmpNode& node) const;

  /// These take effect in text(). The nodes stay as they are.
  void remove(const XmpNode& node);
  void set_value(const XmpNode& node, std::string_view value);
  /// Adds an rdf:Description with these attributes.
  void add_description(std::string_view attributes);
  /// Also takes out the declarations of namespaces that were never used, and the packet's padding.
  void tidy() { tidy_ = true; }

  bool is_edited() const { return !edits_.empty(); }
  /// Whether any property is left after the edits.
  bool has_properties() const;
  std::string text() const;

 private:
  friend class XmpReader;

  struct Edit {
    std::string_view old_text;
    std::string new_text;
  };

  explicit XmpDocument(std::string_view packet) : packet_(packet) {}

  std::string_view packet_;
  std::set<std::string, std::less<>> spaces_;
  std::vector<XmpNode> nodes_;
  std::vector<XmpNode> declarations_;  // The xmlns attributes, with the URI as their value
  std::vector<bool> removed_;
  std::vector<Edit> edits_;
  bool tidy_ = false;
};

/// Without the white space that leaves room for editing a packet in place.
std::string without_xmp_padding(std::string_view packet);

}  // namespace octile::codec
