// The constants of Tune::kVisual. fitting/fit.py finds them, and rewrites the numbers in this file.
//
// A gain is the bits that a squared error of one level is worth at quality 75, in an unmasked block of
// mid-grey. A tilt multiplies a gain each time the steps double. Variances are in squared levels of 255.
#pragma once

#include <array>

namespace octile::codec {

/// The busier a place is, the less an error shows: its weight is multiplied by (1 + variance / knee)^−power.
struct Masking {
  float knee;
  float power;
};

/// Both metrics care most about the worst places. So a block's weight is multiplied by floor + r^power,
/// where r is its expected error beside that of the other blocks.
struct Emphasis {
  float floor;
  float power;
};

/// Every member is a positive float, which is how the fitting tool sees it.
struct VisualModel {
  // Luma, term 0: fine texture, which only texture in the same few pixels hides
  std::array<float, 6> texture_gains = {0.0749F, 0.0869F, 0.063F,
                                        0.0411F, 0.0235F, 0.00188F};  ///< At kTextureRadii
  float texture_diagonal = 0.842F;                                    ///< A factor for diagonal frequencies
  float texture_tilt = 0.912F;
  Masking texture_masking = {38.1F, 1.09F};
  float texture_coarse_share = 0.53F;      ///< How much a cell's coarser variance masks, beside its finest
  float texture_surround_share = 0.0745F;  ///< How much the variance between cells does
  Emphasis texture_emphasis = {0.698F, 0.554F};

  // Luma, term 1: blurred edges and ringing, which are hardly masked
  float edge_gain = 0.0168F;  ///< At a radius of 3
  float edge_decay = 0.254F;  ///< In octaves, for each unit of the frequency's radius
  float edge_tilt = 0.483F;
  Masking edge_masking = {21.6F, 0.133F};
  float edge_black = 0.869F;  ///< A factor for black
  float edge_white = 0.696F;  ///< A factor for white
  Emphasis edge_emphasis = {0.205F, 0.903F};

  // Luma, terms 2 and 3: shading, as it looks at 1:4 and at 1:8
  float luma4_gain = 0.47F;
  float luma4_tilt = 0.856F;
  Masking luma4_masking = {19.7F, 0.555F};
  float luma8_gain = 0.224F;
  Masking luma8_masking = {40.2F, 0.891F};

  // Chroma, term 0: red against green, at 1:2 and 1:4
  float red2_gain = 0.00557F;
  float red4_gain = 0.0134F;
  float red_tilt = 0.579F;
  Masking red_masking = {18.3F, 2.73F};
  Emphasis red_emphasis = {0.189F, 0.642F};

  // Chroma, term 1: any change of colour, at full size
  float color_gain = 0.00811F;  ///< At a radius of 1
  float color_decay = 0.669F;   ///< As edge_decay
  float color_tilt = 0.913F;
  float color_blue_share = 1.53F;       ///< Of B, beside X
  float color_lightness_share = 1.62F;  ///< Of the change in Y that luma fails to cancel
  float color_masking = 0.301F;         ///< The power of the edges' masking factor
  Emphasis color_emphasis = {0.366F, 0.565F};

  // Chroma, terms 2 and 3: blue against yellow, at 1:8 and 1:16
  float blue8_gain = 0.0844F;
  Masking blue8_masking = {44.5F, 0.49F};
  float blue16_gain = 0.163F;
  Masking blue16_masking = {19.1F, 0.265F};
  float blue_tilt = 0.748F;

  // A step is one of these, over the mean root of the weights of the blocks that use it.
  float luma_step = 2.96F;
  float chroma_step = 3.88F;
  float luma_dc_step = 2.57F;
  float chroma_dc_step = 2.38F;
  float rare_step = 1.19F;    ///< A factor for a frequency that no block uses
  float used_bits = 2.27F;    ///< A block half uses a frequency if dropping it would cost so much.
  float lost_steps = 0.525F;  ///< A coefficient of fewer steps is expected to become zero.

  float dead_zone_bits = 2.6F;
  float dead_zone_bits_per_zero = 0.448F;
  float black_slope = 11.8F;  ///< See ResidualKernels::mix_by_light().
};

inline constexpr VisualModel kFittedVisualModel;

/// Distances from DC, in rows or columns of a block.
inline constexpr std::array<double, 6> kTextureRadii = {0, 1, 2, 4, 6, 10};

}  // namespace octile::codec
