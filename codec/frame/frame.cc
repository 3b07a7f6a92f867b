#include "codec/frame/frame.h"

#include <algorithm>
#include <numeric>

namespace octile::codec {

Frame::Frame(const Header& header)
    : width(header.width), height(header.height), components(static_cast<int>(header.components.size())) {
  // A lone component has one block per MCU, whatever it declares (A.2.2).
  for (int c = 0; c < components && components > 1; ++c) {
    sampling[c] = {header.components[c].horizontal_sampling, header.components[c].vertical_sampling};
    max_sampling = {std::max(max_sampling.across, sampling[c].across),
                    std::max(max_sampling.down, sampling[c].down)};
  }
  mcus_across = ceil_div(width, 8 * max_sampling.across);
  mcus_down = ceil_div(height, 8 * max_sampling.down);
}

ScanLayout::ScanLayout(const Frame& frame, std::span<const int> components) {
  const bool interleaved = components.size() > 1;
  mcus_across = interleaved ? frame.mcus_across : frame.blocks_across(components[0]);
  mcus_down = interleaved ? frame.mcus_down : frame.blocks_down(components[0]);
  if (interleaved) sampling = frame.sampling;
  blocks.reserve(2 * components.size());  // Enough for the usual samplings
  for (const int c : components) {
    for (int y = 0; y < sampling[c].down; ++y) {
      for (int x = 0; x < sampling[c].across; ++x) blocks.push_back({c, x, y});
    }
  }
}

McuRun run_at(std::span<const CoefficientPlane> planes, const ScanLayout& layout, int mcu_x, int mcu_y,
              int mcus) {
  McuRun run{.grids = {}, .mcus = mcus};
  for (const ScanLayout::Block& block : layout.blocks) {
    run.grids[block.component] =
        grid_at(planes[block.component], layout.sampling[block.component], mcu_x, mcu_y);
  }
  return run;
}

void store_run(const McuRun& run, const ScanLayout& layout, int mcu_x, int mcu_y,
               std::span<CoefficientPlane> planes) {
  for (const auto [c, x, y] : layout.blocks) {
    const MutableBlockGrid grid = grid_at(planes[c], layout.sampling[c], mcu_x, mcu_y);
    for (int mcu = 0; mcu < run.mcus; ++mcu) *grid.at(mcu, x, y) = *run.grids[c].at(mcu, x, y);
  }
}

std::vector<CoefficientPlane> make_planes(const Frame& frame) {
  std::vector<CoefficientPlane> planes(frame.components);
  for (int c = 0; c < frame.components; ++c) {
    planes[c].blocks_across = frame.mcus_across * frame.sampling[c].across;
    planes[c].blocks_down = frame.mcus_down * frame.sampling[c].down;
    planes[c].blocks.resize(static_cast<size_t>(planes[c].blocks_across) * planes[c].blocks_down);
  }
  return planes;
}

Scan whole_scan(int components) {
  Scan scan;
  scan.components.resize(components);
  std::iota(scan.components.begin(), scan.components.end(), 0);
  return scan;
}

}  // namespace octile::codec
