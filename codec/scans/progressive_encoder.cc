#include "codec/scans/progressive_encoder.h"

#include <algorithm>
#include <vector>

#include "codec/entropy/huffman/bit_string.h"
#include "codec/entropy/progressive/tokenize.h"

namespace octile::codec {
namespace {

/// `intervals` is scratch space.
void write_progressive_scan(const Coefficients& picture, const Scan& scan, int wanted_restart_rows,
                            std::vector<Tokens>& intervals, Writer& writer, Isa isa) {
  const ScanLayout layout(Frame(picture.header), scan.components);
  const int restart_rows = restart_rows_for(layout, wanted_restart_rows);
  const int interval_rows = restart_rows > 0 ? restart_rows : layout.mcus_down;
  intervals.resize(ceil_div(layout.mcus_down, interval_rows));

  Histogram histogram;
  for (int i = 0; i < std::ssize(intervals); ++i) {
    intervals[i].resize(0);
    tokenize_progressive_for(isa)(picture.planes, scan, layout, i * interval_rows,
                                  std::min((i + 1) * interval_rows, layout.mcus_down), intervals[i]);
    histogram.add(intervals[i]);
  }
  const HuffmanTables tables = histogram.optimal_tables();
  writer.begin_scan(picture.header, scan, tables, restart_rows * layout.mcus_across);

  const CodeBook book(tables);
  BitString bits;
  for (int i = 0; i < std::ssize(intervals); ++i) {
    if (i > 0) writer.put_restart(i - 1);
    bits.clear();
    bit_writer_for(isa).write(intervals[i], book, bits);
    bits.pad();
    writer.put_entropy_coded(bits.bytes.span());
  }
}

}  // namespace

void write_progressive_scans(const Coefficients& picture, std::span<const Scan> script, int restart_rows,
                             Writer& writer, Executor& executor) {
  executor.enter(Stage::kEntropy);
  std::vector<Bytes> coded(script.size());
  std::vector<std::vector<Tokens>> scratch(executor.threads());
  executor.run(static_cast<int>(script.size()), [&](int task, int worker) {
    Writer scan_writer(sink_into(coded[task]), executor.isa());
    write_progressive_scan(picture, script[task], restart_rows, scratch[worker], scan_writer, executor.isa());
    scan_writer.flush();
  });
  for (const Bytes& scan : coded) writer.put_verbatim(scan);
}

}  // namespace octile::codec
