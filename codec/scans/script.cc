#include "codec/scans/script.h"

#include <algorithm>

#include "codec/scans/held_scans.h"
#include "codec/scans/sequential_encoder.h"

namespace octile::codec {

Script sequential_script(const Frame& frame) {
  const Scan whole = whole_scan(frame.components);
  if (ScanLayout(frame, whole.components).mcu_blocks() <= kMaxWrittenMcuBlocks) return {false, {whole}};
  Script script;
  for (const int c : whole.components) script.scans.push_back({{c}});
  return script;
}

Script progressive_script(const Frame& frame) {
  Script script = sequential_script(frame);
  script.progressive = true;
  for (Scan& dc : script.scans) dc.last = 0;
  script.scans.push_back({{0}, 1, 5, 0, 2});
  for (int c = 1; c < frame.components; ++c) script.scans.push_back({{c}, 1, 63, 0, 1});
  script.scans.push_back({{0}, 6, 63, 0, 2});
  script.scans.push_back({{0}, 1, 63, 2, 1});
  for (int c = frame.components - 1; c >= 0; --c) script.scans.push_back({{c}, 1, 63, 1, 0});
  return script;
}

bool is_coded_in_bands(const Frame& frame, const Script& script, const FileLayout& layout) {
  if (script.progressive || layout.arithmetic) return false;
  return layout.restart_interval == 0 || std::ranges::all_of(script.scans, [&](const Scan& scan) {
           const ScanLayout order(frame, scan.components);
           return layout.restart_mcus(order) % order.mcus_across == 0;
         });
}

void write_file(const Coefficients& picture, const Script& script, const FileLayout& layout,
                const ByteSink& sink, Executor& executor) {
  Writer writer(sink, executor.isa());
  writer.begin_file(picture.header, script.progressive, layout);
  if (!is_coded_in_bands(Frame(picture.header), script, layout)) {
    write_held_scans(picture, script, layout, writer, executor);
  } else {
    for (const Scan& scan : script.scans) {
      SequentialScanEncoder encoder(picture.header, scan, layout, writer, executor);
      encoder.add_rows(encoder.layout().mcus_down, [&](int mcu_x, int mcu_y, int mcus, int /*worker*/) {
        return run_at(picture.planes, encoder.layout(), mcu_x, mcu_y, mcus);
      });
      encoder.finish();
    }
  }
  writer.end_file();
}

Bytes make_file(const Coefficients& picture, const Script& script, const FileLayout& layout,
                Executor& executor) {
  Bytes file;
  write_file(picture, script, layout, sink_into(file), executor);
  return file;
}

CodedFile make_file_or_baseline(const Coefficients& picture, const Script& script, bool may_be_baseline,
                                const FileLayout& layout, Executor& executor) {
  CodedFile file = {make_file(picture, script, layout, executor), script.progressive};
  if (!script.progressive || !may_be_baseline) return file;
  Bytes baseline = make_file(picture, sequential_script(Frame(picture.header)), layout, executor);
  if (baseline.size() <= file.bytes.size()) return {std::move(baseline), false};
  return file;
}

}  // namespace octile::codec
