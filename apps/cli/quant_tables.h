#pragma once

#include <span>
#include <vector>

#include "octile/header.h"

namespace octile::app {

/// The file of --qtables: one to three tables of 64 steps, row by row, as cjpeg reads them. It also takes
/// them as they come out of a spreadsheet, a web page or a C program. Throws Error, which names the line
/// at fault.
std::vector<QuantTable> parse_quant_tables(std::span<const uint8_t> file);

}  // namespace octile::app
