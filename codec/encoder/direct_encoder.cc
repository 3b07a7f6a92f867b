#include "codec/encoder/direct_encoder.h"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "codec/base/heap.h"
#include "codec/pixels/planar_checks.h"

namespace octile::codec {
namespace {

/// A rough figure for what a picture takes, its file included.
uint64_t working_bytes(const Frame& frame, bool streams, HuffmanChoice huffman, int threads) {
  constexpr uint64_t kStripBytesPerColumn = 128;
  uint64_t blocks = 0;
  for (int c = 0; c < frame.components; ++c)
    blocks += static_cast<uint64_t>(frame.blocks_across(c)) * frame.blocks_down(c);
  const int block_bytes = !streams ? 256 : huffman == HuffmanChoice::kOptimal ? 128 : 32;
  return blocks * block_bytes + kStripBytesPerColumn * frame.width * threads;
}

}  // namespace

DirectEncoder::DirectEncoder(const EncodePlan& plan, ByteSink sink, Executor& executor)
    : plan_(plan),
      frame_(plan.header),
      sink_(std::move(sink)),
      executor_(executor),
      kernel_(plan.transform->forward(executor.isa())),
      strips_(executor.threads()),
      writer_([this](std::span<const uint8_t> bytes) { sink_(bytes); }, executor.isa()) {
  const bool streams = plan.script.scans.size() == 1 && is_coded_in_bands(frame_, plan.script, plan.layout);
  expect_heap_use(working_bytes(frame_, streams, plan.layout.huffman, executor.threads()));
  if (streams) {
    writer_.begin_file(plan.header, false, plan.layout);
    scan_.emplace(plan.header, plan.script.scans[0], plan.layout, writer_, executor);
  } else {
    held_ = {plan.header, make_planes(frame_)};
  }
}

StripEncoder& DirectEncoder::strip_of(int worker) {
  std::unique_ptr<StripEncoder>& strip = strips_[worker];
  if (!strip) strip = std::make_unique<StripEncoder>(plan_, input_, kernel_, executor_);
  return *strip;
}

template <class View>
void DirectEncoder::write_any_rows(View rows) {
  while (rows.height > 0) {
    const int rows_left = frame_.height - next_mcu_row_ * strip_height();
    int taken = rows.height == rows_left ? rows.height : rows.height / strip_height() * strip_height();
    if (partial_rows_ == 0 && taken > 0) {
      encode_strips(ceil_div(taken, strip_height()), [&](StripEncoder& strip, int mcu_y, int /*worker*/) {
        const int y = (mcu_y - next_mcu_row_) * strip_height();
        strip.samples().put(0, rows.rows(y, height_of(mcu_y)));
        if constexpr (std::is_same_v<View, ImageView>) {
          const int next = y + strip_height();
          strip.expect(next < taken ? rows.rows(next, height_of(mcu_y + 1)) : ImageView{});
        }
      });
    } else {
      // Less than a strip waits for the rest. A lone strip is the task of worker 0, which thus has it.
      taken = std::min(rows.height, height_of(next_mcu_row_) - partial_rows_);
      executor_.enter(Stage::kColor);
      strip_of(0).samples().put(partial_rows_, rows.rows(0, taken));
      partial_rows_ = (partial_rows_ + taken) % height_of(next_mcu_row_);
      if (partial_rows_ == 0)
        encode_strips(1, [](StripEncoder& strip, int /*mcu_y*/, int /*worker*/) { strip.expect({}); });
    }
    if (taken == rows.height) break;
    rows = rows.rows(taken, rows.height - taken);
  }
}

void DirectEncoder::write_rows(ImageView rows) {
  input_.format = rows.format;
  write_any_rows(rows);
}

void DirectEncoder::write_rows(const PlanarView& rows) {
  PlanarView used = rows;
  used.components = frame_.components;
  input_.is_subsampled = is_subsampled(used);
  // Equal factors mean the same as 1 × 1, with which the rows can be divided anywhere.
  for (int c = 0; c < used.components && !input_.is_subsampled; ++c) used.planes[c].sampling = {};
  write_any_rows(used);
}

void DirectEncoder::pull_rows(PixelFormat format, const RowSource& source) {
  input_.format = format;
  std::vector<Image> pixels(executor_.threads());
  encode_strips(frame_.mcus_down, [&](StripEncoder& strip, int mcu_y, int worker) {
    if (pixels[worker].height() == 0) pixels[worker] = Image(frame_.width, strip_height(), format);
    const MutableImageView rows = pixels[worker].mutable_view().rows(0, height_of(mcu_y));
    executor_.enter(Stage::kOther);
    source(mcu_y * strip_height(), rows);
    executor_.enter(Stage::kColor);
    strip.samples().put(0, ImageView(rows));
  });
}

void DirectEncoder::encode_strips(int count, const Load& load) {
  const auto make_run = [&](int mcu_x, int mcu_y, int mcus, int worker) {
    StripEncoder& strip = strip_of(worker);
    if (mcu_x == 0) {
      executor_.enter(Stage::kColor);
      load(strip, mcu_y, worker);
      strip.samples().complete(height_of(mcu_y));
    }
    return strip.quantize(mcu_x, mcu_y, mcus);
  };
  if (scan_) {
    scan_->add_rows(count, make_run);
  } else {
    const ScanLayout layout(frame_, whole_scan(frame_.components).components);
    executor_.run(count, [&](int task, int worker) {
      const int mcu_y = next_mcu_row_ + task;
      for (int mcu_x = 0; mcu_x < frame_.mcus_across; mcu_x += kRunMcus) {
        const McuRun run = make_run(mcu_x, mcu_y, std::min(kRunMcus, frame_.mcus_across - mcu_x), worker);
        store_run(run, layout, mcu_x, mcu_y, held_.planes);
      }
    });
  }
  next_mcu_row_ += count;
}

void DirectEncoder::finish() {
  if (!scan_) return write_file(held_, plan_.script, plan_.layout, sink_, executor_);
  scan_->finish();
  writer_.end_file();
}

}  // namespace octile::codec
