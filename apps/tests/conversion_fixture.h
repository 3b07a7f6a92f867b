#pragma once

#include <unistd.h>

#include <cmath>

#include "apps/base/bytes.h"
#include "apps/imageio/image_writer.h"
#include "apps/imageio/read_testing.h"
#include "apps/tests/program.h"
#include "octile/decode.h"
#include "testimages/testimages.h"

namespace octile::app {

/// Tests of encode, decode, optimize and info, with one small photograph-like picture at hand.
class Program : public ProgramTest {
 protected:
  static ImageView picture() {
    static const Image image = testimages::dead_leaves(96, 64);
    return image.view();
  }

  static std::string png(const Metadata& metadata = {}) {
    return std::string(text_of(to_png(picture(), PngCompression::kFast, metadata)));
  }

  static std::string jpeg(const EncodeOptions& options = {}) {
    return std::string(text_of(encode(picture(), options)));
  }

  static std::string cut_jpeg() { return jpeg().substr(0, jpeg().size() * 3 / 4); }

  static double psnr(const std::string& file, ImageView original) {
    const samples::Values seen = samples::read(file);
    const samples::Values wanted = samples::values_of(original);
    if (seen.size() != wanted.size()) return 0;
    double squares = 1e-9;
    for (size_t i = 0; i < seen.size(); ++i) squares += std::pow(seen[i] - wanted[i], 2);
    return 10 * std::log10(255.0 * 255 * static_cast<double>(seen.size()) / squares);
  }

  Header header_of(std::string_view name) const { return read_header(bytes_of(get(name))); }
};

}  // namespace octile::app
