#include "codec/scans/scans.h"

#include <limits>
#include <string>

#include "codec/entropy/arithmetic/scan_decoder.h"
#include "codec/entropy/progressive/scan_decoder.h"
#include "codec/entropy/sequential/scan_decoder.h"
#include "codec/pixels/checks.h"

namespace octile::codec {
namespace {

void copy_scan(McuSource& source, const ScanLayout& layout, std::span<CoefficientPlane> planes) {
  Buffer<CoefficientBlock> scratch;
  for (int mcu_y = 0; mcu_y < layout.mcus_down; ++mcu_y) {
    source.prepare(mcu_y, mcu_y + 1);
    for (int mcu_x = 0; mcu_x < layout.mcus_across; mcu_x += kRunMcus) {
      store_run(source.run(mcu_x, mcu_y, std::min(kRunMcus, layout.mcus_across - mcu_x), scratch), layout,
                mcu_x, mcu_y, planes);
    }
  }
}

}  // namespace

void check_limits(Parser& parser, const Execution& execution) {
  check_pixel_limit(parser.header().width, parser.header().height, execution);
  if (can_stream(parser)) return;
  Parser scout = parser.fork();
  for (size_t scans = 1; scout.next_scan();) {
    if (++scans <= kMaxScans) continue;
    throw Error(ErrorKind::kOverLimit,
                "the file has more than " + std::to_string(kMaxScans) + " scans, which is the limit");
  }
}

bool can_stream(const Parser& parser) {
  return !parser.header().arithmetic && parser.header().process != Process::kProgressive &&
         parser.is_complete();
}

std::unique_ptr<McuSource> stream_scan(Parser& parser, Executor& executor) {
  return std::make_unique<SequentialScanDecoder>(parser, executor);
}

std::vector<CoefficientPlane> decode_all_scans(Parser& parser, Executor& executor) {
  const Header& header = parser.header();
  const Frame frame(header);
  const bool one_scan_counts = can_stream(parser);
  executor.enter(Stage::kEntropy);
  std::vector<CoefficientPlane> planes = make_planes(frame);
  NonzeroMasks nonzero;
  bool unconfirmed_end = false;
  do {
    const ScanLayout layout(frame, parser.scan().scan.components);
    if (!header.arithmetic && header.process != Process::kProgressive) {
      SequentialScanDecoder source(parser, executor);
      copy_scan(source, layout, planes);
      continue;
    }
    StoredScan scan{parser.scan(), layout, {}};
    ScanReader(parser, layout, executor.isa()).read(std::numeric_limits<size_t>::max(), scan.data);
    const bool whole = header.arithmetic ? decode_arithmetic_scan(scan, planes)
                                         : decode_progressive_scan_for(executor.isa())(scan, planes, nonzero);
    if (!whole) scan.data.report_loss(parser.findings());
    // Arithmetic data may leave out its final zeros, so only a marker shows that it is all there.
    unconfirmed_end = header.arithmetic && scan.data.cut_short;
  } while (!one_scan_counts && parser.next_scan());
  if (one_scan_counts) parser.skip_to_end();
  if (DecodeReport& report = parser.findings().report; unconfirmed_end && !report.damaged) {
    report.warnings.emplace_back("the file has no end marker, so its last few blocks may be wrong");
  }
  return planes;
}

}  // namespace octile::codec
