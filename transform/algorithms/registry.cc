#include <array>
#include <string>

#include "octile/error.h"
#include "transform/algorithms/algorithm.h"

// Every algorithm, in the order in which users see them.
#define OCTILE_ALGORITHMS(X) \
  X(kHuang)                  \
  X(kLee) X(kStorn) X(kStasinski) X(kChanSiu) X(kAan) X(kDirect) X(kStasinskiNested) X(kStasinskiCommon)

namespace octile::transform {

#define OCTILE_DECLARE(algorithm) extern const Algorithm algorithm;
OCTILE_ALGORITHMS(OCTILE_DECLARE)

std::span<const Algorithm* const> algorithms() {
#define OCTILE_ADDRESS(algorithm) &(algorithm),
  static constexpr std::array kAll = {OCTILE_ALGORITHMS(OCTILE_ADDRESS)};
  return kAll;
}

const Algorithm& find_algorithm(std::string_view name) {
  for (const Algorithm* algorithm : algorithms()) {
    if (algorithm->name == name) return *algorithm;
  }
  std::string choices;
  for (const Algorithm* algorithm : algorithms())
    choices.append(choices.empty() ? "" : ", ").append(algorithm->name);
  throw Error(ErrorKind::kInvalid,
              "there is no transform named '" + std::string(name) + "'; the choices are " + choices);
}

void require_length(const Algorithm& algorithm, int n) {
  if (algorithm.has_length(n)) return;
  std::string others;
  for (const Algorithm* other : algorithms()) {
    if (other->has_length(n)) others.append(others.empty() ? "" : ", ").append(other->name);
  }
  throw Error(ErrorKind::kUnsupported,
              std::string(algorithm.name) + " has no transform of length " + std::to_string(n) + " (it has " +
                  std::string(algorithm.lengths) + "); " +
                  (others.empty() ? "nor has any other algorithm" : "choose " + others));
}

}  // namespace octile::transform
