#include "codec/lossless/edit_blocks.h"

#include <algorithm>
#include <utility>

#include "codec/lossless/writable.h"
#include "codec/scans/scans.h"
#include "codec/scans/script.h"

namespace octile::codec {
namespace {

/// For each coefficient in zigzag order, the one with its two frequencies exchanged.
constexpr std::array<uint8_t, 64> kTransposedZigzag = [] {
  std::array<uint8_t, 64> transposed{};
  for (int k = 0; k < 64; ++k) {
    for (int other = 0; other < 64; ++other) {
      if (kZigzag[other] == kZigzag[k] % 8 * 8 + kZigzag[k] / 8) transposed[k] = other;
    }
  }
  return transposed;
}();

class BlockTurner {
 public:
  explicit BlockTurner(Turn turn) : transposes_(turn.transposes) {
    for (int k = 0; k < 64; ++k) {
      const bool negated_across = turn.mirrors_x && kZigzag[k] % 2 == 1;
      const bool negated_down = turn.mirrors_y && kZigzag[k] / 8 % 2 == 1;
      signs_[k] = negated_across != negated_down ? -1 : 1;
    }
  }

  void operator()(const CoefficientBlock& from, CoefficientBlock& to) const {
    CoefficientBlock mirrored;
    for (int k = 0; k < 64; ++k) mirrored.zigzag[k] = static_cast<int16_t>(from.zigzag[k] * signs_[k]);
    if (!transposes_) {
      to = mirrored;
      return;
    }
#pragma GCC unroll 64
    for (int k = 0; k < 64; ++k) to.zigzag[k] = mirrored.zigzag[kTransposedZigzag[k]];
  }

 private:
  bool transposes_;
  std::array<int16_t, 64> signs_{};
};

/// Where the stored blocks of one component go, along one side of the stored picture.
class BlockAxis {
 public:
  BlockAxis() = default;
  /// `start` and `length` are the kept pixels, which become `blocks` blocks.
  BlockAxis(int start, int length, bool mirrored, int sampling, int max_sampling, int blocks)
      : origin_((start + (mirrored ? length : 0)) * sampling / (8 * max_sampling)),
        mirrored_(mirrored),
        blocks_(blocks) {}

  /// Negative for a block that is not kept.
  int place_of(int stored) const {
    const int place = mirrored_ ? origin_ - 1 - stored : stored - origin_;
    return place < blocks_ ? place : -1;
  }

 private:
  int origin_ = 0;
  bool mirrored_ = false;
  int blocks_ = 0;
};

Header edited_frame_header(const Header& header, const EditPlan& plan) {
  Header edited;
  edited.width = plan.width();
  edited.height = plan.height();
  edited.precision = header.precision;
  edited.color_space = plan.drops_chroma ? ColorSpace::kGray : header.color_space;
  edited.components = header.components;
  if (edited.color_space == ColorSpace::kGray) {
    edited.components.resize(1);
    edited.components[0].horizontal_sampling = edited.components[0].vertical_sampling = 1;
  }
  if (!plan.turn.transposes) return edited;
  for (Component& component : edited.components) {
    std::swap(component.horizontal_sampling, component.vertical_sampling);
    const QuantTable steps = component.quant_table;
    for (int i = 0; i < 64; ++i) component.quant_table[i] = steps[i % 8 * 8 + i / 8];
  }
  return edited;
}

/// Blocks that only fill an MCU repeat the nearest DC. That costs the fewest bits, and leaves nothing in them
/// of what was cut away.
void fill_padding_blocks(const Frame& frame, int c, CoefficientPlane& plane) {
  const auto block = [&](int x, int y) -> auto& {
    return plane.blocks[static_cast<size_t>(y) * plane.blocks_across + x];
  };
  const int across = frame.blocks_across(c);
  const int down = frame.blocks_down(c);
  for (int y = 0; y < plane.blocks_down; ++y) {
    for (int x = y < down ? across : 0; x < plane.blocks_across; ++x)
      block(x, y).zigzag[0] = block(std::min(x, across - 1), std::min(y, down - 1)).zigzag[0];
  }
}

/// Puts runs of stored MCUs in their places in the edited planes. Many threads may use it at once.
class BlockMover {
 public:
  BlockMover(const Frame& stored, const EditPlan& plan, Coefficients& edited)
      : stored_(stored), transposes_(plan.turn.transposes), turn_block_(plan.turn), planes_(edited.planes) {
    const Frame frame(edited.header);
    const Region& kept = plan.kept;
    for (int c = 0; c < frame.components; ++c) {
      const int across = transposes_ ? frame.blocks_down(c) : frame.blocks_across(c);
      const int down = transposes_ ? frame.blocks_across(c) : frame.blocks_down(c);
      const Sampling sampling = stored.sampling[c];
      columns_[c] = {kept.x, kept.width, plan.turn.mirrors_x, sampling.across, stored.max_sampling.across,
                     across};
      rows_[c] = {kept.y, kept.height, plan.turn.mirrors_y, sampling.down, stored.max_sampling.down, down};
    }
  }

