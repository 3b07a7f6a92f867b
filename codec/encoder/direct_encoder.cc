#include "codec/encoder/direct_encoder.h"

#include <algorithm>
#include <utility>

#include "codec/encoder/settings.h"

namespace octile::codec {

DirectEncoder::DirectEncoder(Header header, PixelFormat format, const EncodeOptions& options,
                             const FileLayout& layout, ByteSink sink, Executor& executor)
    : picture_{std::move(header), {}},
      frame_(picture_.header),
      format_(format),
      layout_(layout),
      sink_(std::move(sink)),
      executor_(executor),
      kernel_(transform_of(options).forward(executor.isa())),
      strips_(executor.threads()),
      writer_([this](std::span<const uint8_t> bytes) { sink_(bytes); }, executor.isa()) {
  for (int c = 0; c < frame_.components; ++c)
    factors_[c] = quantizer_factors(kernel_, picture_.header.components[c].quant_table);
  if (options.progressive.value_or(false)) {
    picture_.planes = make_planes(frame_);
  } else {
    writer_.begin_file(picture_.header, false, layout.segments);
    scan_.emplace(picture_.header, whole_scan(frame_.components), layout.huffman, layout.restart_rows,
                  writer_, executor);
  }
}

void DirectEncoder::write_rows(ImageView rows) {
  while (rows.height > 0) {
    const int rows_left = frame_.height - next_mcu_row_ * strip_height();
    int taken = rows.height == rows_left ? rows.height : rows.height / strip_height() * strip_height();
    if (partial_rows_ == 0 && taken > 0) {
      encode_strips(rows.rows(0, taken));
    } else {
      // Less than a strip waits for the rest.
      const int wanted = std::min(strip_height(), rows_left);
      if (partial_strip_.height() == 0) partial_strip_ = Image(frame_.width, strip_height(), format_);
      taken = std::min(rows.height, wanted - partial_rows_);
      for (int y = 0; y < taken; ++y)
        std::copy_n(rows.row(y), rows.row_bytes(), partial_strip_.mutable_view().row(partial_rows_++));
      if (partial_rows_ == wanted)
        encode_strips(partial_strip_.view().rows(0, std::exchange(partial_rows_, 0)));
    }
    if (taken == rows.height) break;
    rows = rows.rows(taken, rows.height - taken);
  }
}

void DirectEncoder::pull_rows(const RowSource& source) {
  std::vector<Image> pixels(executor_.threads());
  encode_strips(frame_.mcus_down, [&](StripEncoder& strip, int mcu_y, int worker) {
    if (pixels[worker].height() == 0) pixels[worker] = Image(frame_.width, strip_height(), format_);
    const int y = mcu_y * strip_height();
    const MutableImageView rows =
        pixels[worker].mutable_view().rows(0, std::min(strip_height(), frame_.height - y));
    executor_.enter(Stage::kOther);
    source(y, rows);
    strip.load(rows, {});
  });
}

void DirectEncoder::encode_strips(ImageView rows) {
  const auto pixels_of = [&](int mcu_y) {
    const int y = (mcu_y - next_mcu_row_) * strip_height();
    return y < rows.height ? rows.rows(y, std::min(strip_height(), rows.height - y)) : ImageView{};
  };
  encode_strips(ceil_div(rows.height, strip_height()), [&](StripEncoder& strip, int mcu_y, int /*worker*/) {
    strip.load(pixels_of(mcu_y), pixels_of(mcu_y + 1));
  });
}

void DirectEncoder::encode_strips(int count, const Load& load) {
  const auto make_run = [&](int mcu_x, int mcu_y, int mcus, int worker) {
    std::unique_ptr<StripEncoder>& strip = strips_[worker];
    if (!strip) strip = std::make_unique<StripEncoder>(frame_, format_, kernel_, executor_);
    if (mcu_x == 0) load(*strip, mcu_y, worker);
    return strip->quantize(mcu_x, mcu_y, mcus, factors_);
  };
  if (scan_) {
    scan_->add_rows(count, make_run);
  } else {
    const ScanLayout layout(frame_, whole_scan(frame_.components).components);
    executor_.run(count, [&](int task, int worker) {
      const int mcu_y = next_mcu_row_ + task;
      for (int mcu_x = 0; mcu_x < frame_.mcus_across; mcu_x += kRunMcus) {
        const McuRun run = make_run(mcu_x, mcu_y, std::min(kRunMcus, frame_.mcus_across - mcu_x), worker);
        store_run(run, layout, mcu_x, mcu_y, picture_.planes);
      }
    });
  }
  next_mcu_row_ += count;
}

void DirectEncoder::finish() {
  if (!scan_) return write_file(picture_, progressive_script(frame_), layout_, sink_, executor_);
  scan_->finish();
  writer_.end_file();
}

}  // namespace octile::codec
