// The eight ways of laying a rectangle onto itself, which Exif numbers as orientations.
#pragma once

#include <algorithm>
#include <array>

namespace octile::codec {

/// The mirroring comes first, and then the transposition.
struct Turn {
  bool mirrors_x = false;
  bool mirrors_y = false;
  bool transposes = false;

  /// The turn that makes a picture upright, for an Exif orientation from 1 to 8.
  static constexpr Turn of_orientation(int orientation) { return all()[orientation - 1]; }

  constexpr int orientation() const {
    const std::array<Turn, 8> turns = all();
    return static_cast<int>(std::find(turns.begin(), turns.end(), *this) - turns.begin()) + 1;
  }

  /// This turn followed by `next`.
  constexpr Turn then(Turn next) const {
    return {mirrors_x != (transposes ? next.mirrors_y : next.mirrors_x),
            mirrors_y != (transposes ? next.mirrors_x : next.mirrors_y), transposes != next.transposes};
  }

  constexpr Turn inverse() const { return transposes ? Turn{mirrors_y, mirrors_x, true} : *this; }

  bool operator==(const Turn&) const = default;

 private:
  static constexpr std::array<Turn, 8> all() {
    return {{{false, false, false},
             {true, false, false},
             {true, true, false},
             {false, true, false},
             {false, false, true},
             {false, true, true},
             {true, true, true},
             {true, false, true}}};
  }
};

}  // namespace octile::codec