  void move(const McuRun& run, int mcu_x, int mcu_y) const {
    for (size_t c = 0; c < planes_.size(); ++c) {
      const Sampling sampling = stored_.sampling[c];
      const size_t line = planes_[c].blocks_across;
      const size_t column_step = transposes_ ? line : 1;
      const size_t row_step = transposes_ ? 1 : line;
      for (int y = 0; y < sampling.down; ++y) {
        const int row = rows_[c].place_of(mcu_y * sampling.down + y);
        for (int mcu = 0; mcu < run.mcus && row >= 0; ++mcu) {
          for (int x = 0; x < sampling.across; ++x) {
            const int column = columns_[c].place_of((mcu_x + mcu) * sampling.across + x);
            if (column < 0) continue;
            turn_block_(*run.grids[c].at(mcu, x, y),
                        planes_[c].blocks[row * row_step + column * column_step]);
          }
        }
      }
    }
  }

 private:
  Frame stored_;
  bool transposes_;
  BlockTurner turn_block_;
  std::span<CoefficientPlane> planes_;
  PerComponent<BlockAxis> columns_;
  PerComponent<BlockAxis> rows_;
};

/// `source` is asked only for the MCUs that are kept.
Coefficients edit_blocks(const Header& header, McuSource& source, const EditPlan& plan, Executor& executor) {
  Coefficients edited = {edited_frame_header(header, plan), {}};
  const Frame frame(edited.header);
  edited.planes = make_planes(frame);

  const Frame stored(header);
  const int mcu_width = 8 * stored.max_sampling.across;
  const int mcu_height = 8 * stored.max_sampling.down;
  const int end_x = ceil_div(plan.kept.x + plan.kept.width, mcu_width);
  const int end_y = ceil_div(plan.kept.y + plan.kept.height, mcu_height);
  const BlockMover mover(stored, plan, edited);
  std::vector<Buffer<CoefficientBlock>> scratch(executor.threads());
  for (int first = plan.kept.y / mcu_height; first < end_y;) {
    const int ready = source.prepare(first, end_y);
    executor.run(ready - first, [&](int task, int worker) {
      const int mcu_y = first + task;
      for (int mcu_x = plan.kept.x / mcu_width; mcu_x < end_x; mcu_x += kRunMcus)
        mover.move(source.run(mcu_x, mcu_y, std::min(kRunMcus, end_x - mcu_x), scratch[worker]), mcu_x,
                   mcu_y);
    });
    first = ready;
  }
  for (int c = 0; c < frame.components; ++c) fill_padding_blocks(frame, c, edited.planes[c]);
  return edited;
}

}  // namespace

Coefficients read_edited(Parser& parser, const EditPlan& plan, Executor& executor) {
  const int end_row = ceil_div(plan.kept.y + plan.kept.height, 8 * Frame(parser.header()).max_sampling.down);
  const bool waits_for_all_scans = !can_stream(parser);
  const std::unique_ptr<McuSource> source = open_scans(parser, end_row, executor);
  if (waits_for_all_scans) source->prepare(0, 1);  // A later scan may still bring a quantisation table.
  Coefficients edited = edit_blocks(parser.header(), *source, plan, executor);
  parser.skip_to_end();
  return edited;
}

Bytes write_edited(const Coefficients& picture, bool progressive, std::span<const Segment> segments,
                   Executor& executor) {
  if (!is_within_range(picture))
    throw Error(ErrorKind::kInvalid, "the picture holds coefficients too large to be coded again");
  const Frame frame(picture.header);
  return make_file(picture, progressive ? progressive_script(frame) : sequential_script(frame),
                   {.segments = segments}, executor);
}

}  // namespace octile::codec
