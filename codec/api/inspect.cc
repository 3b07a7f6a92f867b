#include "codec/markers/parser.h"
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

Inspection inspect(std::span<const uint8_t> jpeg) {
  codec::Parser parser(codec::Input(jpeg), false);
  Inspection found;
  do {
    found.scans.push_back(parser.scan().scan);
    found.scan_bytes.push_back(scan_length(parser.input().peek(1)));
  } while (parser.next_scan());
  found.header = parser.header();
  found.trailing_bytes = parser.diagnostics().report.trailing_bytes;
  found.warnings = parser.diagnostics().report.warnings;
  const codec::QualityEstimate estimate = codec::estimate_quality(found.header);
  found.quality = estimate.quality;
  found.standard_tables = estimate.exact;
  return found;
}

}  // namespace octile
