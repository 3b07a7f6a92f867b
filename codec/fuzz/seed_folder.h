#pragma once

#include <filesystem>
#include <fstream>
#include <span>
#include <string>

#include "codec/metadata/segment.h"

namespace octile::testing {

/// Writes `root`/`fuzzer`/`name`.
inline void write_seed(const std::filesystem::path& root, const std::string& fuzzer, const std::string& name,
                       std::span<const uint8_t> bytes) {
  std::filesystem::create_directories(root / fuzzer);
  std::ofstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(root / fuzzer / name, std::ios::binary);
  file << codec::as_text(bytes);
  file.close();
}

}  // namespace octile::testing
