// Turning and cutting a picture of coefficients.
#pragma once

#include "codec/frame/mcu_source.h"
#include "codec/lossless/edit_plan.h"
#include "codec/lossless/turn_blocks.h"
#include "codec/markers/parser.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// The blocks that a plan keeps, turned and in their new places.
class EditedBlocks {
 public:
  /// Reads the file to its end. A single sequential scan is decoded only as far down as the plan keeps it.
  /// Throws Error for coefficients that no sound file has. The executor must outlive the object.
  EditedBlocks(Parser& parser, const EditPlan& plan, Executor& executor);

  /// With optimal Huffman tables.
  Bytes write(bool progressive, std::span<const Segment> segments) const;

 private:
  void take_blocks(const Frame& stored, McuSource& source, const EditPlan& plan);
  /// `count` blocks of a row of one component, which may reach into the padding of the last MCUs.
  void unpack_row(const Frame& frame, int c, int x, int y, int count, CoefficientBlock* to) const;
  Bytes write_in_bands(std::span<const Segment> segments) const;

  Executor& executor_;
  const BlockPacker& packer_;
  Header header_;
  Buffer<int16_t> store_;
  PerComponent<Buffer<PackedBlock>> places_;  // Row by row, without padding
};

}  // namespace octile::codec
