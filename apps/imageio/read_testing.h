#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/files/input_file.h"
#include "apps/imageio/image_reader.h"
#include "apps/tests/program.h"
#include "apps/tests/sample_files.h"
#include "octile/error.h"

namespace octile::app::samples {

using Values = std::vector<int>;

inline LoadedImage loaded(const std::string& file, const ReadOptions& options = {}) {
  InputFile input(bytes_of(file));
  return load_image(input, options);
}

inline Values values_of(ImageView image) {
  const size_t size = image.row_bytes() * image.height;
  if (!Shape{.format = image.format}.has_16_bits()) return {image.data, image.data + size};
  const auto* wide = reinterpret_cast<const uint16_t*>(image.data);
  return {wide, wide + size / 2};
}

/// One value for each pixel of a grey picture, three for a coloured one.
inline Values read(const std::string& file, const ReadOptions& options = {}) {
  return values_of(loaded(file, options).image.view());
}

inline std::string notes_on(const std::string& file) { return joined(loaded(file).report.notes, "\n"); }

inline std::string warnings_on(const std::string& file) { return joined(loaded(file).report.warnings, "\n"); }

inline testing::AssertionResult refused(const std::string& file, ErrorKind kind, std::string_view words,
                                        const ReadOptions& options = {}) {
  try {
    loaded(file, options);
  } catch (const Error& error) {
    if (error.kind() != kind) return testing::AssertionFailure() << "another kind of error: " << error.what();
    return contains(error.what(), words);
  }
  return testing::AssertionFailure() << "it was read";
}

}  // namespace octile::app::samples
