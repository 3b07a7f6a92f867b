// What a context's options are set to, and what that means for each operation of the library.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "notation/values.h"
#include "octile/coefficients.h"
#include "octile/edit.h"
#include "octile/encode.h"

namespace octile::c {

struct Settings {
  // Options that one operation alone has are set here directly.
  EncodeOptions encoding;
  DecodeOptions decoding;
  EditOptions editing;

  // These are shared, or decide other options.
  std::optional<int> quality;
  std::optional<double> target_bpp;
  std::optional<Tune> tune;
  std::optional<bool> progressive;
  bool baseline = false;
  const BlockTransform* transform = nullptr;
  std::optional<Region> crop;
  Color background = {255, 255, 255};
  Strip strip;
  bool strict = false;
  Execution execution;

  /// Unset if the library chooses. Like the functions below, it throws Error for options that exclude each
  /// other.
  std::optional<bool> is_progressive() const;

  EncodeOptions for_encoding(int width, int height, std::vector<std::string>& warnings) const;
  DecodeOptions for_decoding() const;
  OptimizeOptions for_optimizing() const;
  EditOptions for_editing() const;
};

}  // namespace octile::c
