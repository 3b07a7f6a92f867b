// A well-formed JPEG taken apart at its markers, so that a test can make an odd file of it. It shares no code
// with the parser.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "codec/metadata/segment.h"

namespace octile::testing {

struct Part {
  int marker = 0;
  Bytes payload = {};  ///< After the length; start, end and restart markers have neither.
  Bytes data = {};     ///< Whatever follows, up to the next marker
};

class FileParts {
 public:
  explicit FileParts(std::span<const uint8_t> jpeg);

  Bytes file() const;

  /// The `nth` part with this marker, from 0. Throws std::logic_error if there is none.
  std::vector<Part>::iterator find(int marker, int nth = 0);
  /// Of any process.
  Part& frame();
  int count(int marker) const;

  void insert_before(int marker, Part part, int nth = 0);
  void erase_all(int marker);

  /// Rewrites the frame header.
  void set_size(int width, int height);

  std::vector<Part> parts;
};

Bytes bytes_of(std::string_view text);
Bytes joined(Bytes front, std::span<const uint8_t> back);

/// An ICC profile for "RGB ", "GRAY" or "CMYK" with a valid header, and numbered bytes for the rest.
Bytes profile_for(std::string_view space, size_t size = 300);

/// Little-endian Exif with the name of a maker and an orientation.
Bytes exif_with(int orientation);

/// A multi-picture index (CIPA DC-007) of two pictures, as an APP2 segment.
Part picture_index(uint32_t first_size, uint32_t second_size, uint32_t second_offset);

}  // namespace octile::testing
