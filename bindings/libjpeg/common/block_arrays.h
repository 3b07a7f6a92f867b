// Between libjpeg's virtual arrays of blocks, which are in natural order, and the codec's planes, which are
// in zigzag order. Outer code.
#pragma once

#include "bindings/libjpeg/common/abi.h"
#include "octile/coefficients.h"

namespace octile::libjpeg {

inline void store_in_zigzag_order(const JBLOCK& block, CoefficientBlock& to) {
#pragma GCC unroll 64
  for (int k = 0; k < DCTSIZE2; ++k) to.zigzag[k] = block[kZigzag[k]];
}

/// Also copies the blocks that only fill an MCU, since programs can see them.
void copy_to_array(Object object, const CoefficientPlane& plane, jvirt_barray_ptr array);

/// Puts the plane's blocks into natural order where they are, and makes its rows the array's, which must be
/// as wide. The array's own pages are then never touched, so the picture is in memory only once.
void give_to_array(CoefficientPlane& plane, jvirt_barray_ptr array);

/// Copies the blocks that hold some of the picture.
void copy_from_array(Object object, const jpeg_component_info& component, jvirt_barray_ptr array,
                     CoefficientPlane& plane);

}  // namespace octile::libjpeg
