#include "codec/lossless/edit_blocks.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "codec/scans/scans.h"
#include "codec/scans/script.h"
#include "codec/scans/sequential_encoder.h"

namespace octile::codec {
namespace {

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

  /// From one stored block's place to the next one's.
  int direction() const { return mirrored_ ? -1 : 1; }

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

/// Threads claim the store in pieces of this many groups of coefficients.
constexpr size_t kPieceGroups = 4096;
constexpr size_t kRunGroups = 8 * kRunMcus;

/// Aligned so that no two threads write to one cache line
struct alignas(64) BlockWorker {
  Buffer<CoefficientBlock> scratch;
  size_t next = 0;  // Within its piece of the store
  size_t end = 0;
  bool is_within_range = true;
};

/// Packs runs of stored MCUs, and notes them in their new places. Many threads may use it at once.
class BlockMover {
 public:
  BlockMover(const Frame& stored, const EditPlan& plan, const Header& edited, const BlockPacker& packer,
             int16_t* store, const PerComponent<Buffer<PackedBlock>>& places)
      : stored_(stored),
        edited_(edited),
        transposes_(plan.turn.transposes),
        turn_(plan.turn, edited.precision),
        packer_(packer),
        store_(store),
        places_(places) {
    const Region& kept = plan.kept;
    for (int c = 0; c < edited_.components; ++c) {
      const int across = transposes_ ? edited_.blocks_down(c) : edited_.blocks_across(c);
      const int down = transposes_ ? edited_.blocks_across(c) : edited_.blocks_down(c);
      const Sampling sampling = stored.sampling[c];
      columns_[c] = {kept.x, kept.width, plan.turn.mirrors_x, sampling.across, stored.max_sampling.across,
                     across};
      rows_[c] = {kept.y, kept.height, plan.turn.mirrors_y, sampling.down, stored.max_sampling.down, down};
    }
  }

  void move(const McuRun& run, int mcu_x, int mcu_y, BlockWorker& worker) {
    for (int c = 0; c < edited_.components; ++c) {
      for (int y = 0; y < stored_.sampling[c].down; ++y) {
        for (int x = 0; x < stored_.sampling[c].across; ++x)
          move_block_of_each(run, {c, x, y}, mcu_x, mcu_y, worker);
      }
    }
  }

 private:
  void move_block_of_each(const McuRun& run, ScanLayout::Block block, int mcu_x, int mcu_y,
                          BlockWorker& worker) {
    const int c = block.component;
    const Sampling sampling = stored_.sampling[c];
    const int row = rows_[c].place_of(mcu_y * sampling.down + block.y);
    const auto column_of = [&](int mcu) {
      return columns_[c].place_of((mcu_x + mcu) * sampling.across + block.x);
    };
    int first = 0;
    int end = run.mcus;
    while (first < end && column_of(first) < 0) ++first;
    while (first < end && column_of(end - 1) < 0) --end;
    if (row < 0 || first == end) return;

    if (worker.end - worker.next < kRunGroups) {
      worker.next = claimed_.fetch_add(kPieceGroups, std::memory_order_relaxed);
      worker.end = worker.next + kPieceGroups;
    }
    const std::ptrdiff_t line = edited_.blocks_across(c);
    const std::ptrdiff_t column_step = transposes_ ? line : 1;
    const std::ptrdiff_t row_step = transposes_ ? 1 : line;
    PackingCursor cursor = {store_, worker.next};
    worker.is_within_range &=
        packer_.pack_turned(turn_, run.grids[c].at(first, block.x, block.y), run.grids[c].mcu_step,
                            &places_[c][row * row_step + column_of(first) * column_step],
                            column_step * sampling.across * columns_[c].direction(), end - first, cursor);
    worker.next = cursor.next;
  }

