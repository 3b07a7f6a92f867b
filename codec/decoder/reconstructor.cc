#include "codec/decoder/reconstructor.h"

#include <algorithm>
#include <atomic>
#include <vector>

#include "codec/decoder/block_decoder.h"
#include "codec/decoder/row_decoder.h"

namespace octile::codec {
namespace {

constexpr int kTasksPerThread = 12;

// Each task takes a band of MCU rows. Where chroma is filtered vertically, the two rows of pixels at which
// strips meet need samples of both. So a strip's last row is made with the next strip, and the rows between
// two bands by whichever reaches them last, from samples that both leave in a seam.
template <class Sample>
class StripReconstructor : public Reconstructor {
 public:
  StripReconstructor(const Header& header, const Geometry& geometry, const BlockTransform& transform,
                     PixelFormat format, McuSource& source, Executor& executor)
      : geometry_(geometry),
        space_(header.color_space),
        format_(format),
        source_(source),
        executor_(executor),
        workers_(executor.threads()) {
    if (space_ == ColorSpace::kYCbCr && is_gray(format)) {  // Luma is all that is needed.
      space_ = ColorSpace::kGray;
      geometry_.frame.components = 1;
    }
    lag_ = geometry_.has_seams() ? 1 : 0;
    inverses_.reserve(geometry_.frame.components);
    for (int c = 0; c < geometry_.frame.components; ++c) {
      inverses_.emplace_back(transform, executor.isa(), geometry_.planes[c].block_size,
                             header.components[c].quant_table);
    }
  }

  void read_rows(MutableImageView rows) override {
    // Rows that the last call made beyond those it was asked for
    const int first = target_first_ + target_.height;
    const int kept = std::min(rows.height, rows_made(next_strip_) - first);
    for (int y = 0; y < kept; ++y) std::copy_n(surplus_row(first + y), rows.row_bytes(), rows.row(y));
    target_ = rows;
    target_first_ = first;

    int end_strip = next_strip_;
    while (rows_made(end_strip) < first + rows.height) ++end_strip;
    if (rows_made(end_strip) > first + rows.height && surplus_.height() == 0) {
      surplus_ = Image(geometry_.width, geometry_.strip_height + 1, format_);
    }
    while (next_strip_ < end_strip) decode_strips(source_.prepare(next_strip_, end_strip));
  }

 private:
  struct Worker {
    explicit Worker(const StripReconstructor& owner)
        : blocks(owner.executor_),
          strip(owner.geometry_, Strip<Sample>::Rows::kAll),
          rows(owner.geometry_, owner.space_, owner.format_, owner.executor_.isa()) {}

    BlockDecoder<Sample> blocks;
    Strip<Sample> strip;
    RowDecoder<Sample> rows;
    Buffer<CoefficientBlock> scratch;
  };

  int rows_made(int strips) const {
    return strips == geometry_.frame.mcus_down ? geometry_.height
                                               : std::max(0, strips * geometry_.strip_height - lag_);
  }

  uint8_t* surplus_row(int y) { return surplus_.mutable_view().row(y % surplus_.height()); }

  Worker& worker(int index) {
    if (!workers_[index]) workers_[index] = std::make_unique<Worker>(*this);
    return *workers_[index];
  }

  void decode_strips(int end) {
    const int first = next_strip_;
    const int threads = executor_.threads();
    const int bands = threads == 1 ? 1 : std::min(end - first, threads * kTasksPerThread);
    const auto band_start = [&](int band) { return first + (end - first) * band / bands; };
    while (lag_ > 0 && std::ssize(seams_) <= bands)
      seams_.emplace_back(geometry_, Strip<Sample>::Rows::kSeam);

    std::vector<std::atomic<bool>> half_filled(bands + 1);
    half_filled[0] = first > 0;
    executor_.run(bands, [&](int band, int index) {
      decode_band(worker(index), band, band_start(band), band_start(band + 1));
      for (const int seam : {band, band + 1}) {
        if (lag_ == 0 || !half_filled[seam].exchange(true)) continue;
        const int y = band_start(seam) * geometry_.strip_height;
        make_rows(worker(index), seams_[seam], band_start(seam), y - 1, y + 1);
      }
    });
    if (lag_ > 0) std::swap(seams_[0], seams_[bands]);
    next_strip_ = end;
  }

