// A file's XMP: a packet in one segment, and what did not fit there in further ones (XMP part 3, 1.1.3.1).
#pragma once

#include <functional>
#include <initializer_list>

#include "codec/metadata/formats/xmp_document.h"
#include "codec/metadata/model.h"

namespace octile::codec {

inline constexpr std::string_view kTiffNamespace = "http://ns.adobe.com/tiff/1.0/";

using XmpEdit = std::function<void(XmpDocument& document)>;

struct XmpOutcome {
  bool changed = false;
  bool dropped = false;  ///< A packet that could not be read
};

/// Edits each packet that holds one of `words`, which are in lower case; no others are parsed. A packet that
/// cannot be read is dropped, with a warning, since it would be left stale or unstripped.
XmpOutcome rewrite_xmp(std::vector<Segment>& segments, std::initializer_list<std::string_view> words,
                       const XmpEdit& edit, Warnings& warnings);

/// Works on a packet that cannot be read too.
void set_xmp_orientation(int orientation, std::string& packet);

/// The segments for a packet that is too large for one: it loses its padding, and then, if `may_extend`, its
/// largest properties move to extended XMP. Empty if that cannot be done.
std::vector<Segment> split_xmp(std::string_view packet, bool may_extend);

}  // namespace octile::codec
