#pragma once

#include <filesystem>

namespace octile::app {

/// Renames a file unless something is at `to` already. Returns 0 or an errno value, which is then EEXIST.
int rename_without_replacing(const char* from, const char* to);

/// Whether the links in this folder stand for open descriptors, as those of /dev/fd do.
bool holds_descriptor_links(const std::filesystem::path& folder);

}  // namespace octile::app
