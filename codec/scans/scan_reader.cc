#include "codec/scans/scan_reader.h"

#include <algorithm>

namespace octile::codec {

void ScanData::report_loss(Findings& findings, bool at_end) const {
  if (cut_short && at_end)
    return findings.add_damage(ErrorKind::kTruncated,
                               "the file is cut short, and part of the picture is missing");
  findings.add_damage(ErrorKind::kInvalid, "part of the picture's data is missing or damaged");
}

ScanReader::ScanReader(Parser& parser, const ScanLayout& layout, Isa isa)
    : input_(parser.input()),
      stuffer_(stuffer_for(isa)),
      intervals_(ceil_div(layout.mcus(), parser.scan().interval_mcus(layout))) {}

void ScanReader::read(size_t count, ScanData& data) {
  constexpr size_t kStepBytes = 64 << 10;
  const size_t start = input_.position();
  while (!data.ended && input_.position() - start < count) {
    const std::span<const uint8_t> ahead = input_.peek(2);
    if (ahead.empty() || (ahead.size() == 1 && ahead[0] == 0xFF)) {
      data.ended = data.cut_short = true;
    } else if (ahead[0] == 0xFF && ahead[1] != 0) {
      pass_marker(ahead[1], data);
    } else {
      const size_t step =
          std::min(ahead.size(), std::clamp<size_t>(count - (input_.position() - start), 2, kStepBytes));
      const auto [from, to] =
          stuffer_.unstuff(ahead.data(), ahead.data() + step, data.bytes.room(step + kScanPadding));
      input_.skip(from - ahead.data());
      if (!discarding_) data.bytes.commit(to);
      data.interrupted |= discarding_;
      data.intervals.back().end = data.bytes.size();
      last_marker_ = 0;
    }
  }
  std::fill_n(data.bytes.room(kScanPadding), kScanPadding, 0);
}

/// Damage can swallow a restart marker, change its number or make up a marker. The next marker tells which.
void ScanReader::pass_marker(int code, ScanData& data) {
  if (code == 0xFF) return input_.skip(1);                                      // A fill byte
  if (code == last_marker_ && marker::is_restart(code)) return input_.skip(2);  // Doubled
  last_marker_ = code;
  const int index = data.intervals.back().index;
  const auto lost_before = [index](int restart) { return (restart - marker::kRst0 - index) & 7; };
  int lost = 0;
  discarding_ = false;
  if (index + 1 == intervals_ || code == marker::kSos) {
    data.ended = true;
  } else if (!marker::is_restart(code) || lost_before(code) != 0) {
    const std::optional<int> next = following_marker();
    const bool restart_follows = next && marker::is_restart(*next);
    if (!marker::is_restart(code)) {
      discarding_ = restart_follows || code < marker::kSof0;
      data.ended = !discarding_;
    } else if (restart_follows && lost_before(*next) == 0) {
      discarding_ = true;
    } else if (!restart_follows || lost_before(*next) != 1) {
      lost = index + 1 + lost_before(code) < intervals_ ? lost_before(code) : 0;
    }
  }
  if (data.ended) return;
  input_.skip(2);
  if (!discarding_) data.intervals.push_back({index + 1 + lost, data.bytes.size(), data.bytes.size()});
}

std::optional<int> ScanReader::following_marker() {
  constexpr size_t kLookAhead = 1 << 20;
  std::span<const uint8_t> ahead = input_.peek(kLookAhead);
  ahead = ahead.first(std::min(ahead.size(), kLookAhead)).subspan(2);
  const std::optional<size_t> at = find_marker(ahead);
  return at ? std::optional<int>(ahead[*at + 1]) : std::nullopt;
}

}  // namespace octile::codec
