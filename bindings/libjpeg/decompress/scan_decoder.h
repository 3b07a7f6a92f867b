// The codec's entropy decoders, set up from libjpeg's struct. Inner code.
#pragma once

#include <optional>

#include "bindings/libjpeg/common/abi.h"
#include "codec/entropy/sequential/scan_decoder.h"
#include "codec/scans/coefficient_decoder.h"

namespace octile::libjpeg {

class ScanDecoder {
 public:
  /// Unless it `holds` the coefficients, the file has one sequential Huffman scan, which is decoded as its
  /// rows are asked for.
  ScanDecoder(j_decompress_ptr cinfo, bool holds, const Execution& execution);

  /// For the scan that the struct describes, which has been checked.
  void begin_scan(j_decompress_ptr cinfo);

  /// Takes the scan's data, with restart markers in perfect order, and an end marker after it.
  codec::Input& input() { return input_; }

  bool holds() const { return held_.has_value(); }

  /// Decodes what has arrived of a held scan, and returns whether that is all its blocks.
  bool continue_scan() { return held_->continue_scan(); }

  std::vector<CoefficientPlane>& planes() { return held_->planes; }
  codec::McuSource& coefficients();
  codec::ScanFaults& faults() { return diagnostics_.faults; }
  codec::Executor& executor() { return executor_; }
  const Header& header() const { return header_; }

 private:
  Header header_;
  codec::Executor executor_;
  codec::Diagnostics diagnostics_{false};
  codec::Input input_;
  std::optional<codec::SequentialScanDecoder> streamed_;
  std::optional<codec::CoefficientDecoder> held_;
  std::optional<codec::PlaneSource> held_source_;
};

}  // namespace octile::libjpeg
