// Reading a file's coefficients, for programs such as jpegtran.

#include "bindings/libjpeg/common/block_arrays.h"
#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/memory.h"
#include "bindings/libjpeg/decompress/decompression.h"

namespace octile::libjpeg {
namespace {

void request_coefficient_arrays(j_decompress_ptr cinfo) {
  auto* const arrays = static_cast<jvirt_barray_ptr*>(
      allocate_zeros(cinfo, JPOOL_IMAGE, sizeof(jvirt_barray_ptr[MAX_COMPONENTS])));
  for (const jpeg_component_info& component : components_of(cinfo)) {
    const auto width = codec::round_up<JDIMENSION>(component.width_in_blocks, component.h_samp_factor);
    const auto height = codec::round_up<JDIMENSION>(component.height_in_blocks, component.v_samp_factor);
    // libjpeg-turbo lets a program see five MCU rows of a progressive file at once.
    arrays[component.component_index] = cinfo->mem->request_virt_barray(
        Object(cinfo), JPOOL_IMAGE, TRUE, width, height, 5 * component.v_samp_factor);
  }
  cinfo->mem->realize_virt_arrays(Object(cinfo));
  picture_of(cinfo).coefficient_arrays = arrays;
}

int scans_decoded(j_decompress_ptr cinfo) {
  return cinfo->input_scan_number - (reader_of(cinfo).phase == InputPhase::kScanData ? 1 : 0);
}

void fill_coefficient_arrays(j_decompress_ptr cinfo) {
  Decompression& picture = picture_of(cinfo);
  if (picture.coefficient_arrays == nullptr) request_coefficient_arrays(cinfo);
  if (picture.scans_in_arrays == scans_decoded(cinfo)) return;
  for (int c = 0; c < cinfo->num_components; ++c) {
    copy_to_array(cinfo, picture.decoder->planes()[c], picture.coefficient_arrays[c]);
  }
  picture.scans_in_arrays = scans_decoded(cinfo);
}

/// For when no pixels will be asked for.
void give_up_planes(j_decompress_ptr cinfo) {
  Decompression& picture = picture_of(cinfo);
  for (int c = 0; c < cinfo->num_components; ++c) {
    CoefficientPlane& plane = picture.decoder->planes()[c];
    // The codec does not pad the rows of a lone component to its sampling factor, and libjpeg does.
    if (plane.blocks_across % cinfo->comp_info[c].h_samp_factor == 0) {
      give_to_array(plane, picture.coefficient_arrays[c]);
    } else {
      copy_to_array(cinfo, plane, picture.coefficient_arrays[c]);
    }
  }
  picture.scans_in_arrays = scans_decoded(cinfo);
}

}  // namespace

void take_back_coefficients(j_decompress_ptr cinfo) {
  Decompression& picture = picture_of(cinfo);
  if (picture.scans_in_arrays != cinfo->input_scan_number) return;
  for (int c = 0; c < cinfo->num_components; ++c) {
    copy_from_array(cinfo, cinfo->comp_info[c], picture.coefficient_arrays[c], picture.decoder->planes()[c]);
  }
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

jvirt_barray_ptr* jpeg_read_coefficients(j_decompress_ptr cinfo) {
  if (cinfo->global_state == kHeaderRead) {
    start_picture(cinfo);
#if JPEG_LIB_VERSION >= 80
    jpeg_core_output_dimensions(cinfo);
#endif
    cinfo->buffered_image = TRUE;
    request_coefficient_arrays(cinfo);
    start_input(cinfo, true);
    announce_absorbing(cinfo, 1);
    cinfo->global_state = kReadingCoefficients;
  }
  if (cinfo->global_state == kReadingCoefficients) {
    if (!absorb_scans(cinfo)) return nullptr;
    give_up_planes(cinfo);
    cinfo->global_state = kSeekingEnd;
  }
  require_state(cinfo, {kSeekingEnd, kBetweenOutputs});
  if (!cinfo->buffered_image || !picture_of(cinfo).decoder->holds())
    fail(cinfo, JERR_BAD_STATE, {cinfo->global_state});
  fill_coefficient_arrays(cinfo);
  return picture_of(cinfo).coefficient_arrays;
}
