#include "codec/lossless/writable.h"

#include <algorithm>

#include "codec/frame/frame.h"

namespace octile::codec {

bool is_within_range(const Coefficients& picture) {
  const int most = (1 << (picture.header.precision + 2)) - 1;
  for (const CoefficientPlane& plane : picture.planes) {
    for (const CoefficientBlock& block : plane.blocks) {
      int16_t low = block.zigzag[0] < 0 ? block.zigzag[0] + 1 : 0;  // Black is one step further from zero.
      int16_t high = block.zigzag[0];
      for (int k = 1; k < 64; ++k) {
        low = std::min(low, block.zigzag[k]);
        high = std::max(high, block.zigzag[k]);
      }
      if (low < -most || high > most) return false;
    }
  }
  return true;
}

void check_writable(const Coefficients& picture) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw Error(ErrorKind::kInvalid, rule);
  };
  const Header& header = picture.header;
  require(std::min(header.width, header.height) > 0 && std::max(header.width, header.height) <= kMaxSide,
          "each side must be from 1 to 65535 pixels");
  require(header.precision == 8 || header.precision == 12, "the precision must be 8 or 12 bits");
  require(header.restart_interval >= 0 && header.restart_interval <= 0xFFFF,
          "the restart interval must be from 0 to 65535 MCUs");
  require(header.color_space >= ColorSpace::kGray && header.color_space <= ColorSpace::kYcck,
          "the colour space is unknown");
  const size_t count = header.color_space == ColorSpace::kGray ? 1
                       : has_black_ink(header.color_space)     ? 4
                                                               : 3;
  require(header.components.size() == count && picture.planes.size() == count,
          "the components and planes do not match the colour space");
  for (const Component& component : header.components) {
    require(std::min(component.horizontal_sampling, component.vertical_sampling) >= 1 &&
                std::max(component.horizontal_sampling, component.vertical_sampling) <= kMaxSampling,
            "sampling factors must be from 1 to 4");
    require(component.id >= 0 && component.id <= 255, "component ids must be from 0 to 255");
    require(std::ranges::count(component.quant_table, 0) == 0, "a quantisation step cannot be 0");
  }
  const Frame frame(header);
  for (int c = 0; c < frame.components; ++c) {
    const CoefficientPlane& plane = picture.planes[c];
    require(plane.blocks_across == frame.mcus_across * frame.sampling[c].across &&
                plane.blocks_down == frame.mcus_down * frame.sampling[c].down &&
                plane.blocks.size() == static_cast<size_t>(plane.blocks_across) * plane.blocks_down,
            "a plane does not have the blocks that the header calls for");
  }
  require(is_within_range(picture), "a coefficient is too large for the precision");
}

}  // namespace octile::codec
