#include "apps/imageio/png/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "apps/base/text.h"
#include "octile/error.h"

namespace octile::app {
namespace {

struct CreditProperty {
  std::string_view keyword;
  std::string_view label;
  std::string_view name;
  bool is_list;  ///< Or else it has a value for each language.
};

/// XMP part 1, section 8.3
constexpr std::array<CreditProperty, 4> kCreditProperties = {
    {{"title", "Title", "dc:title", false},
     {"author", "Author", "dc:creator", true},
     {"description", "Description", "dc:description", false},
     {"copyright", "Copyright", "dc:rights", false}}};

/// XML has no way to write most control characters, or the last two characters of 16 bits.
std::string as_xml_text(std::string_view text) {
  std::string escaped;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '<' || c == '>' || c == '&') {
      escaped += c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;";
    } else if (text.substr(at, 3) == "\xEF\xBF\xBE" || text.substr(at, 3) == "\xEF\xBF\xBF") {
      at += 2;
    } else {
      escaped += static_cast<uint8_t>(c) < ' ' && c != '\n' && c != '\t' ? ' ' : c;
    }
  }
  return escaped;
}

}  // namespace

std::string from_raw_profile(std::string_view text) {
  std::vector<std::string_view> lines = split(trimmed(text), '\n');
  if (lines.size() < 3) throw Error(ErrorKind::kInvalid, "it is damaged");
  std::string data;
  for (const std::string_view line : std::span(lines).subspan(2)) {
    for (std::string_view digits = trimmed(line); !digits.empty(); digits.remove_prefix(2)) {
      uint8_t byte = 0;
      if (digits.size() < 2 ||
          std::from_chars(digits.data(), digits.data() + 2, byte, 16).ptr != digits.data() + 2) {
        throw Error(ErrorKind::kInvalid, "it is damaged");
      }
      data += static_cast<char>(byte);
    }
  }
  return data;
}

std::string to_raw_profile(std::string_view name, std::span<const uint8_t> data) {
  constexpr size_t kBytesPerLine = 36;
  std::string text = fmt::format("\n{}\n{:8}", name, data.size());
  for (size_t i = 0; i < data.size(); ++i) {
    if (i % kBytesPerLine == 0) text += '\n';
    for (const int digit : {data[i] >> 4, data[i] & 15}) text += "0123456789abcdef"[digit];
  }
  return text + '\n';
}

bool is_credit_keyword(std::string_view keyword) {
  return std::ranges::count(kCreditProperties, keyword, &CreditProperty::keyword) > 0;
}

void add_credits(const PngCredits& credits, Metadata& metadata) {
  constexpr std::string_view kEmptyPacket =
      "<?xpacket begin=\"\xEF\xBB\xBF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?><x:xmpmeta "
      "xmlns:x=\"adobe:ns:meta/\">"
      "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\"></rdf:RDF></x:xmpmeta><?xpacket "
      "end=\"w\"?>";
  const std::string_view packet = metadata.xmp.empty() ? kEmptyPacket : std::string_view(metadata.xmp);
  const size_t end = packet.rfind("</rdf:RDF>");
  const auto holds = [packet](std::string_view text) { return packet.find(text) != std::string_view::npos; };
  std::string properties;
  for (const CreditProperty& property : kCreditProperties) {
    const auto credit = credits.find(std::string(property.keyword));
    if (credit == credits.end() || credit->second.empty()) continue;
    const std::string text = as_xml_text(credit->second);
    if (end != std::string_view::npos && !holds(property.name)) {
      properties += fmt::format("<{0}><rdf:{1}><rdf:li{2}>{3}</rdf:li></rdf:{1}></{0}>", property.name,
                                property.is_list ? "Seq" : "Alt",
                                property.is_list ? "" : " xml:lang=\"x-default\"", text);
    } else if (!holds(">" + text + "<")) {
      metadata.comments.push_back(fmt::format("{}: {}", property.label, credit->second));
    }
  }
  if (properties.empty()) return;
  metadata.xmp = fmt::format(
      R"({}<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">{}</rdf:Description>{})",
      packet.substr(0, end), properties, packet.substr(end));
}

}  // namespace octile::app
