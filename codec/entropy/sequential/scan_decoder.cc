#include "codec/entropy/sequential/scan_decoder.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "codec/base/heap.h"

namespace octile::codec {
namespace {

constexpr size_t kMaxTasks = 32;  // Bounds the memory of a window.

}  // namespace

SequentialScanDecoder::SequentialScanDecoder(const ScanHeader& header, ScanLayout layout, Input& input,
                                             Diagnostics& diagnostics, Executor& executor,
                                             const StretchSizes& sizes)
    : layout_(std::move(layout)),
      reader_(input, header, layout_, executor.isa()),
      diagnostics_(diagnostics),
      executor_(executor),
      sizes_(sizes),
      decode_(decode_stretches_for(executor.isa())),
      automaton_(std::make_unique<Automaton>(header, layout_)),
      scan_blocks_(int64_t{layout_.mcus()} * layout_.mcu_blocks()),
      interval_blocks_(int64_t{header.interval_mcus(layout_)} * layout_.mcu_blocks()),
      interval_end_block_(std::min(interval_blocks_, scan_blocks_)) {
  // A window holds up to 16 bytes for each of its own, and a row of blocks may span two windows.
  expect_heap_use(2 * 16 * std::min<uint64_t>(window_bytes(scan_blocks_), 16 * scan_blocks_));
}

void SequentialScanDecoder::stop_at_row(int end) {
  scan_blocks_ = int64_t{end} * layout_.mcus_across * layout_.mcu_blocks();
  interval_end_block_ = std::min(interval_blocks_, scan_blocks_);
}

int SequentialScanDecoder::prepare(int first, int end) {
  executor_.enter(Stage::kEntropy);
  const int64_t row_blocks = int64_t{layout_.mcus_across} * layout_.mcu_blocks();
  first_wanted_block_ = first * row_blocks;
  // Enough rows to keep the threads busy
  const int least = std::min(end, first + (executor_.threads() == 1 ? 1 : 4 * executor_.threads()));
  while (whole_blocks() < least * row_blocks &&
         fill_window(window_bytes(end * row_blocks - whole_blocks()))) {
    const int64_t rows_before = whole_blocks() / row_blocks;
    bytes_since_row_ += data_.bytes.size() - decoded_bytes_;
    decode_window();
    if (whole_blocks() / row_blocks > rows_before) bytes_since_row_ = 0;
  }
  return static_cast<int>(std::clamp<int64_t>(whole_blocks() / row_blocks, first, end));
}

/// Returns whether the window is worth decoding. Each one is kept until its row is complete, so where bytes
/// trickle in, the windows of a row must grow: one for each byte would take quadratic time.
bool SequentialScanDecoder::fill_window(size_t bytes) {
  const auto fresh = [this] { return data_.bytes.size() - decoded_bytes_; };
  return reader_.read(bytes - std::min(bytes - 1, fresh()), data_) || fresh() > bytes_since_row_ / 8;
}

int64_t SequentialScanDecoder::whole_blocks() const {
  return interval_is_whole_ || Automaton::is_between_blocks(cursor_.state) ? begun_blocks_
                                                                           : begun_blocks_ - 1;
}

/// If a window just covers the rows that are asked for, each thread makes pixels of the symbols that it has
/// decoded itself, and they need not move between caches.
size_t SequentialScanDecoder::window_bytes(int64_t blocks) const {
  if (executor_.threads() == 1) return sizes_.task_bytes;
  const size_t most = std::min<size_t>(4 * executor_.threads(), kMaxTasks) * sizes_.task_bytes;
  return std::clamp(static_cast<size_t>(1.1 * bytes_per_block_ * static_cast<double>(blocks)), most / 16,
                    most);
}

void SequentialScanDecoder::decode_window() {
  const size_t most_tasks =
      executor_.threads() == 1 ? 1 : std::min<size_t>(2 * executor_.threads(), kMaxTasks);
  const size_t tasks = std::clamp<size_t>(4 * data_.bytes.size() / sizes_.task_bytes, 1, most_tasks);
  const std::vector<size_t> first_stretches = plan_stretches(tasks);
  Window& window = recycle_window(tasks * kInterleavedStretches + 1);
  decode_stretches(tasks, window);

  const size_t earlier_passages = passages_.size();
  if (passages_.empty()) passages_.reserve(2 * kInterleavedStretches);
  const int64_t earlier_blocks = begun_blocks_;
  for (size_t i = 0; i < data_.intervals.size(); ++i) {
    if (i > 0) begin_interval(data_.intervals[i].index, false);
    const Stretch& exact = stretches_[first_stretches[i]];
    accept(*exact.track, exact.marks().front(), exact.marks().back());
    for (size_t s = first_stretches[i] + 1; s < first_stretches[i + 1]; ++s)
      join(stretches_[s], window.tracks.back());
    count_stray_bytes(data_.intervals[i]);
    const bool has_ended = i + 1 < data_.intervals.size() || data_.ended;
    if (has_ended && whole_blocks() < interval_end_block_ && std::exchange(pads_cut_mcu_, false))
      decode_cut_mcu(data_.intervals[i], window.tracks.back());
  }
  bytes_per_block_ =
      static_cast<double>(data_.bytes.size()) / static_cast<double>(begun_blocks_ - earlier_blocks + 1);
  drop_stray_symbols(window, std::span(passages_).subspan(earlier_passages));
  window.end_block = passages_.size() > earlier_passages ? passages_.back().end_block() : 0;
  if (data_.ended) begin_interval(static_cast<int>(ceil_div(scan_blocks_, interval_blocks_)), true);

  // Only the bytes that the true decoder has not finished stay.
  data_.bytes.drop_front(cursor_.bit / 8);
  cursor_.bit %= 8;
  last_block_end_ = 0;
  decoded_bytes_ = data_.bytes.size();
  data_.intervals = {{data_.intervals.back().index, 0, decoded_bytes_}};
}

SequentialScanDecoder::Window& SequentialScanDecoder::recycle_window(size_t tracks) {
  std::erase_if(passages_,
                [this](const Passage& passage) { return passage.end_block() <= first_wanted_block_; });
  const auto is_free = [this](const Window& old) { return old.end_block <= first_wanted_block_; };
  const auto old = std::ranges::find_if(windows_, is_free);
  Window& window = old != windows_.end() ? *old : windows_.emplace_back();
  window.tracks.resize(std::max(tracks, window.tracks.size()));
  for (Track& track : window.tracks) track.clear();
  return window;
}

size_t SequentialScanDecoder::Window::symbols() const {
  size_t count = 0;
  for (const Track& track : tracks) count += track.coefficients.size();
  return count;
}

size_t SequentialScanDecoder::held_symbols() const {
  size_t count = 0;
  for (const Window& window : windows_) count += window.symbols();
  return count;
}

/// Stray bytes before restart markers decode to symbols too. Without this, the few true ones among them could
/// keep any number of windows in memory.
void SequentialScanDecoder::drop_stray_symbols(Window& window, std::span<Passage> passages) const {
  size_t kept = 0;
  for (const Passage& passage : passages) kept += passage.end.symbols - passage.begin.symbols;
  if (kept == 0 || 4 * kept > window.symbols()) return;
  std::vector<Track> compact(1);
  for (Passage& passage : passages) {
    const int64_t end_block = passage.end_block();
    compact[0].append(*passage.track, passage.begin, passage.end, layout_.mcu_blocks());
    passage.track = compact.data();
    passage.block_offset = end_block - passage.end.blocks;
  }
  window.tracks = std::move(compact);
}

/// Returns the index of each interval's first stretch, and then the number of stretches.
std::vector<size_t> SequentialScanDecoder::plan_stretches(size_t tasks) {
  const size_t share = std::max(sizes_.least_bytes, data_.bytes.size() / (tasks * kInterleavedStretches));
  const auto bit_at = [](size_t byte) { return static_cast<uint32_t>(8 * byte); };
  std::vector<size_t> first_stretches;
  first_stretches.reserve(data_.intervals.size() + 1);
  stretches_.clear();
  stretches_.reserve(tasks * kInterleavedStretches);
  for (const auto& [index, begin, end] : data_.intervals) {
    first_stretches.push_back(stretches_.size());
    const size_t count = std::max<size_t>(1, (end - begin + share / 2) / share);
    for (size_t s = 0; s < count; ++s) {
      const size_t offset = (end - begin) * s / count;
      const Cursor start = {bit_at(begin + offset - std::min(offset, sizes_.run_up_bytes)), 0};
      stretches_.push_back({.start = stretches_.empty() ? cursor_ : start,
                            .limit = bit_at(begin + (end - begin) * (s + 1) / count),
                            .run_up_limit = s == 0 ? 0 : bit_at(begin + offset)});
    }
  }
  first_stretches.push_back(stretches_.size());
  return first_stretches;
}

void SequentialScanDecoder::decode_stretches(size_t tasks, Window& window) {
  executor_.run(static_cast<int>(tasks), [&](size_t task, int /*worker*/) {
    const size_t first = stretches_.size() * task / tasks;
    const size_t end = stretches_.size() * (task + 1) / tasks;
    const auto tracks = std::span(window.tracks).subspan(task * kInterleavedStretches, kInterleavedStretches);
    decode_(*automaton_, data_.bytes.data(), std::span(stretches_).subspan(first, end - first), tracks);
  });
}

/// Runs the true decoder on to marks of the guessing one, ever further apart, until they agree.
void SequentialScanDecoder::join(const Stretch& guessed, Track& bridge) {
  const std::span<const Mark> marks = guessed.marks();
  size_t next =
      std::ranges::lower_bound(marks, cursor_.bit, {}, [](const Mark& mark) { return mark.cursor.bit; }) -
      marks.begin();
  for (size_t stride = 1; next < marks.size(); next += stride, stride *= 2) {
    if (cursor_.bit < marks[next].cursor.bit) run_on(marks[next].cursor.bit, bridge);
    if (cursor_ == marks[next].cursor) {
      ++joins_.made;
      return accept(*guessed.track, marks[next], marks.back());
    }
  }
  ++joins_.failed;
  run_on(guessed.limit, bridge);
}

void SequentialScanDecoder::run_on(uint32_t limit, Track& bridge) {
  Stretch stretch{.start = cursor_, .limit = limit};
  decode_(*automaton_, data_.bytes.data(), {&stretch, 1}, {&bridge, 1});
  accept(bridge, stretch.marks().front(), stretch.marks().back());
}

void SequentialScanDecoder::accept(const Track& track, const Mark& begin, Mark end) {
  cursor_ = end.cursor;
  if (interval_is_whole_) return;
  // Whatever follows the interval's last block is padding or stray bytes.
  const int64_t due = interval_end_block_ - begun_blocks_;
  if (end.blocks - begin.blocks > due) {
    end.blocks = begin.blocks + static_cast<uint32_t>(due);
    end.symbols = track.block_starts[end.blocks];
    interval_is_whole_ = true;
    last_block_end_ = bit_of_symbol(track, end.symbols);
  }
  if (end.symbols == begin.symbols) return;
  const auto invalid = std::ranges::lower_bound(track.invalid, begin.symbols);
  if (invalid != track.invalid.end() && *invalid < end.symbols) {
    diagnostics_.faults.has_invalid_code = true;
    diagnostics_.add_damage(ErrorKind::kInvalid,
                            "the picture's data is damaged: it holds an invalid Huffman code");
  }
  Passage& passage = passages_.emplace_back(Passage{&track, begin, end, begun_blocks_ - begin.blocks, {}});
  const PerComponent<int16_t> sums = passage.predictors_at(layout_, begin.blocks);
  for (int c = 0; c < kMaxComponents; ++c)
    passage.dc_offsets[c] = static_cast<int16_t>(predictors_[c] - sums[c]);
  predictors_ = passage.predictors_at(layout_, end.blocks);
  begun_blocks_ = passage.end_block();
}

void SequentialScanDecoder::decode_cut_mcu(const ScanData::Interval& interval, Track& bridge) {
  // Enough bits to reach the first symbol after any MCU
  const auto limit = static_cast<uint32_t>((layout_.mcu_blocks() + 1) * 64 * step::kMaxBits);
  Bytes padded(data_.bytes.data() + cursor_.bit / 8, data_.bytes.data() + interval.end);
  padded.resize(limit / 8 + kScanPadding);
  Stretch stretch{.start = {cursor_.bit % 8, cursor_.state}, .limit = limit};
  decode_(*automaton_, padded.data(), {&stretch, 1}, {&bridge, 1});

  const Mark begin = stretch.marks().front();
  const int64_t end_block = (whole_blocks() / layout_.mcu_blocks() + 1) * layout_.mcu_blocks();
  const auto blocks = static_cast<uint32_t>(begin.blocks + end_block - begun_blocks_);
  accept(bridge, begin, {{cursor_.bit, 0}, bridge.block_starts[blocks], blocks});
  diagnostics_.faults.has_short_interval = true;
  data_.report_loss(diagnostics_, &interval == &data_.intervals.back());
}

/// Where a symbol of the latest window begins. Only marks know their bits, so this decodes again from the
/// last one before it, up to limits that close in on the symbol.
uint32_t SequentialScanDecoder::bit_of_symbol(const Track& track, uint32_t symbol) const {
  const Mark* const after =
      std::ranges::upper_bound(track.marks.data(), track.marks.end(), symbol, {}, &Mark::symbols);
  const Mark before = after[-1];
  uint32_t low = before.cursor.bit;
  Track scratch;
  for (uint32_t high = after->cursor.bit; low < high;) {
    Stretch stretch{.start = before.cursor, .limit = low + (high - low) / 2};
    scratch.clear();
    decode_(*automaton_, data_.bytes.data(), {&stretch, 1}, {&scratch, 1});
    if (before.symbols + scratch.coefficients.size() < symbol) {
      low = stretch.limit + 1;
    } else {
      high = stretch.limit;
    }
  }
  return low;
}

/// Of an interval that goes on in the next window, the bytes that stay for that window are left to it. No
/// window follows the scan's last block.
void SequentialScanDecoder::count_stray_bytes(const ScanData::Interval& interval) {
  if (whole_blocks() < interval_end_block_) return;
  const size_t first = ceil_div(interval_is_whole_ ? last_block_end_ : cursor_.bit, 8U);
  const bool ends_scan = interval_end_block_ == scan_blocks_;
  const bool goes_on = &interval == &data_.intervals.back() && !data_.ended && !ends_scan;
  const size_t end = goes_on ? cursor_.bit / 8 : interval.end;
  diagnostics_.faults.add_stray_bytes(end - std::min(first, end), interval.index, ends_scan);
}

/// Blocks that no passage covers stay zero, which is mid-grey.
void SequentialScanDecoder::begin_interval(int index, bool at_end) {
  const int64_t first_block = std::min(index * interval_blocks_, scan_blocks_);
  if (whole_blocks() < first_block) {
    diagnostics_.faults.has_short_interval = true;
    data_.report_loss(diagnostics_, at_end);
  }
  cursor_.state = 0;
  begun_blocks_ = first_block;
  interval_end_block_ = std::min(first_block + interval_blocks_, scan_blocks_);
  interval_is_whole_ = false;
  predictors_ = {};
}

McuRun SequentialScanDecoder::run(int mcu_x, int mcu_y, int mcus, Buffer<CoefficientBlock>& scratch) const {
  executor_.enter(Stage::kEntropy);
  const int64_t first = (int64_t{mcu_y} * layout_.mcus_across + mcu_x) * layout_.mcu_blocks();
  const int64_t end = first + mcus * layout_.mcu_blocks();
  scratch.resize(end - first);
  std::memset(scratch.data(), 0, scratch.size() * sizeof(CoefficientBlock));

  auto passage = std::ranges::upper_bound(passages_, first, {}, &Passage::end_block);
  for (; passage != passages_.end() && passage->first_block() <= end; ++passage)
    passage->write_blocks(layout_, first, end, scratch.data());

  McuRun run{.grids = {}, .mcus = mcus};
  for (int b = 0; b < layout_.mcu_blocks(); ++b) {
    const auto [component, x, y] = layout_.blocks[b];
    if (x == 0 && y == 0)
      run.grids[component] = {&scratch[b], layout_.mcu_blocks(), layout_.sampling[component].across};
  }
  return run;
}

}  // namespace octile::codec
