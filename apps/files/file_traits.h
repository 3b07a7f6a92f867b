// What a file has besides its name and content, and how a new file takes that over.
#pragma once

#include <sys/stat.h>

#include <optional>
#include <string>
#include <vector>

#include "apps/os/attributes.h"

namespace octile::app {

struct FileTraits {
  /// Nothing unless `path` leads to a regular file.
  static std::optional<FileTraits> of(const std::string& path);

  struct stat status = {};
  std::vector<FileAttribute> attributes;
};

/// Gives a written file the attributes, owner and access rights of the file that it replaces. A `model` gives
/// the owner and the rights instead, and its times too. Either may be absent. Returns warnings of what is
/// lost.
std::vector<std::string> take_over_traits(int descriptor, const std::optional<FileTraits>& replaced,
                                          const std::optional<FileTraits>& model);

}  // namespace octile::app
