// Decodes a sequential Huffman scan, one window of its data at a time. plain_decoder.h does the same job in
// the simplest way.
//
// A window is cut into stretches, which threads decode side by side. Unless a stretch begins a restart
// interval, its decoder starts at a guess. Huffman codes resynchronise (Klein and Wiseman 2003), so it soon
// passes a place that the true decoder passes too, and its work is kept from there. If it never does, the
// true decoder runs on. Either way the result is exact.
#pragma once

#include <memory>
#include <vector>

#include "codec/entropy/bytes/scan_reader.h"
#include "codec/entropy/sequential/passage.h"
#include "codec/entropy/sequential/stretch.h"
#include "codec/frame/mcu_source.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// These change the speed and never the result. Tests make them tiny.
struct StretchSizes {
  size_t task_bytes = 32 << 10;
  size_t least_bytes = 256;  ///< Of a stretch
  size_t run_up_bytes = 96;  ///< How far before its share a guessing decoder starts
};

class SequentialScanDecoder : public McuSource {
 public:
  /// `input` is at the scan's data. It must outlive the decoder, as must the diagnostics and the executor.
  SequentialScanDecoder(const ScanHeader& header, ScanLayout layout, Input& input, Diagnostics& diagnostics,
                        Executor& executor, const StretchSizes& sizes = {});

  /// Leaves the MCU rows from `end` on undecoded, and any damage in them unreported. Call it before
  /// prepare().
  void stop_at_row(int end);

  /// Has the first MCU in which the data runs out decoded as if zero bits followed, which is what libjpeg
  /// shows. Otherwise its missing blocks are grey.
  void pad_cut_mcu() { pads_cut_mcu_ = true; }

  int prepare(int first, int end) override;
  McuRun run(int mcu_x, int mcu_y, int mcus, Buffer<CoefficientBlock>& scratch) const override;

  struct Joins {
    int made = 0;
    int failed = 0;
  };

  Joins joins() const { return joins_; }

  /// How many decoded symbols are in memory.
  size_t held_symbols() const;
  size_t held_windows() const { return windows_.size(); }

 private:
  struct Window {
    std::vector<Track> tracks;  // The last one bridges the gaps between stretches.
    int64_t end_block = 0;      // Of its last passage

    size_t symbols() const;
  };

  size_t window_bytes(int64_t blocks) const;
  bool fill_window(size_t bytes);
  void decode_window();
  Window& recycle_window(size_t tracks);
  void drop_stray_symbols(Window& window, std::span<Passage> passages) const;
  std::vector<size_t> plan_stretches(size_t tasks);
  void decode_stretches(size_t tasks, Window& window);
  void join(const Stretch& guessed, Track& bridge);
  void run_on(uint32_t limit, Track& bridge);
  void accept(const Track& track, const Mark& begin, Mark end);
  void decode_cut_mcu(const ScanData::Interval& interval, Track& bridge);
  uint32_t bit_of_symbol(const Track& track, uint32_t symbol) const;
  void count_stray_bytes(const ScanData::Interval& interval);
  void begin_interval(int index, bool at_end);
  int64_t whole_blocks() const;

  ScanLayout layout_;
  ScanReader reader_;
  Diagnostics& diagnostics_;
  Executor& executor_;
  StretchSizes sizes_;
  DecodeStretches decode_;
  std::unique_ptr<const Automaton> automaton_;
  int64_t scan_blocks_;
  int64_t interval_blocks_;
  bool pads_cut_mcu_ = false;

  ScanData data_;
  size_t decoded_bytes_ = 0;    // Of data_, by the last window
  size_t bytes_since_row_ = 0;  // Decoded since an MCU row was last completed
  std::vector<Stretch> stretches_;
  std::vector<Window> windows_;
  std::vector<Passage> passages_;
  int64_t first_wanted_block_ = 0;
  double bytes_per_block_ = 6;  // In the last window
  Joins joins_;

  // The true decoder
  Cursor cursor_;
  int64_t begun_blocks_ = 0;
  int64_t interval_end_block_;
  bool interval_is_whole_ = false;
  uint32_t last_block_end_ = 0;  // The bit at which it became so, if that was in this window
  PerComponent<int16_t> predictors_{};
};

}  // namespace octile::codec
