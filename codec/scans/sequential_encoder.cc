#include "codec/scans/sequential_encoder.h"

#include <algorithm>

namespace octile::codec {
namespace {

constexpr int kBandBlocks = 3000;    // Their tokens stay in the second-level cache.
constexpr int kBandsPerThread = 32;  // Between two joins

}  // namespace

SequentialScanEncoder::SequentialScanEncoder(const Header& header, Scan scan, const FileLayout& file,
                                             Writer& writer, Executor& executor)
    : header_(header),
      scan_(std::move(scan)),
      layout_(Frame(header), scan_.components),
      choice_(file.huffman),
      restart_rows_(file.restart_mcus(layout_) / layout_.mcus_across),
      writer_(writer),
      executor_(executor),
      tokenize_(tokenize_for(executor.isa())),
      bit_writer_(bit_writer_for(executor.isa())),
      workers_(executor.threads()) {
  if (choice_ == HuffmanChoice::kOptimal) {
    for (Worker& worker : workers_) worker.histogram = std::make_unique<Histogram>();
    return;
  }
  may_lack_codes_ = file.given && file.given->huffman != standard_huffman_tables();
  start_scan(fixed_scan_tables(file, scan_), !may_lack_codes_);
}

void SequentialScanEncoder::start_scan(const ScanTables& tables, bool are_standard) {
  writer_.begin_scan(header_, scan_, tables, restart_rows_ * layout_.mcus_across);
  ids_ = tables.ids;
  if (!are_standard) own_book_ = std::make_unique<CodeBook>(tables.tables);
  book_ = are_standard ? &standard_code_book() : own_book_.get();
}

void SequentialScanEncoder::write_bits(const Tokens& tokens, BitString& bits) const {
  if (may_lack_codes_) book_->require_codes(tokens);
  bit_writer_.write(tokens, *book_, bits);
}

void SequentialScanEncoder::add_rows(int count, const RunSource& source) {
  const int threads = executor_.threads();
  const int end = next_row_ + count;
  const int band_rows = std::clamp(kBandBlocks / (layout_.mcus_across * layout_.mcu_blocks()), 1,
                                   std::max(1, threads == 1 ? count : count / (16 * threads)));
  while (next_row_ < end) {
    // With standard tables the bands are written at once, and their memory serves again.
    const size_t first = book_ ? 0 : bands_.size();
    int added = 0;
    for (; next_row_ < end && added < (threads == 1 ? 1 : kBandsPerThread * threads); ++added) {
      Band& band = first + added < bands_.size() ? bands_[first + added] : bands_.emplace_back();
      band.first_row = next_row_++;
      while (next_row_ < std::min(end, band.first_row + band_rows) && !restarts_at(next_row_)) ++next_row_;
      band.end_row = next_row_;
    }
    add_round(first, added, source);
  }
}

void SequentialScanEncoder::add_round(size_t first, int count, const RunSource& source) {
  const auto make = [&](int task, int worker) {
    tokenize_band(bands_[first + task], task == 0, source, worker);
  };
  const auto collect = [&](int task) {
    Band& band = bands_[first + task];
    link_head(band);
    book_ ? join(band) : workers_[0].histogram->add(band.head);
  };
  if (count > 1) return executor_.run_and_collect(count, make, collect);
  make(0, 0);
  collect(0);
}

void SequentialScanEncoder::tokenize_band(Band& band, bool leads_round, const RunSource& source, int worker) {
  Tokens& tokens = book_ ? workers_[worker].tokens : band.body;
  tokens.resize(0);
  // Bands that are kept get a little more room than the worker's last one needed, so that few must move.
  if (!book_) tokens.reserve(workers_[worker].last_band_tokens * 5 / 4);
  band.head.resize(0);
  band.body_bits.clear();
  DcPredictors predictors = leads_round && !restarts_at(band.first_row) ? predictors_ : DcPredictors{};
  for (int mcu_y = band.first_row; mcu_y < band.end_row; ++mcu_y) {
    for (int mcu_x = 0; mcu_x < layout_.mcus_across; mcu_x += kRunMcus) {
      McuRun run = source(mcu_x, mcu_y, std::min(kRunMcus, layout_.mcus_across - mcu_x), worker);
      executor_.enter(Stage::kEntropy);
      if (!leads_round && mcu_y == band.first_row && mcu_x == 0) {
        for (const int c : scan_.components) band.first_dc[c] = run.grids[c].first->zigzag[0];
        tokenize_({run.grids, 1}, layout_, ids_, predictors, band.head);
        run.drop_front(1);
      }
      tokenize_(run, layout_, ids_, predictors, tokens);
      if (book_) {
        write_bits(tokens, leads_round ? joined_ : band.body_bits);
        tokens.resize(0);
      }
    }
  }
  band.last_dc = predictors;
  if (book_) return;
  workers_[worker].histogram->add(tokens);
  workers_[worker].last_band_tokens = tokens.size();
}

/// Corrects the first DC difference of each component, which was taken from zero.
void SequentialScanEncoder::link_head(Band& band) {
  if (restarts_at(band.first_row)) predictors_ = {};
  auto block = layout_.blocks.begin();
  for (size_t i = 0; i < band.head.size(); ++i) {
    const int slot = band.head.symbols[i] >> 8;
    if (class_of_slot(slot) != TableClass::kDc) continue;
    const auto [c, x, y] = *block++;
    if (x != 0 || y != 0) continue;
    const Magnitude difference(band.first_dc[c] - predictors_[c]);
    band.head.symbols[i] = token_symbol(slot, difference.size);
    band.head.bits[i] = difference.bits;
  }
  predictors_ = band.last_dc;
}

void SequentialScanEncoder::join(const Band& band) {
  write_bits(band.head, joined_);
  bit_writer_.append(band.body_bits, joined_);
  const bool last = band.end_row == layout_.mcus_down;
  if (last || restarts_at(band.end_row)) joined_.pad();
  writer_.put_entropy_coded(joined_.bytes.span());
  joined_.bytes.clear();
  if (!last && restarts_at(band.end_row)) writer_.put_restart(band.end_row / restart_rows_ - 1);
}

void SequentialScanEncoder::finish() {
  if (choice_ == HuffmanChoice::kStandard) return;
  executor_.enter(Stage::kEntropy);
  for (size_t worker = 1; worker < workers_.size(); ++worker)
    workers_[0].histogram->add(*workers_[worker].histogram);
  start_scan({.tables = workers_[0].histogram->optimal_tables()}, false);

  const size_t round = executor_.threads() == 1 ? 1 : kBandsPerThread * executor_.threads();
  for (size_t first = 0; first < bands_.size(); first += round) {
    const std::span<Band> bands = std::span(bands_).subspan(first, std::min(round, bands_.size() - first));
    for (size_t i = 0; i < bands.size() && first > 0; ++i) {
      bands[i].body_bits = std::move(bands_[first - round + i].body_bits);
      bands[i].body_bits.clear();
    }
    executor_.run_and_collect(
        static_cast<int>(bands.size()),
        [&](int task, int /*worker*/) {
          // Rounds here need not be those in which the bands were made.
          Band& band = bands[task];
          write_bits(band.body, task == 0 && band.head.size() == 0 ? joined_ : band.body_bits);
        },
        [&](int task) { join(bands[task]); });
  }
}

}  // namespace octile::codec
