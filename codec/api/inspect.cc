#include "codec/markers/file_model.h"
#include "codec/quantization/tables.h"
#include "octile/header.h"

namespace octile {
namespace {

size_t scan_length(std::span<const uint8_t> bytes) {
  size_t length = 0;
  while (const std::optional<size_t> at = codec::find_marker(bytes.subspan(length))) {
    if (!codec::marker::is_restart(bytes[length + *at + 1])) return length + *at;
    length += *at + 2;
  }
  return bytes.size();
}

}  // namespace

Header read_header(std::span<const uint8_t> jpeg) {
  return codec::Parser(codec::Input(jpeg), false).header();
}

std::string subsampling_name(const Header& header) {
  const std::vector<Component>& components = header.components;
  if (components.size() == 1) return "gray";
  const auto has_ratio = [&](int across, int down) {
    const auto fits = [&](const Component& chroma) {
      return chroma.horizontal_sampling * across == components[0].horizontal_sampling &&
             chroma.vertical_sampling * down == components[0].vertical_sampling;
    };
    return components.size() >= 3 && fits(components[1]) && fits(components[2]);
  };
  for (const int across : {1, 2, 4}) {
    if (has_ratio(across, 1)) return std::to_string(400 + 4 / across * 11);
    if (has_ratio(across, 2)) return std::to_string(400 + 4 / across * 10);
  }
  return "other";
}

Inspection inspect(std::span<const uint8_t> jpeg) {
  codec::Parser parser(codec::Input(jpeg), false);
  Inspection found;
  do {
    found.scans.push_back(parser.scan().scan);
    found.scan_bytes.push_back(scan_length(parser.input().peek(1)));
  } while (parser.next_scan());
  found.header = parser.header();
  codec::MetadataModel model = codec::read_model(jpeg, parser);
  found.parts = codec::list_parts(model);
  found.header.metadata = codec::checked_view_of(std::move(model), found.header.color_space);
  found.trailing_bytes = parser.diagnostics().report.trailing_bytes;
  found.warnings = parser.diagnostics().report.warnings;
  const codec::QualityEstimate estimate = codec::estimate_quality(found.header);
  found.quality = estimate.quality;
  found.standard_tables = estimate.exact;
  return found;
}

}  // namespace octile
