// DC coefficients are coded as differences, so each level is chosen with those before and after it in mind.
#pragma once

#include <span>
#include <vector>

namespace octile::codec {

struct DcValue {
  float value;
  float weight;  ///< The bits that a squared error of 1 is worth
  /// A flat block always gets its nearest level. Its neighbours in the scan could otherwise pull it either
  /// way, and a plain background would show two shades.
  bool is_flat = false;
};

/// `values` are in the order of their scan.
std::vector<int> cheapest_dc_levels(std::span<const DcValue> values, int step);

}  // namespace octile::codec
