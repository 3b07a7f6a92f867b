#include "codec/entropy/bytes/scan_reader.h"

#include <algorithm>

#include "codec/frame/marker.h"

namespace octile::codec {

void ScanData::report_loss(Diagnostics& diagnostics, bool at_end) const {
  if (cut_short && at_end)
    return diagnostics.add_damage(ErrorKind::kTruncated,
                                  "the file is cut short, and part of the picture is missing");
  diagnostics.add_damage(ErrorKind::kInvalid, "part of the picture's data is missing or damaged");
}

ScanReader::ScanReader(Input& input, const ScanHeader& header, const ScanLayout& layout, Isa isa)
    : input_(input),
      stuffer_(stuffer_for(isa)),
      intervals_(ceil_div(layout.mcus(), header.interval_mcus(layout))) {}

bool ScanReader::read(size_t count, ScanData& data) {
  constexpr size_t kStepBytes = 64 << 10;
  const size_t start = input_.position();
  bool waits = false;
  while (!data.ended && !waits && input_.position() - start < count) {
    const std::span<const uint8_t> ahead = input_.peek(2);
    if (ahead.empty() || (ahead.size() == 1 && ahead[0] == 0xFF)) {
      waits = !input_.has_ended();
      data.ended = data.cut_short = !waits;
    } else if (ahead[0] == 0xFF && ahead[1] != 0) {
      waits = !pass_marker(ahead[1], data);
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
  return !waits;
}

/// Damage can swallow a restart marker, change its number or make up a marker. The next marker tells which.
/// Returns false if it has to wait for that one.
bool ScanReader::pass_marker(int code, ScanData& data) {
  const bool is_fill_byte = code == 0xFF;
  if (is_fill_byte || (code == last_marker_ && marker::is_restart(code))) {  // Or a doubled marker
    input_.skip(is_fill_byte ? 1 : 2);
    return true;
  }
  const int index = data.intervals.back().index;
  const auto lost_before = [index](int restart) { return (restart - marker::kRst0 - index) & 7; };
  int lost = 0;
  discarding_ = false;
  if (index + 1 == intervals_ || code == marker::kSos) {
    data.ended = true;
  } else if (!marker::is_restart(code) || lost_before(code) != 0) {
    const auto [is_known, next] = following_marker();
    if (!is_known) return false;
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
  last_marker_ = code;
  if (data.ended) return true;
  input_.skip(2);
  if (!discarding_) data.intervals.push_back({index + 1 + lost, data.bytes.size(), data.bytes.size()});
  return true;
}

ScanReader::NextMarker ScanReader::following_marker() {
  constexpr size_t kLookAhead = 1 << 20;
  std::span<const uint8_t> ahead = input_.peek(kLookAhead);
  ahead = ahead.first(std::min(ahead.size(), kLookAhead));
  const size_t from = std::max(searched_to_, input_.position() + 2) - input_.position();
  if (const std::optional<size_t> at = find_marker(ahead.subspan(from))) return {true, ahead[from + *at + 1]};
  searched_to_ = input_.position() + ahead.size() - 1;
  return {!input_.awaits(kLookAhead), std::nullopt};
}

}  // namespace octile::codec
