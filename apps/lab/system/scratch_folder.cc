#include "apps/lab/system/scratch_folder.h"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "apps/base/failure.h"

namespace octile::app {

ScratchFolder::ScratchFolder() {
  const std::filesystem::path parent = std::filesystem::temp_directory_path();
  std::string name = parent / "octile-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw FileError(parent.native(), "cannot make a temporary folder", errno);
  folder_ = name;
  removals_.emplace_back(name);
}

std::string ScratchFolder::path(std::string_view name) {
  return removals_.emplace_back(folder_ / name).path();
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

}  // namespace octile::app
