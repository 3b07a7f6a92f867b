// Shorthands for the codec's tests.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <string_view>

#include "codec/metadata/segment.h"
#include "codec/testing/file_parts.h"
#include "codec/testing/pictures.h"
#include "octile/encode.h"

namespace octile::testing {

namespace marker = codec::marker;
using ::testing::AssertionFailure;
using ::testing::AssertionResult;
using ::testing::AssertionSuccess;

inline constexpr std::array kSubsamplings = {Subsampling::k444, Subsampling::k422, Subsampling::k420,
                                             Subsampling::k440, Subsampling::kGray};

/// Whether `work` throws an Error of this kind whose cause holds `words`.
inline AssertionResult fails(const std::function<void()>& work, ErrorKind kind, std::string_view words = "") {
  try {
    work();
  } catch (const Error& error) {
    if (error.kind() == kind && std::string_view(error.what()).find(words) != std::string_view::npos) {
      return AssertionSuccess();
    }
    return AssertionFailure() << "kind " << static_cast<int>(error.kind()) << ": " << error.what();
  }
  return AssertionFailure() << "nothing was thrown";
}

inline AssertionResult is_refused(const Bytes& jpeg, ErrorKind kind, std::string_view words = "",
                                  const DecodeOptions& options = {}) {
  return fails([&] { decode(jpeg, options); }, kind, words);
}

/// Whether `odd` gives the pixels of `ordinary`, and no damage.
inline AssertionResult decodes_like(const Bytes& odd, const Bytes& ordinary) {
  const Decoded decoded = decode(odd);
  if (decoded.report.damaged) return AssertionFailure() << decoded.report.warnings.back();
  if (!same_pixels(decoded.image, decode(ordinary).image)) return AssertionFailure() << "the pixels differ";
  return AssertionSuccess();
}

inline bool mentions(const std::vector<std::string>& warnings, std::string_view words) {
  return std::ranges::any_of(warnings,
                             [words](const std::string& w) { return w.find(words) != std::string::npos; });
}

/// A small colour file, 4:2:0 unless the options say otherwise.
inline Bytes small_file(const EncodeOptions& options = {}) { return encode(photo(45, 70).view(), options); }

}  // namespace octile::testing
