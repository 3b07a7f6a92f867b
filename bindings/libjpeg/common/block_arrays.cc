#include "bindings/libjpeg/common/block_arrays.h"

#include "bindings/libjpeg/common/memory.h"

namespace octile::libjpeg {
namespace {

void store_in_natural_order(const CoefficientBlock& block, JCOEF* to) {
#pragma GCC unroll 64
  for (int k = 0; k < DCTSIZE2; ++k) to[kZigzag[k]] = block.zigzag[k];
}

}  // namespace

void copy_to_array(Object object, const CoefficientPlane& plane, jvirt_barray_ptr array) {
  for (int y = 0; y < plane.blocks_down; ++y) {
    JBLOCKROW to = object->mem->access_virt_barray(object, array, y, 1, TRUE)[0];
    const CoefficientBlock* const from = &plane.blocks[static_cast<size_t>(y) * plane.blocks_across];
    for (int x = 0; x < plane.blocks_across; ++x) store_in_natural_order(from[x], to[x]);
  }
}

void give_to_array(CoefficientPlane& plane, jvirt_barray_ptr array) {
  static_assert(sizeof(CoefficientBlock) == sizeof(JBLOCK));
  for (CoefficientBlock& block : plane.blocks) {
    const CoefficientBlock copy = block;
    store_in_natural_order(copy, block.zigzag.data());
  }
  for (int y = 0; y < plane.blocks_down; ++y) {
    CoefficientBlock* const row = &plane.blocks[static_cast<size_t>(y) * plane.blocks_across];
    replace_array_row(array, y, reinterpret_cast<JBLOCKROW>(row));
  }
}

void copy_from_array(Object object, const jpeg_component_info& component, jvirt_barray_ptr array,
                     CoefficientPlane& plane) {
  for (JDIMENSION y = 0; y < component.height_in_blocks; ++y) {
    const JBLOCK* const from = object->mem->access_virt_barray(object, array, y, 1, FALSE)[0];
    CoefficientBlock* const to = &plane.blocks[size_t{y} * plane.blocks_across];
    for (JDIMENSION x = 0; x < component.width_in_blocks; ++x) store_in_zigzag_order(from[x], to[x]);
  }
}

}  // namespace octile::libjpeg
