// Which scans a file has, and writing a whole picture of coefficients in them.
#pragma once

#include <span>
#include <vector>

#include "codec/markers/writer.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// T.81 B.2.3
inline constexpr int kMaxWrittenMcuBlocks = 10;

struct Script {
  bool progressive = false;
  std::vector<Scan> scans;
};

/// One scan, or one per component if an MCU of them all would have more than T.81's ten blocks.
Script sequential_script(const Frame& frame);

/// A script that suits most pictures, chosen without looking at this one.
Script progressive_script(const Frame& frame);

/// Whether the scans can be coded in bands of rows, as SequentialScanEncoder does.
bool is_coded_in_bands(const Frame& frame, const Script& script, const FileLayout& layout);

void write_file(const Coefficients& picture, const Script& script, const FileLayout& layout,
                const ByteSink& sink, Executor& executor);

Bytes make_file(const Coefficients& picture, const Script& script, const FileLayout& layout,
                Executor& executor);

struct CodedFile {
  Bytes bytes;
  bool progressive = false;
};

/// The file in these scans; but if it `may_be_baseline`, a sequential one where that is no larger.
CodedFile make_file_or_baseline(const Coefficients& picture, const Script& script, bool may_be_baseline,
                                const FileLayout& layout, Executor& executor);

}  // namespace octile::codec
