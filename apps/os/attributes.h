// A file's extended attributes, which hold a file manager's tags and the access control list. POSIX has none,
// so the fallback finds none.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace octile::app {

struct FileAttribute {
  std::string name;
  std::optional<std::string> value;  ///< Unset if it may not be read

  bool is_access_list() const;
};

/// Leaves out those by which the system vouches for the content, since they would be false of any other.
std::vector<FileAttribute> read_attributes(const std::string& path);

bool write_attribute(int descriptor, const FileAttribute& attribute);

/// A new file may have inherited one from its folder.
void remove_access_list(int descriptor);

}  // namespace octile::app
