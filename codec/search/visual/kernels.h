// The loops of the visual tuning that touch every sample.
#pragma once

#include <array>
#include <cstdint>

#include "codec/search/trellis/objective.h"
#include "octile/isa.h"

namespace octile::codec {

/// The picture is summarised in square cells of this side.
inline constexpr int kCellSide = 4;

/// One row of cells of one component, in levels. Like all rows of floats here, they are those of FloatRows.
struct CellRows {
  float* mean;
  float* fine;    ///< The variance within each square of 2×2 samples
  float* coarse;  ///< The variance between those squares
};

/// The first terms of the weights have an Emphasis.
inline constexpr int kEmphasizedTerms = 2;

/// What quantisation is expected to do to each frequency, in the units of a Spectrum.
struct ErrorForecast {
  BlockTable lost_below;      ///< A smaller coefficient becomes zero, and so is its own error.
  BlockTable rounding_error;  ///< The squared error of any other
};

using TermErrors = std::array<Lanes, kEmphasizedTerms>;

/// One body serves every instruction set.
struct VisualKernels {
  /// `rows` are as ResidualKernels::mix() makes them, and are read up to a multiple of 16 cells.
  void (*summarize_cells)(const std::array<const int16_t*, kCellSide>& rows, int cells, const CellRows& out);

  /// The variance under SSIMULACRA2's blur, along the middle one of kBlurSpan `rows`. The ends repeat.
  void (*local_variance)(const float* const* rows, int width, const std::array<float*, 2>& scratch,
                         float* variance);

  /// Each block's weighted error in each term, without the block's own factor.
  void (*expected_errors)(const SpectrumBatch& batch, const ErrorForecast& forecast,
                          const ErrorWeights& weights, TermErrors& errors);
};

const VisualKernels& visual_kernels_for(Isa isa);

}  // namespace octile::codec
