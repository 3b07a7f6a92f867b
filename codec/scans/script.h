// Which scans a file has, and writing a whole picture of coefficients in them.
#pragma once

#include <span>
#include <vector>

#include "codec/scans/sequential_encoder.h"

namespace octile::codec {

struct Script {
  bool progressive = false;
  std::vector<Scan> scans;
};

/// One scan, or one per component if an MCU of them all would have more than T.81's ten blocks.
Script sequential_script(const Frame& frame);

/// A script that suits most pictures, chosen without looking at this one.
Script progressive_script(const Frame& frame);

struct FileLayout {
  std::span<const Segment> segments;
  HuffmanChoice huffman = HuffmanChoice::kOptimal;  ///< Progressive scans are always optimal.
  int restart_rows = 0;
};

void write_file(const Coefficients& picture, const Script& script, const FileLayout& layout,
                const ByteSink& sink, Executor& executor);

Bytes make_file(const Coefficients& picture, const Script& script, const FileLayout& layout,
                Executor& executor);

}  // namespace octile::codec
