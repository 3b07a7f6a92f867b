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
  std::array<float, 6> texture_gains = {0.0665F, 0.0637F, 0.0767F, 0.0253F, 0.0195F, 0.00205F};  ///< At kTextureRadii
  float texture_diagonal = 0.581F;  ///< A factor for diagonal frequencies
  float texture_tilt = 0.782F;
  Masking texture_masking = {33.8F, 0.478F};
  float texture_coarse_share = 0.475F;    ///< How much a cell's coarser variance masks, beside its finest
  float texture_surround_share = 0.087F;  ///< How much the variance between cells does
  Emphasis texture_emphasis = {0.714F, 0.468F};

  // Luma, term 1: blurred edges and ringing, which are hardly masked
  float edge_gain = 0.014F;  ///< At a radius of 3
  float edge_decay = 0.275F;   ///< In octaves, for each unit of the frequency's radius
  float edge_tilt = 0.902F;
  Masking edge_masking = {18.7F, 0.25F};
  float edge_black = 0.828F;  ///< A factor for black
  float edge_white = 0.612F;  ///< A factor for white
  Emphasis edge_emphasis = {0.479F, 1.55F};

  // Luma, terms 2 and 3: shading, as it looks at 1:4 and at 1:8
  float luma4_gain = 0.508F;
  float luma4_tilt = 0.635F;
  Masking luma4_masking = {19.9F, 0.687F};
  float luma8_gain = 0.248F;
  Masking luma8_masking = {33.0F, 0.904F};

  // Chroma, term 0: red against green, at 1:2 and 1:4
  float red2_gain = 0.00765F;
  float red4_gain = 0.0208F;
  float red_tilt = 0.474F;
  Masking red_masking = {16.4F, 2.87F};
  Emphasis red_emphasis = {0.226F, 0.412F};

  // Chroma, term 1: any change of colour, at full size
  float color_gain = 0.00754F;  ///< At a radius of 1
  float color_decay = 0.807F;  ///< As edge_decay
  float color_tilt = 0.984F;
  float color_blue_share = 1.41F;       ///< Of B, beside X
  float color_lightness_share = 2.37F;  ///< Of the change in Y that luma fails to cancel
  float color_masking = 0.331F;          ///< The power of the edges' masking factor
  Emphasis color_emphasis = {0.368F, 0.523F};

  // Chroma, terms 2 and 3: blue against yellow, at 1:8 and 1:16
  float blue8_gain = 0.0568F;
  Masking blue8_masking = {49.4F, 0.634F};
  float blue16_gain = 0.143F;
  Masking blue16_masking = {22.4F, 0.42F};
  float blue_tilt = 0.765F;

  // A step is one of these, over the mean root of the weights of the blocks that use it.
  float luma_step = 2.87F;
  float chroma_step = 3.9F;
  float luma_dc_step = 2.74F;
  float chroma_dc_step = 2.32F;
  float rare_step = 1.31F;   ///< A factor for a frequency that no block uses
  float used_bits = 3.54F;   ///< A block half uses a frequency if dropping it would cost so much.
  float lost_steps = 0.548F;  ///< A coefficient of fewer steps is expected to become zero.

  float dead_zone_bits = 1.58F;
  float dead_zone_bits_per_zero = 0.49F;
  float luma_contrast = 0.971F;    ///< 1 + Objective::contrast_bias
  float chroma_contrast = 0.947F;  ///< Likewise
  float black_slope = 21.1F;      ///< See ResidualKernels::mix_by_light().
};

inline constexpr VisualModel kFittedVisualModel;

/// Distances from DC, in rows or columns of a block.
inline constexpr std::array<double, 6> kTextureRadii = {0, 1, 2, 4, 6, 10};

}  // namespace octile::codec
