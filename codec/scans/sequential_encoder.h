// Writes a sequential Huffman scan from bands of MCU rows that threads code apart.
//
// A band's first DC differences depend on the band above. So its first MCU is kept as tokens, to be corrected
// and written when the bands are joined, bit to bit. The file is thus the same however it was divided. Bands
// are made in rounds, and the first of a round, which finds all above it joined, needs none of that.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "codec/entropy/huffman/bit_string.h"
#include "codec/entropy/sequential/tokenize.h"
#include "codec/markers/writer.h"
#include "codec/threads/executor.h"

namespace octile::codec {

class SequentialScanEncoder {
 public:
  /// Gives some MCUs of a row, from left to right. `worker` is as in Executor::Task.
  using RunSource = std::function<McuRun(int mcu_x, int mcu_y, int mcus, int worker)>;

  /// The header, the file's layout, the writer and the executor must outlive it. Restart intervals must be
  /// whole rows.
  SequentialScanEncoder(const Header& header, Scan scan, const FileLayout& file, Writer& writer,
                        Executor& executor);

  const ScanLayout& layout() const { return layout_; }

  void add_rows(int count, const RunSource& source);
  void finish();

 private:
  // Aligned so that no two threads write to one cache line
  struct alignas(64) Band {
    int first_row = 0;
    int end_row = 0;
    Tokens head;  // The first MCU
    Tokens body;
    BitString body_bits;
    DcPredictors first_dc{};
    DcPredictors last_dc{};
  };

  struct alignas(64) Worker {
    Tokens tokens;                         // For fixed tables
    std::unique_ptr<Histogram> histogram;  // For optimal ones
    size_t last_band_tokens = 0;
  };

  void start_scan(const ScanTables& tables, bool are_standard);
  void write_bits(const Tokens& tokens, BitString& bits) const;
  void tokenize_band(Band& band, bool leads_round, const RunSource& source, int worker);
  void add_round(size_t first, int count, const RunSource& source);
  void link_head(Band& band);
  void join(const Band& band);
  bool restarts_at(int row) const { return restart_rows_ > 0 && row % restart_rows_ == 0; }

  const Header& header_;
  Scan scan_;
  ScanLayout layout_;
  HuffmanChoice choice_;
  TableIds ids_ = kUsualTableIds;
  bool may_lack_codes_ = false;
  int restart_rows_;
  Writer& writer_;
  Executor& executor_;
  Tokenize tokenize_;
  const BitWriter& bit_writer_;
  std::unique_ptr<const CodeBook> own_book_;
  const CodeBook* book_ = nullptr;  // Once the tables are known
  std::vector<Worker> workers_;
  std::vector<Band> bands_;
  int next_row_ = 0;
  DcPredictors predictors_{};
  BitString joined_;
};

}  // namespace octile::codec
