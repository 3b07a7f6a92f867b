#include "apps/imageio/colorimetry.h"

#include <algorithm>
#include <cmath>

namespace octile::app {
namespace {

struct CodedPrimaries {
  int code;
  std::array<double, 8> chromaticities;
};

constexpr CodedPrimaries kCodedPrimaries[] = {
    {1, {0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06}},          // BT.709 and sRGB
    {4, {0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08}},          // BT.470, system M
    {5, {0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06}},         // BT.601, 625 lines
    {6, {0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07}},      // BT.601, 525 lines
    {7, {0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07}},      // SMPTE 240M
    {8, {0.31, 0.316, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049}},    // Film
    {9, {0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046}},   // BT.2020
    {11, {0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06}},       // DCI P3
    {12, {0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06}},      // Display P3
    {22, {0.3127, 0.329, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077}}};  // EBU Tech 3213

struct CodedTransfer {
  int code;
  Transfer transfer;
  double gamma = 2.2;
};

// Codes 11 and 12 differ from BT.709 only below black and above white.
constexpr CodedTransfer kCodedTransfers[] = {
    {1, Transfer::kBt709},       {4, Transfer::kPower, 2.2}, {5, Transfer::kPower, 2.8},
    {6, Transfer::kBt709},       {7, Transfer::kSmpte240},   {8, Transfer::kPower, 1},
    {11, Transfer::kBt709},      {12, Transfer::kBt709},     {13, Transfer::kSrgb},
    {14, Transfer::kBt709},      {15, Transfer::kBt709},     {16, Transfer::kPq},
    {17, Transfer::kPower, 2.6}, {18, Transfer::kHlg}};

/// ITU-R BT.2100, table 4.
double pq_nits(double sample) {
  const double root = std::pow(sample, 1 / 78.84375);
  return 10000 * std::pow(std::max(root - 0.8359375, 0.0) / (18.8515625 - 18.6875 * root), 16384.0 / 2610);
}

/// ITU-R BT.2100, table 5, on its reference display of 1000 nits. The system gamma acts on each channel.
double hlg_nits(double sample) {
  const double scene =
      sample <= 0.5 ? sample * sample / 3 : (std::exp((sample - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return 1000 * std::pow(scene, 1.2);
}

/// Leaves shadows and mid-tones as they are, and bends all that is brighter smoothly towards white.
double compressed_to_sdr(double nits) {
  constexpr double kReferenceWhiteNits = 203;  // ITU-R BT.2408
  constexpr double kKnee = 0.5;
  const double light = nits / kReferenceWhiteNits;
  if (light <= kKnee) return light;
  const double excess = (light - kKnee) / (1 - kKnee);
  return kKnee + (1 - kKnee) * excess / (1 + excess);
}

}  // namespace

double Colorimetry::light(double sample) const {
  if (narrow_range) sample = std::clamp((sample * 255 - 16) / 219, 0.0, 1.0);
  switch (transfer) {
    case Transfer::kSrgb:
      return sample <= 0.04045 ? sample / 12.92 : std::pow((sample + 0.055) / 1.055, 2.4);
    case Transfer::kBt709:
      return sample < 0.081 ? sample / 4.5 : std::pow((sample + 0.099) / 1.099, 1 / 0.45);
    case Transfer::kSmpte240:
      return sample < 0.0912 ? sample / 4 : std::pow((sample + 0.1115) / 1.1115, 1 / 0.45);
    case Transfer::kPq:
      return compressed_to_sdr(pq_nits(sample));
    case Transfer::kHlg:
      return compressed_to_sdr(hlg_nits(sample));
    default:
      return std::pow(sample, gamma);
  }
}

std::optional<Colorimetry> colorimetry_from_cicp(int primaries, int transfer, bool full_range) {
  const auto* gamut = std::ranges::find(kCodedPrimaries, primaries, &CodedPrimaries::code);
  const auto* curve = std::ranges::find(kCodedTransfers, transfer, &CodedTransfer::code);
  if (gamut == std::end(kCodedPrimaries) || curve == std::end(kCodedTransfers)) return std::nullopt;
  return Colorimetry{curve->transfer, curve->gamma, gamut->chromaticities, !full_range};
}

double srgb_sample(double light) {
  light = light > 0 ? std::min(light, 1.0) : 0;  // A damaged profile's curve may give anything, even NaN.
  return light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

}  // namespace octile::app
