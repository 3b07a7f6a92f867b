#include "codec/scans/held_scans.h"

#include <algorithm>
#include <vector>

#include "codec/entropy/arithmetic/scan_encoder.h"
#include "codec/entropy/huffman/bit_string.h"
#include "codec/entropy/progressive/tokenize.h"
#include "codec/entropy/sequential/tokenize.h"

namespace octile::codec {
namespace {

/// Writes one scan, a restart interval at a time.
class HeldScanWriter {
 public:
  HeldScanWriter(const Coefficients& picture, const Scan& scan, const FileLayout& file, Writer& writer,
                 Isa isa)
      : picture_(picture),
        scan_(scan),
        layout_(Frame(picture.header), scan.components),
        file_(file),
        restart_mcus_(file.restart_mcus(layout_)),
        intervals_(restart_mcus_ > 0 ? ceil_div(layout_.mcus(), restart_mcus_) : 1),
        writer_(writer),
        isa_(isa) {}

  void write_arithmetic() {
    writer_.begin_scan(picture_.header, scan_, {}, restart_mcus_);
    for (int i = 0; i < intervals_; ++i) {
      if (i > 0) writer_.put_restart(i - 1);
      writer_.put_entropy_coded(encode_arithmetic_interval(picture_.planes, scan_, layout_, interval(i)));
    }
  }

  /// `tokens` is scratch space, and holds one interval. So with restarts, optimal tables take two passes.
  void write_huffman(bool progressive, Tokens& tokens) {
    const bool fixed = !progressive && file_.huffman == HuffmanChoice::kStandard;
    ScanTables tables = fixed ? fixed_scan_tables(file_, scan_) : ScanTables{};
    if (!fixed) {
      Histogram histogram;
      for (int i = 0; i < intervals_; ++i) {
        tokenize(progressive, tables.ids, interval(i), tokens);
        histogram.add(tokens);
      }
      tables.tables = histogram.optimal_tables();
    }
    writer_.begin_scan(picture_.header, scan_, tables, restart_mcus_);

    const CodeBook book(tables.tables);
    BitString bits;
    for (int i = 0; i < intervals_; ++i) {
      if (i > 0) writer_.put_restart(i - 1);
      if (fixed || intervals_ > 1) tokenize(progressive, tables.ids, interval(i), tokens);
      if (fixed) book.require_codes(tokens);
      bits.clear();
      bit_writer_for(isa_).write(tokens, book, bits);
      bits.pad();
      writer_.put_entropy_coded(bits.bytes.span());
    }
  }

 private:
  McuRange interval(int index) const {
    if (intervals_ == 1) return {0, layout_.mcus()};
    return {index * restart_mcus_, std::min((index + 1) * restart_mcus_, layout_.mcus())};
  }

  void tokenize(bool progressive, const TableIds& ids, McuRange range, Tokens& tokens) const {
    tokens.resize(0);
    if (progressive) return tokenize_progressive_for(isa_)(picture_.planes, scan_, layout_, range, tokens);
    const Tokenize tokenize_run = tokenize_for(isa_);
    DcPredictors predictors{};
    while (!range.empty())
      tokenize_run(range.take_run(picture_.planes, layout_), layout_, ids, predictors, tokens);
  }

  const Coefficients& picture_;
  const Scan& scan_;
  ScanLayout layout_;
  const FileLayout& file_;
  int restart_mcus_;
  int intervals_;
  Writer& writer_;
  Isa isa_;
};

}  // namespace

void write_held_scans(const Coefficients& picture, const Script& script, const FileLayout& layout,
                      Writer& writer, Executor& executor) {
  executor.enter(Stage::kEntropy);
  std::vector<Bytes> coded(script.scans.size());
  std::vector<Tokens> scratch(executor.threads());
  executor.run(static_cast<int>(coded.size()), [&](int task, int worker) {
    Writer own_writer(sink_into(coded[task]), executor.isa());
    HeldScanWriter scan(picture, script.scans[task], layout, own_writer, executor.isa());
    layout.arithmetic ? scan.write_arithmetic() : scan.write_huffman(script.progressive, scratch[worker]);
    own_writer.flush();
  });
  for (const Bytes& scan : coded) writer.put_verbatim(scan);
}

}  // namespace octile::codec
