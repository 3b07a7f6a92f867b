// The geometry of a frame and of its scans (T.81 A.1, A.2).
#pragma once

#include <array>
#include <span>
#include <vector>

#include "codec/base/integers.h"
#include "octile/coefficients.h"

namespace octile::codec {

inline constexpr int kMaxComponents = 4;
inline constexpr int kMaxSampling = 4;
/// T.81 allows 10, and we write no more; we read whatever the sampling factors add up to.
inline constexpr int kMaxMcuBlocks = kMaxComponents * kMaxSampling * kMaxSampling;

template <class T>
using PerComponent = std::array<T, kMaxComponents>;

constexpr bool has_black_ink(ColorSpace space) {
  return space == ColorSpace::kCmyk || space == ColorSpace::kYcck;
}

struct Sampling {
  int across = 1;
  int down = 1;
};

struct Frame {
  explicit Frame(const Header& header);

  /// The blocks that hold some of the picture, which leaves out those that only fill an MCU.
  int blocks_across(int c) const { return ceil_div(width * sampling[c].across, 8 * max_sampling.across); }
  int blocks_down(int c) const { return ceil_div(height * sampling[c].down, 8 * max_sampling.down); }

  int width;
  int height;
  int components;
  PerComponent<Sampling> sampling;
  Sampling max_sampling;
  int mcus_across;
  int mcus_down;
};

/// The order in which a scan visits blocks.
struct ScanLayout {
  struct Block {
    int component;
    int x;  ///< In blocks, within the MCU
    int y;
  };

  ScanLayout(const Frame& frame, std::span<const int> components);

  int mcu_blocks() const { return static_cast<int>(blocks.size()); }
  int mcus() const { return mcus_across * mcus_down; }

  std::vector<Block> blocks;        ///< Of one MCU
  PerComponent<Sampling> sampling;  ///< Blocks per MCU
  int mcus_across;
  int mcus_down;
};

/// Where one component's blocks lie in memory, for some MCUs of one row.
template <class Block>
struct BasicBlockGrid {
  Block* first = nullptr;
  int mcu_step = 0;
  int row_step = 0;

  Block* at(int mcu, int x, int y) const { return first + mcu * mcu_step + y * row_step + x; }
};

using BlockGrid = BasicBlockGrid<const CoefficientBlock>;
using MutableBlockGrid = BasicBlockGrid<CoefficientBlock>;

/// The pipelines pass MCUs from stage to stage in runs of at most this many, which fill whole batches and fit
/// the first-level cache.
inline constexpr int kRunMcus = kBatchBlocks;

/// Consecutive MCUs of one row.
struct McuRun {
  PerComponent<BlockGrid> grids;
  int mcus = 0;

  void drop_front(int count) {
    mcus -= count;
    if (mcus == 0) return;
    for (BlockGrid& grid : grids) grid.first += count * grid.mcu_step;
  }
};

/// The grid of a plane's blocks that starts at an MCU.
template <class Plane>
auto grid_at(Plane& plane, Sampling sampling, int mcu_x, int mcu_y) {
  auto* first = &plane.blocks[static_cast<size_t>(mcu_y) * sampling.down * plane.blocks_across +
                              mcu_x * sampling.across];
  return BasicBlockGrid<std::remove_pointer_t<decltype(first)>>{first, sampling.across, plane.blocks_across};
}

McuRun run_at(std::span<const CoefficientPlane> planes, const ScanLayout& layout, int mcu_x, int mcu_y,
              int mcus);

void store_run(const McuRun& run, const ScanLayout& layout, int mcu_x, int mcu_y,
               std::span<CoefficientPlane> planes);

/// Planes of zeros.
std::vector<CoefficientPlane> make_planes(const Frame& frame);

/// A sequential scan of every component.
Scan whole_scan(int components);

}  // namespace octile::codec
