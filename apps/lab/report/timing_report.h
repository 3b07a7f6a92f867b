#pragma once

// What the terminal and the page both say about the transforms' speed.

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "apps/lab/tables/table.h"
#include "apps/lab/timing/race.h"
#include "transform/analysis/analysis.h"

namespace octile::app {

struct TimedTransform {
  std::string name;
  Isa isa = Isa::kScalar;
  transform::Counts counts;  ///< For one forward 8×8 block
  double max_error = 0;      ///< The larger of forward and inverse
  Timing timing;
};

struct BenchResult {
  std::string images;  ///< Their name or number
  double megapixels = 0;
  EncodeOptions options;
  bool restore = false;
  std::vector<TimedTransform> transforms;  ///< By instruction set, then by transform
};

struct SpeedMeasure {
  std::string_view field;
  std::string_view title;
  Spread Timing::*spread;
  bool more_is_faster;
  int decimals;
};

inline constexpr std::array<SpeedMeasure, 4> kSpeedMeasures = {{
    {"forward_ns", "Forward, ns/block", &Timing::forward_ns, false, 2},
    {"inverse_ns", "Inverse, ns/block", &Timing::inverse_ns, false, 2},
    {"encode_mps", "Encode, MP/s", &Timing::encode_mps, true, 0},
    {"decode_mps", "Decode, MP/s", &Timing::decode_mps, true, 0},
}};

/// Among the transforms on one instruction set.
enum class Standing { kFastest, kWithinNoise, kSlower };

Standing standing(const BenchResult& result, const TimedTransform& timed, const SpeedMeasure& measure);

/// "*", "≈" or " "; kStandingKey explains them.
std::string_view standing_mark(Standing standing);
inline constexpr std::string_view kStandingKey =
    "Medians, ± half the range between the quartiles. * fastest; ≈ within the noise of the fastest.";

/// Its name, and its instruction set if there are several.
std::string row_name(const BenchResult& result, const TimedTransform& timed);

/// The images and the options, in one line.
std::string bench_conditions(const BenchResult& result);

/// Sentences on which transform makes the codec fastest.
std::vector<std::string> verdicts(const BenchResult& result);

/// Counts, error, bytes and PSNR.
Table work_table(const BenchResult& result);

/// The whole report for the terminal.
std::string bench_text(const BenchResult& result);

std::string bench_csv(const BenchResult& result);

}  // namespace octile::app
