#pragma once

#include <memory>
#include <vector>

#include "codec/base/diagnostics.h"
#include "codec/base/input.h"
#include "codec/entropy/progressive/scan_decoder.h"
#include "codec/frame/scan_header.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// No real file comes near this; one that does can make a small file take minutes.
inline constexpr size_t kMaxScans = 500;

/// Throws Error if `scans` is over kMaxScans.
void check_scan_limit(size_t scans);

/// Gathers a picture's coefficients from scans of any coding process, as their bytes arrive.
class CoefficientDecoder {
 public:
  /// The diagnostics and the executor must outlive it.
  CoefficientDecoder(const Header& header, Diagnostics& diagnostics, Executor& executor);
  ~CoefficientDecoder();

  /// `input` is at the scan's data, and must last until the scan is done.
  void begin_scan(const ScanHeader& header, Input& input);

  /// Takes what has arrived of the scan, and returns whether it is done.
  bool continue_scan();

  /// Arithmetic data may leave out its final zeros, so only a marker shows that it is all there. This is
  /// whether the last scan was arithmetic and had none.
  bool has_unconfirmed_end() const { return unconfirmed_end_; }

  std::vector<CoefficientPlane> planes;

 private:
  struct OpenScan;

  bool continue_sequential_scan(OpenScan& scan);
  bool continue_stored_scan(OpenScan& scan);

  Frame frame_;
  bool arithmetic_;
  bool progressive_;
  Diagnostics& diagnostics_;
  Executor& executor_;
  NonzeroMasks nonzero_;
  std::unique_ptr<OpenScan> scan_;
  size_t scans_ = 0;
  bool unconfirmed_end_ = false;
};

}  // namespace octile::codec
