// What must hold for any bytes at all. The mutation tests and the fuzzers share these checks. Each throws
// std::logic_error, which says what does not hold.
#pragma once

#include <span>

#include "octile/coefficients.h"
#include "octile/edit.h"

namespace octile::testing {

/// Keeps a few bytes from asking for much work.
inline constexpr uint64_t kFewPixels = 1 << 15;

void require(bool holds, const char* property);

/// Choices that must not change a result.
struct Variation {
  Isa isa = best_isa();
  int threads = 1;
  size_t piece_bytes = 61;  ///< Of the input, and of the stretches that are decoded apart
  int rows_per_call = 5;
};

/// Decoding throws nothing but Error, and the plain code on one thread agrees with the `variation` on the
/// pixels, the report or the refusal. Returns whether there was a picture.
bool check_decoding(std::span<const uint8_t> jpeg, DecodeOptions options, const Variation& variation);

/// Optimising refuses only what decoding refuses, changes no pixel and never adds a byte. Returns whether the
/// file changed.
bool check_optimizing(std::span<const uint8_t> jpeg, OptimizeOptions options);

/// Editing throws nothing but Error, gives the same bytes in plain code on one thread, and makes a sound file
/// of the size that it reports, which holds the coefficients that were to be kept. Returns whether the file
/// changed.
bool check_editing(std::span<const uint8_t> jpeg, EditOptions options);

/// Whatever metadata is read can be listed, stripped, made to follow the `change` and written. The new file
/// has its pixels, and no place if that was stripped.
void check_metadata(std::span<const uint8_t> jpeg, const Strip& strip, const PictureChange& change);

}  // namespace octile::testing
