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
  std::array<float, 6> texture_gains = {0.1F, 0.08F, 0.06F, 0.04F, 0.025F, 0.012F};  ///< At kTextureRadii
  float texture_diagonal = 1.0F;  ///< A factor for diagonal frequencies
  float texture_tilt = 1.1F;
  Masking texture_masking = {30.0F, 0.8F};
  float texture_coarse_share = 0.7F;    ///< How much a cell's coarser variance masks, beside its finest
  float texture_surround_share = 0.1F;  ///< How much the variance between cells does
  Emphasis texture_emphasis = {0.5F, 1.0F};

  // Luma, term 1: blurred edges and ringing, which are hardly masked
  float edge_gain = 0.011F;  ///< At a radius of 3
  float edge_decay = 0.3F;   ///< In octaves, for each unit of the frequency's radius
  float edge_tilt = 1.1F;
  Masking edge_masking = {30.0F, 0.25F};
  float edge_black = 1.5F;  ///< A factor for black
  float edge_white = 0.8F;  ///< A factor for white
  Emphasis edge_emphasis = {0.5F, 1.0F};

  // Luma, terms 2 and 3: shading, as it looks at 1:4 and at 1:8
  float luma4_gain = 0.4F;
  float luma4_tilt = 1.0F;
  Masking luma4_masking = {40.0F, 0.9F};
  float luma8_gain = 0.3F;
  Masking luma8_masking = {40.0F, 0.8F};

  // Chroma, term 0: red against green, at 1:2 and 1:4
  float red2_gain = 0.02F;
  float red4_gain = 0.03F;
  float red_tilt = 1.0F;
  Masking red_masking = {40.0F, 0.7F};
  Emphasis red_emphasis = {0.7F, 0.7F};

  // Chroma, term 1: any change of colour, at full size
  float color_gain = 0.015F;  ///< At a radius of 1
  float color_decay = 0.75F;  ///< As edge_decay
  float color_tilt = 1.0F;
  float color_blue_share = 0.4F;       ///< Of B, beside X
  float color_lightness_share = 2.0F;  ///< Of the change in Y that luma fails to cancel
  float color_masking = 0.4F;          ///< The power of the edges' masking factor
  Emphasis color_emphasis = {0.7F, 0.7F};

  // Chroma, terms 2 and 3: blue against yellow, at 1:8 and 1:16
  float blue8_gain = 0.04F;
  Masking blue8_masking = {40.0F, 0.6F};
  float blue16_gain = 0.2F;
  Masking blue16_masking = {40.0F, 0.5F};
  float blue_tilt = 1.0F;

  // A step is one of these, over the mean root of the weights of the blocks that use it.
  float luma_step = 3.0F;
  float chroma_step = 3.0F;
  float luma_dc_step = 2.8F;
  float chroma_dc_step = 2.8F;
  float rare_step = 1.1F;   ///< A factor for a frequency that no block uses
  float used_bits = 2.0F;   ///< A block half uses a frequency if dropping it would cost so much.
  float lost_steps = 0.7F;  ///< A coefficient of fewer steps is expected to become zero.

  float dead_zone_bits = 3.0F;
  float dead_zone_bits_per_zero = 0.4F;
  float luma_contrast = 1.03F;    ///< 1 + Objective::contrast_bias
  float chroma_contrast = 1.02F;  ///< Likewise
  float black_slope = 20.0F;      ///< See ResidualKernels::mix_by_light().
};

inline constexpr VisualModel kFittedVisualModel;

/// Distances from DC, in rows or columns of a block.
inline constexpr std::array<double, 6> kTextureRadii = {0, 1, 2, 4, 6, 10};

}  // namespace octile::codec