  Frame stored_;
  Frame edited_;
  bool transposes_;
  BlockTurn turn_;
  const BlockPacker& packer_;
  int16_t* store_;
  const PerComponent<Buffer<PackedBlock>>& places_;
  PerComponent<BlockAxis> columns_;
  PerComponent<BlockAxis> rows_;
  std::atomic<size_t> claimed_ = 0;
};

}  // namespace

EditedBlocks::EditedBlocks(Parser& parser, const EditPlan& plan, Executor& executor)
    : executor_(executor), packer_(block_packer_for(executor.isa())) {
  const Frame stored(parser.header());
  const int end_row = ceil_div(plan.kept.y + plan.kept.height, 8 * stored.max_sampling.down);
  const bool waits_for_all_scans = !can_stream(parser);
  const std::unique_ptr<McuSource> source = open_scans(parser, end_row, executor);
  if (waits_for_all_scans) source->prepare(0, 1);  // A later scan may still bring a quantisation table.
  header_ = edited_frame_header(parser.header(), plan);

  const Frame frame(header_);
  size_t groups = 0;
  for (int c = 0; c < frame.components; ++c) {
    places_[c].resize(static_cast<size_t>(frame.blocks_across(c)) * frame.blocks_down(c));
    places_[c].fill({});
    groups += 8 * places_[c].size();
  }
  // Room for the worst, since pages that are never touched cost nothing. A piece's last groups may stay
  // unused.
  store_.resize(8 * kPieceGroups * (groups / (kPieceGroups - kRunGroups) + executor.threads() + 1));
  take_blocks(stored, *source, plan);
  parser.skip_to_end();
}

void EditedBlocks::take_blocks(const Frame& stored, McuSource& source, const EditPlan& plan) {
  const int mcu_width = 8 * stored.max_sampling.across;
  const int mcu_height = 8 * stored.max_sampling.down;
  const int end_x = ceil_div(plan.kept.x + plan.kept.width, mcu_width);
  const int end_y = ceil_div(plan.kept.y + plan.kept.height, mcu_height);
  BlockMover mover(stored, plan, header_, packer_, store_.data(), places_);
  std::vector<BlockWorker> workers(executor_.threads());
  for (int first = plan.kept.y / mcu_height; first < end_y;) {
    const int ready = source.prepare(first, end_y);
    executor_.run(ready - first, [&](int task, int index) {
      const int mcu_y = first + task;
      BlockWorker& worker = workers[index];
      for (int mcu_x = plan.kept.x / mcu_width; mcu_x < end_x; mcu_x += kRunMcus)
        mover.move(source.run(mcu_x, mcu_y, std::min(kRunMcus, end_x - mcu_x), worker.scratch), mcu_x, mcu_y,
                   worker);
    });
    first = ready;
  }
  if (std::ranges::count(workers, false, &BlockWorker::is_within_range) > 0)
    throw Error(ErrorKind::kInvalid, "the picture holds coefficients too large to be coded again");
}

/// Blocks that only fill an MCU repeat the nearest DC. That costs the fewest bits, and leaves nothing in them
/// of what was cut away.
void EditedBlocks::unpack_row(const Frame& frame, int c, int x, int y, int count,
                              CoefficientBlock* to) const {
  const int across = frame.blocks_across(c);
  const int down = frame.blocks_down(c);
  const PackedBlock* const row = &places_[c][static_cast<size_t>(std::min(y, down - 1)) * across];
  const int shown = y < down ? std::min(count, across - x) : 0;
  packer_.unpack(store_.data(), row + x, shown, to);
  for (int i = shown; i < count; ++i)
    to[i] = {{store_[8 * static_cast<size_t>(row[std::min(x + i, across - 1)].offset)]}};
}

Bytes EditedBlocks::write(bool progressive, std::span<const Segment> segments) const {
  const Frame frame(header_);
  const Script script = progressive ? progressive_script(frame) : sequential_script(frame);
  if (script.scans.size() == 1) return write_in_bands(segments);
  Coefficients picture = {header_, make_planes(frame)};
  for (int c = 0; c < frame.components; ++c) {
    CoefficientPlane& plane = picture.planes[c];
    executor_.run(plane.blocks_down, [&](int y, int /*worker*/) {
      unpack_row(frame, c, 0, y, plane.blocks_across,
                 &plane.blocks[static_cast<size_t>(y) * plane.blocks_across]);
    });
  }
  return make_file(picture, script, {.segments = segments}, executor_);
}

/// One sequential scan needs only a run of whole blocks at a time.
Bytes EditedBlocks::write_in_bands(std::span<const Segment> segments) const {
  const Frame frame(header_);
  const FileLayout layout = {.segments = segments};
  Bytes file;
  Writer writer(sink_into(file), executor_.isa());
  writer.begin_file(header_, false, layout);
  SequentialScanEncoder encoder(header_, whole_scan(frame.components), layout, writer, executor_);
  std::vector<BlockWorker> workers(executor_.threads());
  encoder.add_rows(frame.mcus_down, [&](int mcu_x, int mcu_y, int mcus, int worker) {
    CoefficientBlock* next = workers[worker].scratch.room(kRunMcus * kMaxWrittenMcuBlocks);
    McuRun run = {.grids = {}, .mcus = mcus};
    for (int c = 0; c < frame.components; ++c) {
      const auto [across, down] = frame.sampling[c];
      run.grids[c] = {next, across, mcus * across};
      for (int y = 0; y < down; ++y, next += mcus * across)
        unpack_row(frame, c, mcu_x * across, mcu_y * down + y, mcus * across, next);
    }
    return run;
  });
  encoder.finish();
  writer.end_file();
  return file;
}

}  // namespace octile::codec
