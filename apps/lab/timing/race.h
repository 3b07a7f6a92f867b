#pragma once

#include <span>
#include <vector>

#include "apps/lab/sweep/picture.h"
#include "apps/lab/timing/spread.h"
#include "apps/lab/timing/stage_sampler.h"
#include "octile/encode.h"

namespace octile::app {

struct Timing {
  Spread forward_ns;  ///< For each block
  Spread inverse_ns;
  Spread encode_mps;  ///< Megapixels per second
  Spread decode_mps;
  StageShares encode_stages{};  ///< Always on one thread
  StageShares decode_stages{};
  size_t bytes = 0;  ///< Of all the pictures
  double psnr = 0;   ///< Their mean, without the pictures that came back exact
  size_t rounds = 0;
};

/// Times the codec with each entrant's options, for about `seconds` in all but five rounds at least. After a
/// warm-up the entrants take turns, so that whatever else the machine does slows them alike. `restore` is
/// the decoder's option.
std::vector<Timing> race(std::span<const Picture> pictures, const std::vector<EncodeOptions>& entrants,
                         double seconds, bool restore);

}  // namespace octile::app
