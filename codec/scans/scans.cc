#include "codec/scans/scans.h"

#include "codec/entropy/sequential/scan_decoder.h"
#include "codec/pixels/checks.h"

namespace octile::codec {
namespace {

/// Holds the coefficients of a whole picture, to which each scan adds.
class HeldScans : public McuSource {
 public:
  HeldScans(Parser& parser, Executor& executor)
      : parser_(parser),
        one_scan_counts_(can_stream(parser)),
        decoder_(parser.header(), parser.diagnostics(), executor),
        source_(Frame(parser.header()), decoder_.planes) {
    decoder_.begin_scan(parser.scan(), parser.input());
  }

  /// Returns false if it has to wait.
  bool read_scans() {
    while (!is_done_ && decoder_.continue_scan()) {
      const Parser::Reached reached = parser_.advance();
      if (reached == Parser::Reached::kWaiting) break;
      if (reached == Parser::Reached::kEnd) finish();
      if (!is_done_ && !one_scan_counts_) decoder_.begin_scan(parser_.scan(), parser_.input());
    }
    return is_done_;
  }

  int prepare(int first, int end) override { return read_scans() ? end : first; }

  McuRun run(int mcu_x, int mcu_y, int mcus, Buffer<CoefficientBlock>& scratch) const override {
    return source_.run(mcu_x, mcu_y, mcus, scratch);
  }

  std::vector<CoefficientPlane> take_planes() { return std::move(decoder_.planes); }

 private:
  void finish() {
    is_done_ = true;
    if (DecodeReport& report = parser_.diagnostics().report;
        decoder_.has_unconfirmed_end() && !report.damaged) {
      report.warnings.emplace_back("the file has no end marker, so its last few blocks may be wrong");
    }
  }

  Parser& parser_;
  bool one_scan_counts_;
  CoefficientDecoder decoder_;
  PlaneSource source_;
  bool is_done_ = false;
};

}  // namespace

void check_limits(Parser& parser, const Execution& execution) {
  check_pixel_limit(parser.header().width, parser.header().height, execution);
  if (can_stream(parser)) return;
  Parser scout = parser.fork();
  for (size_t scans = 1; scout.next_scan();) check_scan_limit(++scans);
}

bool can_stream(const Parser& parser) {
  return !parser.header().arithmetic && parser.header().process != Process::kProgressive &&
         parser.is_complete();
}

std::unique_ptr<McuSource> open_scans(Parser& parser, int end_row, Executor& executor) {
  if (!can_stream(parser)) return std::make_unique<HeldScans>(parser, executor);
  const ScanLayout layout(Frame(parser.header()), parser.scan().scan.components);
  auto decoder = std::make_unique<SequentialScanDecoder>(parser.scan(), layout, parser.input(),
                                                         parser.diagnostics(), executor);
  decoder->stop_at_row(end_row);
  return decoder;
}

std::vector<CoefficientPlane> decode_all_scans(Parser& parser, Executor& executor) {
  HeldScans scans(parser, executor);
  scans.read_scans();
  return scans.take_planes();
}

}  // namespace octile::codec
