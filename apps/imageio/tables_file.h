#pragma once

// Abbreviated JPEG files leave out their tables, which many of them share from one file (T.81 B.4 and B.5).

#include <span>
#include <string>

#include "octile/image.h"

namespace octile::app {

/// Writes the file, unless it has these tables already. Any other file of that name stays and causes a
/// FileError, since the pictures that need it could never be read again.
void provide_tables_file(const std::string& path, std::span<const uint8_t> tables);

/// The segments between the start and end markers. Throws Error unless `file` is a stream of tables.
Bytes table_segments(std::span<const uint8_t> file);

/// The whole JPEG file that an abbreviated one stands for.
Bytes with_tables(std::span<const uint8_t> abbreviated, std::span<const uint8_t> segments);

}  // namespace octile::app
