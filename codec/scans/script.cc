#include "codec/scans/script.h"

#include "codec/scans/progressive_encoder.h"

namespace octile::codec {

Script sequential_script(const Frame& frame) {
  constexpr int kMaxWrittenMcuBlocks = 10;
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

void write_file(const Coefficients& picture, const Script& script, const FileLayout& layout,
                const ByteSink& sink, Executor& executor) {
  Writer writer(sink, executor.isa());
  writer.begin_file(picture.header, script.progressive, layout.segments);
  if (script.progressive) {
    write_progressive_scans(picture, script.scans, layout.restart_rows, writer, executor);
  } else {
    for (const Scan& scan : script.scans) {
      SequentialScanEncoder encoder(picture.header, scan, layout.huffman, layout.restart_rows, writer,
                                    executor);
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

}  // namespace octile::codec
