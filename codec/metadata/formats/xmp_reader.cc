// Expat decides what is well-formed and resolves the namespaces. This file adds where each node is in the
// text.

#include "codec/metadata/formats/xmp_document.h"

#ifdef OCTILE_HAS_EXPAT
#include <expat.h>

#include <exception>
#include <memory>
#include <new>
#endif

namespace octile::codec {

#ifdef OCTILE_HAS_EXPAT

class XmpReader {
 public:
  explicit XmpReader(XmpDocument& document)
      : document_(document), parser_(XML_ParserCreateNS("UTF-8", kSeparator), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
  }

  bool read() {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          guarded(self, [=](XmpReader& reader) { return reader.open_element(name, attributes); });
        },
        [](void* self, const char*) {
          guarded(self, [](XmpReader& reader) { return reader.close_element(); });
        });
    XML_SetCommentHandler(parser_.get(), [](void* self, const char*) {
      guarded(self, [](XmpReader& reader) {
        return reader.open_.empty() || reader.add({.text = reader.event_text()});
      });
    });
    XML_SetStartNamespaceDeclHandler(parser_.get(), [](void* self, const char*, const char* space) {
      guarded(self, [=](XmpReader&) {
        return space == nullptr || std::string_view(space).size() <= kMaxXmpNamespaceBytes;
      });
    });
    // Entities are declared in a document type, so refusing that turns them off.
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*, int) {
      guarded(self, [](XmpReader&) { return false; });
    });
    const std::string_view packet = document_.packet_;
    const size_t length = packet.find_last_not_of('\0') + 1;  // Some programs end it as a C string.
    // A zero within would make Expat try UTF-16, whose bytes the offsets here do not suit.
    if (packet.substr(0, length).find('\0') != std::string_view::npos) return false;
    const bool sound = XML_Parse(parser_.get(), packet.data(), static_cast<int>(length), 1) == XML_STATUS_OK;
    if (failure_) std::rethrow_exception(failure_);
    return sound && !stopped_;
  }

 private:
  static constexpr char kSeparator = '\x01';  // Between a URI and a name; XML allows it in neither.
  static constexpr std::string_view kBlanks = " \t\r\n";

  /// No exception may pass through Expat, which is C.
  template <class Step>
  static void guarded(void* self, Step step) {
    XmpReader& reader = *static_cast<XmpReader*>(self);
    try {
      if (reader.stopped_ || step(reader)) return;
    } catch (...) {
      reader.failure_ = std::current_exception();
    }
    reader.stopped_ = true;
    XML_StopParser(reader.parser_.get(), XML_FALSE);
  }

  std::string_view event_text() const {
    return document_.packet_.substr(XML_GetCurrentByteIndex(parser_.get()),
                                    XML_GetCurrentByteCount(parser_.get()));
  }

  std::string_view space_of(std::string_view expanded_name) {
    const size_t end = expanded_name.find(kSeparator);
    if (end == std::string_view::npos) return {};
    const auto known = document_.spaces_.find(expanded_name.substr(0, end));
    return known != document_.spaces_.end() ? *known
                                            : *document_.spaces_.emplace(expanded_name.substr(0, end)).first;
  }

  static std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

  bool add(XmpNode node) {
    node.parent = open_.empty() ? 0 : open_.back();
    document_.nodes_.push_back(node);
    return document_.nodes_.size() + document_.declarations_.size() <= kMaxXmpNodes;
  }

  /// Expat gives the attributes in the order of the tag, which it has checked, and leaves out the xmlns ones.
  bool open_element(const char* name, const char** attributes) {
    const std::string_view tag = event_text();
    size_t at = tag.find_first_of(" \t\r\n/>");
    if (!add({.space = space_of(name), .name = without_prefix(tag.substr(1, at - 1)), .text = tag}))
      return false;
    open_.push_back(document_.nodes_.size() - 1);
    for (size_t equals = tag.find('=', at); equals != std::string_view::npos; equals = tag.find('=', at)) {
      const size_t first = tag.find_first_not_of(kBlanks, at);
      const std::string_view written = tag.substr(first, tag.find_first_of(" \t\r\n=", first) - first);
      const size_t quote = tag.find_first_of("\"'", equals);
      const size_t end = tag.find(tag[quote], quote + 1) + 1;
      XmpNode node = {.name = without_prefix(written),
                      .value = tag.substr(quote + 1, end - quote - 2),
                      .text = tag.substr(at, end - at),
                      .is_attribute = true};
      at = end;
      if (written == "xmlns" || written.starts_with("xmlns:")) {
        document_.declarations_.push_back(node);
        continue;
      }
      if (*attributes == nullptr) return false;
      node.space = space_of(*attributes);
      attributes += 2;
      if (!add(node)) return false;
    }
    return open_.size() <= kMaxXmpDepth;
  }

  bool close_element() {
    XmpNode& node = document_.nodes_[open_.back()];
    node.descendants = document_.nodes_.size() - 1 - open_.back();
    open_.pop_back();
    if (node.text.ends_with("/>")) return true;
    const std::string_view end_tag = event_text();
    const char* const content = node.text.data() + node.text.size();
    node.value = std::string_view(content, end_tag.data() - content);
    node.text = std::string_view(node.text.data(), node.text.size() + node.value.size() + end_tag.size());
    return true;
  }

  XmpDocument& document_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::vector<size_t> open_;
  bool stopped_ = false;
  std::exception_ptr failure_;
};

std::optional<XmpDocument> XmpDocument::parse(std::string_view packet) {
  XmpDocument document(packet);
  if (packet.size() > kMaxXmpBytes || !XmpReader(document).read()) return std::nullopt;
  document.removed_.resize(document.nodes_.size());
  return document;
}

#else

std::optional<XmpDocument> XmpDocument::parse(std::string_view /*packet*/) { return std::nullopt; }

#endif

}  // namespace octile::codec
