#include "codec/postfilter/tile_restorer.h"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "codec/base/logarithm.h"

namespace octile::codec {
namespace {

struct GridShift {
  int down;
  int right;
};

/// These put the edges of the file's blocks well inside their own. They go from right to left, so that a
/// sample gets the blocks of the lane before its own first, wherever a batch ends. Sums of floats depend on
/// order.
constexpr std::array<GridShift, kShiftedGrids> kGridShifts = {{{3, 6}, {6, 5}, {4, 4}, {2, 3}, {5, 2}}};

constexpr int kTileLanes = round_up(TileRestorer::kMaxColumns + 2, kBatchBlocks);
constexpr int kSamplesPerTileRow = 64 * kTileLanes;
constexpr int kWeightsPerTileRow = kShiftedGrids * kTileLanes;

/// The samples of the blocks that are shifted from those of a row of this parity.
constexpr Places places_of_grid(int parity, GridShift shift) {
  Places places{};
  for (int i = 0; i < 64; ++i) {
    const int y = i / 8 + shift.down;
    const int x = i % 8 + shift.right;
    places[i] = (parity + y / 8) % 2 * kSamplesPerTileRow + (y % 8 * 8 + x % 8) * kTileLanes + x / 8;
  }
  return places;
}

struct RowPlaces {
  Places own;
  std::array<Places, kShiftedGrids> shifted;
  WeightPlaces weights;  ///< For the blocks of lane 1 on
};

constexpr RowPlaces places_of_row(int parity) {
  RowPlaces row = {places_of_grid(parity, {0, 0}), {}, {}};
  for (int grid = 0; grid < kShiftedGrids; ++grid) {
    const GridShift shift = kGridShifts[grid];
    row.shifted[grid] = places_of_grid(parity, shift);
    for (int i = 0; i < 64; ++i) {
      row.weights[grid][i] = (i / 8 < shift.down ? 1 - parity : parity) * kWeightsPerTileRow +
                             grid * kTileLanes + (i % 8 < shift.right ? 0 : 1);
    }
  }
  return row;
}

constexpr std::array<RowPlaces, 2> kRowPlaces = {places_of_row(0), places_of_row(1)};

float sharpening_gain(int frequency) {
  return 1 + kChromaSharpening * static_cast<float>(frequency * frequency) / 64;
}

/// Octile's searches sharpen chroma when they halve it, and a second time would be too much. Their files have
/// a table for each chroma component, or are progressive.
bool may_be_sharpened(const Header& header) {
  const std::vector<Component>& components = header.components;
  return header.process == Process::kProgressive || components.size() < 3 ||
         components[1].quant_table != components[2].quant_table ||
         components[1].quant_table_index != components[2].quant_table_index;
}

float shrink_threshold(const Header& header, int c, int i) {
  const ShrinkThreshold& rule = kShrinkThreshold;
  const float step = std::max<float>(header.components[c].quant_table[i], 1);
  const float typical = rule.typical_step * static_cast<float>(1 << (header.precision - 8));
  const bool is_chroma = (c == 1 || c == 2) && (header.color_space == ColorSpace::kYCbCr ||
                                                header.color_space == ColorSpace::kYcck);
  const int order = i / 8 + i % 8;
  return rule.steps * step * quick_pow(step / typical, rule.step_power) *
         quick_pow(rule.growth_per_order, static_cast<float>(order - rule.middle_order)) *
         (is_chroma ? rule.chroma_share : 1);
}

int parity_of_row(int y) { return y & 1; }

/// For `count` blocks of a row, the largest difference of each one's DC from that of its eight neighbours.
Lanes largest_dc_jumps(const RestoredComponent& component, int first_x, int count, int y) {
  Lanes jumps{};
  const CoefficientBlock* const own = component.stored.at(first_x, y);
  for (int near_y = std::max(y - 1, 0); near_y <= std::min(y + 1, component.blocks_down - 1); ++near_y) {
    const CoefficientBlock* const near = component.stored.at(first_x, near_y);
    for (int i = 0; i < count; ++i) {
      const int left = near[first_x + i > 0 ? i - 1 : i].zigzag[0];
      const int right = near[first_x + i + 1 < component.blocks_across ? i + 1 : i].zigzag[0];
      const int dc = own[i].zigzag[0];
      const int jump =
          std::max({std::abs(left - dc), std::abs(near[i].zigzag[0] - dc), std::abs(right - dc)});
      jumps.block[i] = std::max(jumps.block[i], static_cast<float>(jump));
    }
  }
  return jumps;
}

}  // namespace

RestoredComponent::RestoredComponent(const Header& header, int c, Doubling doubling,
                                     const BlockTransform& transform, Isa isa)
    : blocks_across(Frame(header).blocks_across(c)),
      blocks_down(Frame(header).blocks_down(c)),
      middle(static_cast<float>(1 << (header.precision - 1))),
      forward(transform.forward(isa)),
      inverse(transform.inverse(isa, 8)) {
  if (may_be_sharpened(header)) doubling = {};
  const float units = 1 / restored_step(header.precision);
  for (int i = 0; i < 64; ++i) {
    const float step = header.components[c].quant_table[i];
    const float threshold = shrink_threshold(header, c, i);
    from_steps[i] = inverse.scale[i] * step;
    to_thresholds[i] = forward.scale[i] / threshold;
    from_thresholds[i] = inverse.scale[i] * threshold;
    to_restored[i] = forward.scale[i] * units;
    correction.steps[i] = step * units;
    // A step of 1 loses no more than the rounding of the samples does, which leaves nothing to restore.
    correction.largest_changes[i] = step > 1 ? kLargestChange * step * units : 0;
    correction.sharpening[i] =
        sharpening_gain(doubling.across ? i % 8 : 0) * sharpening_gain(doubling.down ? i / 8 : 0) - 1;
  }
}

TileRestorer::TileRestorer(const Executor& executor)
    : executor_(executor),
      kernels_(restoring_kernels_for(executor.isa())),
      dequantizer_(dequantizer_for(executor.isa())),
      quantize_(quantize_for(executor.isa(), 12)),
      samples_(2 * kSamplesPerTileRow),
      sums_(2 * kSamplesPerTileRow),
      weights_(2 * kWeightsPerTileRow) {
  // Lanes beyond a tile are computed too, and must stay finite.
  samples_.fill(0);
  sums_.fill(0);
  weights_.fill(1);
}

void TileRestorer::restore(const RestoredComponent& component, const Region& tile) {
  decode_row(component, tile, tile.y - 1);
  for (int y = tile.y - 1; y < tile.y + tile.height; ++y) {
    decode_row(component, tile, y + 1);
    add_shifted_grids(component, tile, y);
    if (y >= tile.y) correct_row(component, tile, y);
  }
}

/// Fills `stored_` with a batch of blocks, of which those from `end_x` on repeat the one before.
void TileRestorer::load_blocks(const RestoredComponent& component, int first_x, int end_x, int y) {
  executor_.enter(Stage::kQuantization);
  BlockPointers blocks;
  const int start = std::clamp(first_x, 0, end_x - 1);
  const CoefficientBlock* const row = component.stored.at(start, y);
  for (int i = 0; i < kBatchBlocks; ++i) blocks[i] = row + (std::clamp(first_x + i, 0, end_x - 1) - start);
  dequantizer_.spread(blocks, 64, stored_);
}

/// Starts a row of blocks: its samples, and sums of zero. Beyond the component's edges lies its mirror image.
void TileRestorer::decode_row(const RestoredComponent& component, const Region& tile, int y) {
  const int stored_y = std::clamp(y, 0, component.blocks_down - 1);
  const int end_x = tile.x + tile.width;
  Places places = kRowPlaces[parity_of_row(y)].own;
  for (int i = 0; i < 32 && y != stored_y; ++i) std::swap(places[i], places[i ^ 56]);
  for (int lane = 0; lane < tile.width + 2; lane += kBatchBlocks) {
    load_blocks(component, tile.x - 1 + lane, std::min(end_x + 1, component.blocks_across), stored_y);
    executor_.enter(Stage::kTransform);
    component.inverse.run(stored_.data(), component.from_steps, 8, samples_batch_.data());
    executor_.enter(Stage::kTiling);
    kernels_.scatter_clamped(samples_batch_, component.middle, places, &samples_[lane]);
  }
  const auto mirror = [&](int lane) {
    for (int i = 0; i < 64; ++i) {
      if (i % 8 < 4) std::swap(samples_[places[i] + lane], samples_[places[i ^ 7] + lane]);
    }
  };
  if (tile.x == 0) mirror(0);
  if (end_x == component.blocks_across) mirror(tile.width + 1);
  std::fill_n(&sums_[parity_of_row(y) * kSamplesPerTileRow], kSamplesPerTileRow, 0.0F);
}

/// Cleans the shifted blocks that straddle a row of blocks and the next, and adds them to the sums of both.
void TileRestorer::add_shifted_grids(const RestoredComponent& component, const Region& tile, int upper_y) {
  const int parity = parity_of_row(upper_y);
  for (int lane = 0; lane < tile.width + 1; lane += kBatchBlocks) {
    for (int grid = 0; grid < kShiftedGrids; ++grid) {
      const Places& places = kRowPlaces[parity].shifted[grid];
      float* const weights = &weights_[parity * kWeightsPerTileRow + grid * kTileLanes + lane];
      kernels_.gather(&samples_[lane], places, samples_batch_);
      executor_.enter(Stage::kTransform);
      component.forward.run(samples_batch_.data(), component.to_thresholds, coefficients_.data());
      executor_.enter(Stage::kQuantization);
      kernels_.shrink(coefficients_, weights);
      executor_.enter(Stage::kTransform);
      component.inverse.run(coefficients_.data(), component.from_thresholds, 8, samples_batch_.data());
      executor_.enter(Stage::kTiling);
      kernels_.add_weighted(samples_batch_, weights, places, &sums_[lane]);
    }
  }
}

/// Takes the weighted mean of the shifted grids back to the file's own, and moves the coefficients towards
/// it.
void TileRestorer::correct_row(const RestoredComponent& component, const Region& tile, int y) {
  const RowPlaces& places = kRowPlaces[parity_of_row(y)];
  for (int done = 0; done < tile.width; done += kBatchBlocks) {
    const int x = tile.x + done;
    const int count = std::min(kBatchBlocks, tile.width - done);
    executor_.enter(Stage::kTiling);
    kernels_.gather(&sums_[done + 1], places.own, samples_batch_);
    kernels_.divide_by_weights(&weights_[done], places.weights, samples_batch_);
    executor_.enter(Stage::kTransform);
    component.forward.run(samples_batch_.data(), component.to_restored, coefficients_.data());
    load_blocks(component, x, x + count, y);
    kernels_.correct(stored_, largest_dc_jumps(component, x, count, y), component.correction, coefficients_);
    quantize_(coefficients_, blocks_.data());
    std::copy_n(blocks_.begin(), count, component.restored.at(x, y));
  }
}

}  // namespace octile::codec
