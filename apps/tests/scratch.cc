#include "apps/tests/scratch.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/files/input_file.h"
#include "apps/files/output_file.h"

namespace octile::app {

namespace fs = std::filesystem;

Scratch::Scratch() : folder_(fs::temp_directory_path() / "octile-test-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot create " + folder_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void Scratch::put(std::string_view name, std::string_view content) const { put(name, bytes_of(content)); }

void Scratch::put(std::string_view name, std::span<const uint8_t> content) const {
  fs::create_directories(fs::path(path(name)).parent_path());
  write_file(path(name), content);
}

std::string Scratch::get(std::string_view name) const { return std::string(text_of(read_file(path(name)))); }

std::string Scratch::listing() const {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder_)) {
    if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(folder_));
  }
  std::sort(names.begin(), names.end());
  return joined(names, " ");
}

}  // namespace octile::app
