#include "bindings/libjpeg/compress/program_blocks.h"

#include "bindings/libjpeg/common/block_arrays.h"
#include "bindings/libjpeg/common/errors.h"
#include "codec/scans/sequential_encoder.h"

namespace octile::libjpeg {
namespace {

/// AC takes at most 10 bits, and so does DC but for black, which is one step further from zero (T.81 F.1.2).
bool fits_eight_bit_samples(const JBLOCK& block) {
  constexpr int kMost = 1023;
  const auto is_too_large = [](JCOEF value) { return static_cast<uint16_t>(value + kMost) > 2 * kMost; };
  int16_t too_large = 0;
  for (const JCOEF value : block) too_large += is_too_large(value) ? 1 : 0;
  return too_large == (block[0] == -kMost - 1 ? 1 : 0);
}

/// Copies runs of whole MCUs out of the program's rows.
class RunGatherer {
 public:
  RunGatherer(const BlockRows& rows, const codec::Frame& frame, int threads)
      : rows_(rows),
        frame_(frame),
        layout_(frame, codec::whole_scan(frame.components).components),
        scratch_(threads) {}

  const codec::ScanLayout& layout() const { return layout_; }

  /// Valid until that worker's next call.
  codec::McuRun gather(int first_mcu, int mcu_y, int mcus, int worker) {
    std::vector<CoefficientBlock>& blocks = scratch_[worker];
    blocks.resize(static_cast<size_t>(mcus) * layout_.mcu_blocks());
    codec::McuRun run{.grids = {}, .mcus = mcus};
    CoefficientBlock* next = blocks.data();
    for (int mcu_x = first_mcu; mcu_x < first_mcu + mcus; ++mcu_x) {
      for (const auto [c, x, y] : layout_.blocks) {
        const codec::Sampling sampling = layout_.sampling[c];
        if (run.grids[c].first == nullptr) run.grids[c] = {next, layout_.mcu_blocks(), sampling.across};
        copy_block(c, mcu_x * sampling.across + x, mcu_y * sampling.down + y, next++);
      }
    }
    return run;
  }

 private:
  void copy_block(int c, int x, int y, CoefficientBlock* to) const {
    if (x >= frame_.blocks_across(c) || y >= frame_.blocks_down(c)) {
      // A block that only fills the MCU costs least if it repeats the DC value of the one before it.
      *to = {{to[-1].zigzag[0]}};
      return;
    }
    if (!fits_eight_bit_samples(rows_[c][y][x])) throw Failure{JERR_BAD_DCT_COEF};
    store_in_zigzag_order(rows_[c][y][x], *to);
  }

  const BlockRows& rows_;
  const codec::Frame& frame_;
  codec::ScanLayout layout_;
  std::vector<std::vector<CoefficientBlock>> scratch_;  // One for each worker
};

}  // namespace

void write_program_blocks(const BlockRows& rows, const codec::EncodePlan& plan, const ByteSink& sink,
                          codec::Executor& executor) {
  const codec::Frame frame(plan.header);
  RunGatherer gatherer(rows, frame, executor.threads());
  if (plan.script.scans.size() == 1 && codec::is_coded_in_bands(frame, plan.script, plan.layout)) {
    codec::Writer writer(sink, executor.isa());
    writer.begin_file(plan.header, false, plan.layout);
    codec::SequentialScanEncoder scan(plan.header, plan.script.scans[0], plan.layout, writer, executor);
    scan.add_rows(frame.mcus_down, [&](int mcu_x, int mcu_y, int mcus, int worker) {
      return gatherer.gather(mcu_x, mcu_y, mcus, worker);
    });
    scan.finish();
    return writer.end_file();
  }

  Coefficients held = {plan.header, codec::make_planes(frame)};
  for (int mcu_y = 0; mcu_y < frame.mcus_down; ++mcu_y) {
    const codec::McuRun row = gatherer.gather(0, mcu_y, frame.mcus_across, 0);
    codec::store_run(row, gatherer.layout(), 0, mcu_y, held.planes);
  }
  codec::write_file(held, plan.script, plan.layout, sink, executor);
}

}  // namespace octile::libjpeg
