// Rate-distortion optimised quantisation. It chooses a component's levels, steps and codes in turn, each the
// best for the others (Crouse and Ramchandran 1997).
#pragma once

#include <span>
#include <vector>

#include "codec/scans/script.h"
#include "codec/search/trellis/trellis.h"

namespace octile::codec {

/// A component, the coefficients that it should come near, and the price of missing them.
struct ComponentGoal {
  int component;
  const Spectrum& spectrum;
  const Objective& objective;
};

class RdoQuantizer {
 public:
  /// Both must outlive it.
  RdoQuantizer(Coefficients& picture, Executor& executor);

  /// Quantises without looking at codes.
  void round_off(const ComponentGoal& goal);

  /// Improves on what the planes hold, by rounds of the trellis. The components are those that share their
  /// Huffman tables in a sequential scan.
  void refine(std::span<const ComponentGoal> goals, const Script& script, int rounds);

  /// Runs the trellis on DC, in the order of its scan.
  void refine_dc(const ComponentGoal& goal, const Script& script);

  /// About what these components take in the file.
  uint64_t coded_bits(std::span<const int> components, const Script& script);

 private:
  /// Tasks take this many rows of blocks, however many threads there are, so that sums round alike.
  static constexpr int kTaskRows = 4;

  /// All tasks, or one in so many of them.
  struct Sample {
    int rows;
    int interval;

    int tasks() const { return ceil_div(ceil_div(rows, kTaskRows), interval); }
    int first_row(int task) const { return task * interval * kTaskRows; }
    int end_row(int task) const { return std::min(first_row(task) + kTaskRows, rows); }
  };

  Sample whole(int c) const { return {frame_.blocks_down(c), 1}; }
  Sample sample(int c) const;
  void quantize(const ComponentGoal& goal, Sample rows, DeadZone dead_zone, std::span<const ScanRates> scans);
  Histogram count_symbols(const Scan& scan, bool progressive, Sample rows);
  std::vector<ScanRates> measure_rates(int c, std::span<const ComponentGoal> goals, const Script& script);

  Coefficients& picture_;
  Frame frame_;
  Executor& executor_;
  std::vector<Tokens> tokens_;  // For each worker
};

}  // namespace octile::codec
