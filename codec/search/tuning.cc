#include "codec/search/tuning.h"

#include <algorithm>
#include <cmath>

#include "codec/quantization/tables.h"

namespace octile::codec {
namespace {

// JFIF's Y, Cb and Cr (T.871 section 7)
constexpr std::array<Mixture, 3> kYcc = {
    {{9798, 19235, 3735}, {-5529, -10855, 16384}, {16384, -13720, -2664}}};

// The change in one component that cancels most of an error in RGB, if the other two stay as they are. Luma
// moves all three channels alike, so for it that is their mean.
constexpr std::array<Mixture, 3> kCancelling = {
    {{10923, 10922, 10923}, {0, -3461, 17820}, {18557, -9452, 0}}};

// An error of 1 in Y, Cb or Cr makes a squared error of 3, 3.26 or 2.48 in RGB. Once luma has cancelled its
// share, 2.58 and 2.32 remain for chroma; it does so only at frequencies that it codes.
constexpr std::array<double, 3> kChannelWeights = {1, 2.8 / 3, 2.38 / 3};

// The bits that an error of one step is worth. At high rates theory gives 6 / ln 2, or 8.7, for the best
// PSNR.
constexpr double kFittedStepBits = 9.5;

// With the standard tables, these keep pictures looking as good as without the trellis. Errors in DC show as
// blotches, so they are dear.
constexpr double kStandardLumaBits = 4;
constexpr double kStandardChromaBits = 12;
constexpr double kStandardDcBits = 100;

/// The energy of each 1-D basis function after the triangle filter has doubled it: 5/4 + 3/4 of the
/// correlation of its neighbouring samples.
constexpr std::array<double, 8> kUpsampledEnergy = {1.906, 1.763, 1.620, 1.407, 1.156, 0.905, 0.692, 0.550};

/// The squared error per colour channel that an error of 1 in coefficient `i` of component `c` makes.
double spread_of(const Frame& frame, int c, int i) {
  const bool halved_across = frame.sampling[c].across < frame.max_sampling.across;
  const bool halved_down = frame.sampling[c].down < frame.max_sampling.down;
  return kChannelWeights[c] * (halved_across ? kUpsampledEnergy[i % 8] : 1) *
         (halved_down ? kUpsampledEnergy[i / 8] : 1);
}

/// Falls with the step, not with its square, which would wipe out fine texture.
double standard_weight(const QuantTable& steps, int c, int i) {
  constexpr int kLowFrequency = 9;
  if (i == 0) return kStandardDcBits / steps[0] / steps[0];
  return (c == 0 ? kStandardLumaBits : kStandardChromaBits) / steps[i] / steps[kLowFrequency];
}

/// Whether most pixels equal their neighbours, as in a chart. Sharpened chroma would ring at its hard edges.
bool is_drawn(ImageView image) {
  const int pixel_bytes = bytes_per_pixel(image.format);
  int64_t balance = 0;
  for (int y = 0; y < image.height; y += 1 + image.height / 32) {
    for (int x = 1; x < image.width; ++x) {
      const uint8_t* const pixel = image.row(y) + x * pixel_bytes;
      balance += std::equal(pixel, pixel + std::min(pixel_bytes, 3), pixel - pixel_bytes) ? 1 : -1;
    }
  }
  return balance > 0;
}

/// Grows as the 5/8 power of the standard tables' scale, which gives files of about their size.
double step_at(double quality) {
  const double root = std::sqrt(scale_percent(quality));
  return 1 + 1.25 * root * std::sqrt(std::sqrt(root));
}

}  // namespace

Tuning::Tuning(const SearchPlan& plan, Setting setting, ImageView image)
    : plan_(plan),
      setting_(setting),
      is_gray_(plan.subsampling == Subsampling::kGray),
      sharpens_chroma_(fits_tables() || (plan.effort.exhaustive && !is_drawn(image))),
      step_(step_at(setting.quality)) {}

bool Tuning::corrects() const {
  constexpr double kLeastStep = 2.5;
  return step_ > kLeastStep && (plan_.effort.exhaustive || (fits_tables() && !is_gray_));
}

Recipe Tuning::recipe(int c) const {
  return {kYcc[c], sharpens_chroma_ ? kInverseTriangleFilter : kBoxFilter};
}

Recipe Tuning::correcting_recipe(int c) const {
  return fits_tables() && !is_gray_ ? Recipe{kCancelling[c], kInverseTriangleFilter} : recipe(c);
}

void Tuning::set_tables(Header& header) const {
  if (!fits_tables()) return set_scaled_tables(plan_.base_tables, setting_.quality, header);
  const Frame frame(header);
  for (int c = 0; c < frame.components; ++c) {
    for (int i = 0; i < 64; ++i) header.components[c].quant_table[i] = usual_step(frame, c, i);
  }
}

int Tuning::usual_step(const Frame& frame, int c, int i) const {
  // The more levels are zero, the larger the best step: DC has the fewest.
  const double widening = i == 0 ? 0.9 : 1;
  return std::clamp(round_to_int(static_cast<float>(step_ * widening / std::sqrt(spread_of(frame, c, i)))), 1,
                    255);
}

double Tuning::pixel_weight() const {
  // Steps cannot fall below 1, so towards quality 100 the price of error rises faster than they shrink.
  const double finest = std::max(step_ - 0.8, 0.2) + 0.8 * std::min(1.0, (step_ - 1) / 2);
  return kFittedStepBits / (finest * finest * setting_.thrift);
}

BlockTable Tuning::error_weights(const Header& header, int c) const {
  const Frame frame(header);
  BlockTable weights;
  for (int i = 0; i < 64; ++i) {
    const double standard = standard_weight(header.components[c].quant_table, c, i) / setting_.thrift;
    weights[i] = static_cast<float>(fits_tables() ? pixel_weight() * spread_of(frame, c, i) : standard);
  }
  return weights;
}

float Tuning::dead_zone_bits() const {
  constexpr float kTypicalBits = 4;
  if (fits_tables() || plan_.effort.trellis) return kTypicalBits;
  return static_cast<float>(kTypicalBits * (1 - 1 / setting_.thrift));
}

}  // namespace octile::codec
