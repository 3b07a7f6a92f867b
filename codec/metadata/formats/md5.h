#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace octile::codec {

/// RFC 1321. Extended XMP is named by this digest, and Photoshop tells by it whether IPTC was edited.
std::array<uint8_t, 16> md5(std::span<const uint8_t> message);

}  // namespace octile::codec
