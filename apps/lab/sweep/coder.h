#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "octile/encode.h"

namespace octile::app {

/// What makes one curve: Octile with some options, or another program. Octile decodes either's files.
struct Coder {
  std::string name;
  EncodeOptions options = {};
  std::vector<std::string> command = {};  ///< Empty for Octile
  bool restores = false;                  ///< When it decodes

  Bytes encode(ImageView image, int quality) const;

  /// With the inverse of the transform that encoded it. Throws unless the size is that of `original`.
  Image decode(const Bytes& jpeg, ImageView original) const;
};

/// From NAME=COMMAND. Throws UsageError.
Coder parse_other_coder(std::string_view text);

/// The options that take lists. An empty one leaves the default.
struct Variations {
  std::vector<const BlockTransform*> transforms;
  std::vector<int> efforts;
  std::vector<Tune> tunes;
  std::vector<Subsampling> subsamplings;
};

/// Every combination, named like "octile-lee-effort2-psnr-444" after the lists that are not empty.
std::vector<Coder> octile_coders(const EncodeOptions& base, const Variations& variations);

}  // namespace octile::app
