// libjpeg-turbo, as the independent encoder and decoder that tests compare with.
#pragma once

#include <span>
#include <vector>

#include "codec/frame/frame.h"
#include "codec/testing/samples.h"
#include "octile/coefficients.h"

namespace octile::testing {

struct PeerOptions {
  int quality = 75;
  std::vector<codec::Sampling> sampling = {{2, 2}};  ///< Components beyond the list get 1×1.
  ColorSpace space = ColorSpace::kYCbCr;  ///< Grey pixels are stored grey; four channels are taken as inks.
  bool optimize = false;
  bool progressive = false;
  bool arithmetic = false;
  bool force_baseline_tables = true;
  int restart_mcus = 0;
  std::vector<Scan> script = {};
};

Bytes peer_encode(ImageView image, const PeerOptions& options = {});

/// Small files of the processes that Octile does not write.
std::vector<SampleFile> peer_samples();

struct PeerDecoded {
  Image image;  ///< Grey, RGB, or for four components CMYK as stored
  long warnings = 0;
};

/// Throws std::runtime_error where libjpeg gives up.
PeerDecoded peer_decode(std::span<const uint8_t> jpeg, int scale_eighths = 8);

/// The blocks that hold some of the picture, for each component.
std::vector<std::vector<CoefficientBlock>> peer_blocks(std::span<const uint8_t> jpeg);

/// The same of ours.
std::vector<std::vector<CoefficientBlock>> visible_blocks(const Coefficients& picture);

}  // namespace octile::testing
