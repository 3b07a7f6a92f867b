#include "codec/scans/coefficient_decoder.h"

#include <limits>
#include <optional>
#include <string>

#include "codec/entropy/arithmetic/scan_decoder.h"
#include "codec/entropy/sequential/scan_decoder.h"

namespace octile::codec {

void check_scan_limit(size_t scans) {
  if (scans <= kMaxScans) return;
  throw Error(ErrorKind::kOverLimit,
              "the file has more than " + std::to_string(kMaxScans) + " scans, which is the limit");
}

/// A sequential Huffman scan is decoded as it arrives. Any other is stored until it has all arrived.
struct CoefficientDecoder::OpenScan {
  OpenScan(const Frame& frame, ScanHeader scan_header)
      : header(std::move(scan_header)), layout(frame, header.scan.components) {}

  ScanHeader header;
  ScanLayout layout;

  std::optional<SequentialScanDecoder> sequential;
  Buffer<CoefficientBlock> scratch;
  int next_row = 0;

  std::optional<ScanReader> reader;
  ScanData data;
};

CoefficientDecoder::CoefficientDecoder(const Header& header, Diagnostics& diagnostics, Executor& executor)
    : frame_(header),
      arithmetic_(header.arithmetic),
      progressive_(header.process == Process::kProgressive),
      diagnostics_(diagnostics),
      executor_(executor) {
  executor_.enter(Stage::kEntropy);
  planes = make_planes(frame_);
}

CoefficientDecoder::~CoefficientDecoder() = default;

void CoefficientDecoder::begin_scan(const ScanHeader& header, Input& input) {
  check_scan_limit(++scans_);
  scan_.reset();
  scan_ = std::make_unique<OpenScan>(frame_, header);
  if (arithmetic_ || progressive_) {
    scan_->reader.emplace(input, header, scan_->layout, executor_.isa());
  } else {
    scan_->sequential.emplace(header, scan_->layout, input, diagnostics_, executor_);
  }
}

bool CoefficientDecoder::continue_scan() {
  if (!scan_) return true;
  executor_.enter(Stage::kEntropy);
  const bool is_done = scan_->sequential ? continue_sequential_scan(*scan_) : continue_stored_scan(*scan_);
  if (is_done) scan_.reset();
  return is_done;
}

bool CoefficientDecoder::continue_sequential_scan(OpenScan& scan) {
  const ScanLayout& layout = scan.layout;
  for (int& mcu_y = scan.next_row; mcu_y < layout.mcus_down; ++mcu_y) {
    if (scan.sequential->prepare(mcu_y, mcu_y + 1) == mcu_y) return false;
    for (int mcu_x = 0; mcu_x < layout.mcus_across; mcu_x += kRunMcus) {
      const int mcus = std::min(kRunMcus, layout.mcus_across - mcu_x);
      store_run(scan.sequential->run(mcu_x, mcu_y, mcus, scan.scratch), layout, mcu_x, mcu_y, planes);
    }
  }
  return true;
}

bool CoefficientDecoder::continue_stored_scan(OpenScan& scan) {
  if (!scan.reader->read(std::numeric_limits<size_t>::max(), scan.data)) return false;
  const StoredScan stored{scan.header, scan.layout, scan.data, &diagnostics_.faults};
  const bool is_whole = arithmetic_ ? decode_arithmetic_scan(stored, planes)
                                    : decode_progressive_scan_for(executor_.isa())(stored, planes, nonzero_);
  if (!is_whole) scan.data.report_loss(diagnostics_);
  unconfirmed_end_ = arithmetic_ && scan.data.cut_short;
  return true;
}

}  // namespace octile::codec
