#pragma once

#include <span>
#include <string>
#include <vector>

#include "apps/base/failure.h"
#include "apps/imageio/image_reader.h"

namespace octile::app {

struct Source {
  std::string name;  ///< The file's stem, or its path if another has that stem
  std::string path;
};

struct Picture {
  std::string name;
  Image image;
};

/// The images among files and folders, each once. `status` is made worse if a folder cannot be read. Throws
/// if there are operands but no images.
std::vector<Source> find_sources(const std::vector<std::string>& operands, ExitStatus& status);

/// Prints an error for each that fails, leaves it out, and makes `status` worse.
std::vector<Picture> read_pictures(std::span<const Source> sources, const ReadOptions& options,
                                   ExitStatus& status);

}  // namespace octile::app
