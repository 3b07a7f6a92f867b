#include "codec/decoder/reconstructor.h"

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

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
  StripReconstructor(const Geometry& geometry, ColorSpace space, PixelFormat format, SampleSource& source,
                     Executor& executor)
      : geometry_(geometry),
        space_(space),
        format_(format),
        source_(source),
        executor_(executor),
        lag_(geometry.has_seams() ? 1 : 0),
        workers_(executor.threads()) {}

  int read_rows(MutableImageView rows) override {
    target_ = rows;
    if (held_) make_rows(worker(0), *held_, next_strip_ - 1, next_row_, rows_made(next_strip_));
    const int end_strip = geometry_.strips_for_rows(next_row_ + rows.height);
    while (next_strip_ < end_strip) {
      const int ready = source_.prepare(next_strip_, end_strip);
      if (ready == next_strip_) break;
      decode_strips(ready);
    }
    const int count = std::clamp(rows_made(next_strip_) - next_row_, 0, rows.height);
    next_row_ += count;
    return count;
  }

  void skip_rows(int count) override {
    next_row_ += count;
    // A strip's first row may need the strip above.
    next_strip_ = std::max(next_strip_, (next_row_ - lag_) / geometry_.strip_height);
  }

 private:
  struct Worker {
    explicit Worker(const StripReconstructor& owner)
        : strip(owner.geometry_), rows(owner.geometry_, owner.space_, owner.format_, owner.executor_.isa()) {}

    SampleStrip strip;
    RowDecoder<Sample> rows;
  };

  int rows_made(int strips) const {
    return strips == geometry_.frame.mcus_down ? geometry_.height
                                               : std::max(0, strips * geometry_.strip_height - lag_);
  }

  Worker& worker(int index) {
    if (!workers_[index]) workers_[index] = std::make_unique<Worker>(*this);
    return *workers_[index];
  }

  void decode_strips(int end) {
    const int first = next_strip_;
    const int threads = executor_.threads();
    const int bands = threads == 1 ? 1 : std::min(end - first, threads * kTasksPerThread);
    const auto band_start = [&](int band) { return first + (end - first) * band / bands; };
    if (lag_ > 0) seams_.reserve(bands + 1);
    while (lag_ > 0 && std::ssize(seams_) <= bands) seams_.emplace_back(geometry_, SampleStrip::Rows::kSeam);

    const bool has_rows_left = rows_made(end) > next_row_ + target_.height;
    if (has_rows_left && !held_) held_.emplace(geometry_);

    std::vector<std::atomic<bool>> half_filled(bands + 1);
    half_filled[0] = first > 0;
    executor_.run(bands, [&](int band, int index) {
      decode_band(index, band, band_start(band), band_start(band + 1));
      if (band + 1 == bands && has_rows_left) std::swap(*held_, worker(index).strip);
      for (const int seam : {band, band + 1}) {
        if (lag_ == 0 || !half_filled[seam].exchange(true)) continue;
        const int y = band_start(seam) * geometry_.strip_height;
        make_rows(worker(index), seams_[seam], band_start(seam), y - 1, y + 1);
      }
    });
    if (lag_ > 0 && has_rows_left && end > 1 && band_start(bands - 1) == end - 1) {
      // The held strip began its band, so the row above it went to the seam.
      for (int c = 0; c < geometry_.frame.components; ++c) held_->copy_row(c, -1, seams_[bands - 1], -1);
    }
    if (lag_ > 0) std::swap(seams_[0], seams_[bands]);
    next_strip_ = end;
  }

  void decode_band(int index, int band, int first, int end) {
    SampleStrip& strip = worker(index).strip;
    for (int mcu_y = first; mcu_y < end; ++mcu_y) {
      source_.fill(mcu_y, index, strip);
      repeat_row_ends(strip);
      const bool meets_other_band = mcu_y == first && mcu_y > 0;
      const int first_row = meets_other_band ? mcu_y * geometry_.strip_height + lag_ : rows_made(mcu_y);
      make_rows(worker(index), strip, mcu_y, first_row, rows_made(mcu_y + 1));
      for (int c = 0; c < geometry_.frame.components && lag_ > 0; ++c) {
        if (meets_other_band) seams_[band].copy_row(c, 0, strip, 0);
        SampleStrip& next = mcu_y + 1 < end ? strip : seams_[band + 1];
        next.copy_row(c, -1, strip, geometry_.planes[c].down.samples - 1);
      }
    }
  }

  /// The filter reads one sample beyond each end of a row.
  void repeat_row_ends(SampleStrip& strip) const {
    for (int c = 0; c < geometry_.frame.components; ++c) {
      const PlaneGeometry& plane = geometry_.planes[c];
      const int count = geometry_.strip_samples(c);
      for (int y = 0; y < plane.down.samples && plane.filters_across; ++y) {
        Sample* const row = strip.row<Sample>(c, y);
        row[-1] = row[0];
        row[count] = row[count - 1];
      }
    }
  }

  void make_rows(Worker& worker, const SampleStrip& strip, int mcu_y, int first, int end) {
    executor_.enter(Stage::kColor);
    for (int y = std::max(first, next_row_); y < std::min(end, next_row_ + target_.height); ++y)
      worker.rows.decode(strip, mcu_y, y, target_.row(y - next_row_));
  }

  const Geometry geometry_;
  ColorSpace space_;
  PixelFormat format_;
  SampleSource& source_;
  Executor& executor_;
  int lag_;  // Rows of a strip that wait for the next
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<SampleStrip> seams_;  // Above each band, and below the last
  int next_strip_ = 0;
  int next_row_ = 0;
  MutableImageView target_;          // For the rows from next_row_ on
  std::optional<SampleStrip> held_;  // The last one decoded, if it has rows that were not yet asked for
};

}  // namespace

std::unique_ptr<Reconstructor> make_reconstructor(const Geometry& geometry, ColorSpace space,
                                                  PixelFormat format, SampleSource& source,
                                                  Executor& executor) {
  if (geometry.sample_bytes == 1)
    return std::make_unique<StripReconstructor<uint8_t>>(geometry, space, format, source, executor);
  return std::make_unique<StripReconstructor<uint16_t>>(geometry, space, format, source, executor);
}

}  // namespace octile::codec
