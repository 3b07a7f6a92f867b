#include "bindings/libjpeg/decompress/ac_prediction.h"

#include <algorithm>
#include <cstdlib>

namespace octile::libjpeg {
namespace {

/// DC, and the five AC coefficients that follow it in zigzag order
constexpr int kPredicted = 6;

class AcPredictor : public codec::McuSource {
 public:
  AcPredictor(const Header& header, const int (*lowest_bits)[64], std::span<const CoefficientPlane> planes)
      : frame_(header), planes_(planes) {
    for (int c = 0; c < frame_.components; ++c) {
      for (int k = 0; k < kPredicted; ++k)
        terms_[c][k] = {header.components[c].quant_table[kZigzag[k]], lowest_bits[c][k]};
    }
  }

  int prepare(int /*first*/, int end) override { return end; }

  codec::McuRun run(int mcu_x, int mcu_y, int mcus, codec::Buffer<CoefficientBlock>& scratch) const override {
    scratch.resize(static_cast<size_t>(mcus) * codec::kMaxMcuBlocks);
    codec::McuRun run{.grids = {}, .mcus = mcus};
    CoefficientBlock* next = scratch.data();
    for (int c = 0; c < frame_.components; ++c) {
      const codec::Sampling sampling = frame_.sampling[c];
      run.grids[c] = {next, sampling.across, mcus * sampling.across};
      for (int y = 0; y < sampling.down; ++y) {
        for (int x = 0; x < mcus * sampling.across; ++x) {
          *next++ = predicted(c, mcu_x * sampling.across + x, mcu_y * sampling.down + y);
        }
      }
    }
    return run;
  }

 private:
  struct Term {
    int64_t step;
    int lowest_bit;  ///< That has arrived; −1 if none has
  };

  const CoefficientBlock& block_at(int c, int x, int y) const {
    const size_t row = std::clamp(y, 0, frame_.blocks_down(c) - 1);
    return planes_[c].blocks[row * planes_[c].blocks_across + std::clamp(x, 0, frame_.blocks_across(c) - 1)];
  }

  CoefficientBlock predicted(int c, int x, int y) const {
    const auto dc = [&](int dx, int dy) -> int64_t { return block_at(c, x + dx, y + dy).zigzag[0]; };
    // The coefficients of the quadratic surface through the nine blocks' means, in 256ths
    const std::array<int64_t, kPredicted> estimates = {0,
                                                       36 * (dc(-1, 0) - dc(1, 0)),
                                                       36 * (dc(0, -1) - dc(0, 1)),
                                                       9 * (dc(0, -1) + dc(0, 1) - 2 * dc(0, 0)),
                                                       5 * (dc(-1, -1) - dc(1, -1) - dc(-1, 1) + dc(1, 1)),
                                                       9 * (dc(-1, 0) + dc(1, 0) - 2 * dc(0, 0))};
    CoefficientBlock block = block_at(c, x, y);
    for (int k = 1; k < kPredicted; ++k) {
      const Term term = terms_[c][k];
      if (block.zigzag[k] != 0 || term.lowest_bit == 0) continue;
      // The bits that have arrived are zero, so the value must fit into those that have not.
      const int64_t most = (1 << (term.lowest_bit > 0 ? term.lowest_bit : 10)) - 1;
      const int64_t size =
          std::min((std::abs(estimates[k]) * terms_[c][0].step + 128 * term.step) / (256 * term.step), most);
      block.zigzag[k] = static_cast<int16_t>(estimates[k] < 0 ? -size : size);
    }
    return block;
  }

  codec::Frame frame_;
  std::span<const CoefficientPlane> planes_;
  codec::PerComponent<std::array<Term, kPredicted>> terms_{};
};

}  // namespace

std::unique_ptr<codec::McuSource> make_ac_predictor(const Header& header, const int (*lowest_bits)[64],
                                                    std::span<const CoefficientPlane> planes) {
  bool is_useful = false;
  for (size_t c = 0; c < header.components.size(); ++c) {
    if (lowest_bits[c][0] < 0) return nullptr;
    for (int k = 0; k < kPredicted; ++k) {
      if (header.components[c].quant_table[kZigzag[k]] == 0) return nullptr;
      is_useful |= k > 0 && lowest_bits[c][k] != 0;
    }
  }
  return is_useful ? std::make_unique<AcPredictor>(header, lowest_bits, planes) : nullptr;
}

}  // namespace octile::libjpeg
