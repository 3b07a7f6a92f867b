// Reads the segments that set up what the next scans are coded with (T.81 B.2.4).
#pragma once

#include <span>

#include "codec/frame/scan_header.h"

namespace octile::codec {

void read_quant_tables(std::span<const uint8_t> payload, CodingTables& tables);
void read_huffman_tables(std::span<const uint8_t> payload, CodingTables& tables);
void read_conditioning(std::span<const uint8_t> payload, CodingTables& tables);
void read_restart_interval(std::span<const uint8_t> payload, CodingTables& tables);

}  // namespace octile::codec
