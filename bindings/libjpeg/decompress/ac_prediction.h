// libjpeg's "block smoothing". While a progressive picture still lacks its lowest AC coefficients, they are
// estimated from the DC values around each block, which hides the blocks' edges (T.81 K.8). Inner code.
#pragma once

#include <memory>
#include <span>

#include "codec/frame/mcu_source.h"

namespace octile::libjpeg {

/// `lowest_bits` is libjpeg's `coef_bits`. Null if there is nothing to estimate, or too little to go by. The
/// planes must outlive the result.
std::unique_ptr<codec::McuSource> make_ac_predictor(const Header& header, const int (*lowest_bits)[64],
                                                    std::span<const CoefficientPlane> planes);

}  // namespace octile::libjpeg