  void decode_band(Worker& worker, int band, int first, int end) {
    for (int mcu_y = first; mcu_y < end; ++mcu_y) {
      decode_samples(worker, mcu_y);
      const bool meets_other_band = mcu_y == first && mcu_y > 0;
      const int first_row = meets_other_band ? mcu_y * geometry_.strip_height + lag_ : rows_made(mcu_y);
      make_rows(worker, worker.strip, mcu_y, first_row, rows_made(mcu_y + 1));
      for (int c = 0; c < geometry_.frame.components && lag_ > 0; ++c) {
        if (meets_other_band) seams_[band].copy_row(c, 0, worker.strip, 0);
        Strip<Sample>& next = mcu_y + 1 < end ? worker.strip : seams_[band + 1];
        next.copy_row(c, -1, worker.strip, geometry_.planes[c].down.samples - 1);
      }
    }
  }

  void decode_samples(Worker& worker, int mcu_y) {
    const Frame& frame = geometry_.frame;
    const Strip<Sample>& strip = worker.strip;
    for (int mcu_x = 0; mcu_x < frame.mcus_across; mcu_x += kRunMcus) {
      const McuRun run =
          source_.run(mcu_x, mcu_y, std::min(kRunMcus, frame.mcus_across - mcu_x), worker.scratch);
      for (int c = 0; c < frame.components; ++c) {
        const PlaneGeometry& plane = geometry_.planes[c];
        for (int y = 0; y < frame.sampling[c].down; ++y) {
          Sample* const samples = strip.row(c, y * plane.block_size) + mcu_x * plane.across.samples;
          worker.blocks.decode_row(run.grids[c], run.mcus, frame.sampling[c].across, y, inverses_[c], samples,
                                   strip.stride(c));
        }
      }
      worker.blocks.finish_run();
    }
    for (int c = 0; c < frame.components; ++c) {
      const PlaneGeometry& plane = geometry_.planes[c];
      for (int y = 0; y < plane.down.samples && plane.filters_across(); ++y) {
        Sample* const row = strip.row(c, y);
        row[-1] = row[0];
        row[plane.width] = row[plane.width - 1];
      }
    }
  }

  void make_rows(Worker& worker, const Strip<Sample>& strip, int mcu_y, int first, int end) {
    executor_.enter(Stage::kColor);
    for (int y = first; y < end; ++y) {
      worker.rows.decode(
          strip, mcu_y, y,
          y - target_first_ < target_.height ? target_.row(y - target_first_) : surplus_row(y));
    }
  }

  Geometry geometry_;
  ColorSpace space_;
  PixelFormat format_;
  McuSource& source_;
  Executor& executor_;
  int lag_ = 0;  // Rows of a strip that wait for the next
  std::vector<ComponentInverse> inverses_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<Strip<Sample>> seams_;  // Above each band, and below the last
  int next_strip_ = 0;
  MutableImageView target_;
  int target_first_ = 0;
  Image surplus_;
};

}  // namespace

std::unique_ptr<Reconstructor> make_reconstructor(const Header& header, const Geometry& geometry,
                                                  const BlockTransform& transform, PixelFormat format,
                                                  McuSource& source, Executor& executor) {
  if (header.precision == 8)
    return std::make_unique<StripReconstructor<uint8_t>>(header, geometry, transform, format, source,
                                                         executor);
  return std::make_unique<StripReconstructor<uint16_t>>(header, geometry, transform, format, source,
                                                        executor);
}

}  // namespace octile::codec
