#include "codec/markers/parser.h"

#include <algorithm>

#include "codec/markers/coding_tables.h"
#include "codec/metadata/formats/loose_thumbnail.h"
#include "codec/metadata/segments.h"

namespace octile::codec {
namespace {

[[noreturn]] void refuse(const std::string& what) {
  throw SyntaxError(ErrorKind::kUnsupported, "this is " + what + ", which Octile does not decode");
}

void check_progression(const Scan& scan, const Fields& fields) {
  constexpr int kMaxLowBit = 13;
  const bool band_is_legal = scan.first == 0
                                 ? scan.last == 0
                                 : scan.first <= scan.last && scan.last < 64 && scan.components.size() == 1;
  fields.require(band_is_legal, "has an illegal range of coefficients");
  fields.require(
      scan.low_bit <= kMaxLowBit && (scan.previous_bit == 0 || scan.previous_bit == scan.low_bit + 1),
      "has illegal bit positions");
}

}  // namespace

Parser::Parser(Input input, bool strict) : input_(std::move(input)), diagnostics_(strict) {
  for (auto& bits : low_bits_) bits.fill(kNoBitsYet);
  read_header();
}

/// Returns false if it has to wait.
bool Parser::read_header() {
  if (state_ == State::kStartMarker) {
    if (input_.awaits(2)) return false;
    const std::span<const uint8_t> start = input_.peek(2);
    if (start.empty()) throw Error(ErrorKind::kTruncated, "the file is empty");
    if (start.size() < 2 || start[0] != 0xFF || start[1] != marker::kSoi) {
      throw Error(ErrorKind::kInvalid, "this is not a JPEG file");
    }
    input_.skip(2);
    state_ = State::kHeader;
  }
  if (state_ == State::kHeader) {
    const Reached reached = read_up_to_scan();
    if (reached == Reached::kWaiting) return false;
    if (saw_end_marker_) throw Error(ErrorKind::kInvalid, "the file holds no picture");
    if (reached == Reached::kEnd)
      throw Error(ErrorKind::kTruncated, "the file ends before the picture begins");
    state_ = State::kLateHeight;
  }
  if ((header_.height == 0 || header_.height == kMaxSide) && !find_late_height()) return false;
  state_ = State::kScans;
  leading_segments_ = segments_.size();
  header_.restart_interval = scan_.tables.restart_interval;
  header_.color_space = color_space_of(segments_, header_.components);
  header_.metadata = read_metadata(segments_, header_.color_space, diagnostics_.report.warnings);
  return true;
}

Parser::Reached Parser::advance() {
  if (!has_header()) return read_header() ? Reached::kScan : Reached::kWaiting;
  if (state_ == State::kScans) {
    std::optional<SyntaxError> fault;
    try {
      if (const Reached reached = read_up_to_scan(); reached != Reached::kEnd) return reached;
    } catch (const SyntaxError& error) {
      fault = error;
    }
    state_ = saw_end_marker_ || (saw_next_picture_ && is_complete()) ? State::kTrailer : State::kStopped;
    conclude(fault);
  }
  const size_t passed = state_ == State::kTrailer || input_.takes_pushes() ? input_.skip_all() : 0;
  if (state_ == State::kTrailer) diagnostics_.report.trailing_bytes += passed;
  return Reached::kEnd;
}

void Parser::skip_to_end() {
  while (next_scan()) {
  }
}

Parser Parser::fork() {
  Parser copy(input_.peek_all());
  copy.header_.process = header_.process;
  copy.header_.arithmetic = header_.arithmetic;
  copy.header_.components = header_.components;
  copy.scan_ = scan_;
  copy.low_bits_ = low_bits_;
  copy.scanned_ = scanned_;
  return copy;
}

bool Parser::is_complete() const {
  return std::all_of(low_bits_.begin(), low_bits_.begin() + header_.components.size(),
                     [](const auto& bits) { return bits == std::array<int8_t, 64>{}; });
}

void Parser::conclude(const std::optional<SyntaxError>& fault) {
  // Some encoders write no end marker, but none writes half of one.
  if (!fault && !saw_end_marker_ && !saw_next_picture_ && input_.ends_in_half_a_marker()) {
    diagnostics_.add_damage(ErrorKind::kTruncated, "the file is cut short in the middle of a marker");
  }
  // Any marker ends arithmetic data without a failure, so only the fault that follows shows a false one.
  if (is_complete() && !(fault && header_.arithmetic)) return;
  if (fault) {
    diagnostics_.add_damage(fault->kind(), fault->what());
  } else if (!saw_end_marker_ || header_.process != Process::kProgressive) {
    // A progressive script may leave out what it likes, provided that the file then ends properly.
    diagnostics_.add_damage(ErrorKind::kTruncated, "the file ends before its last scan");
  }
}

Parser::Reached Parser::read_up_to_scan() {
  for (;;) {
    if (!pass_loose_thumbnail()) return Reached::kWaiting;
    const std::optional<int> code = peek_marker();
    if (!code) return input_.has_ended() ? Reached::kEnd : Reached::kWaiting;
    saw_end_marker_ = *code == marker::kEoi;
    saw_next_picture_ = *code == marker::kSoi && !header_.components.empty();
    if (saw_next_picture_) return Reached::kEnd;
    if (!marker::has_payload(*code)) {
      input_.skip(2);
      if (saw_end_marker_) return Reached::kEnd;
      continue;
    }
    const size_t offset = input_.position();
    const std::optional<std::span<const uint8_t>> payload = read_payload();
    if (!payload) return Reached::kWaiting;
    read_segment(*code, *payload, offset);
    if (*code == marker::kSos) return Reached::kScan;
  }
}

/// Looks for one at the first place before the frame header where no segment starts, or where one has ended
/// too early. Returns false if it has to wait.
bool Parser::pass_loose_thumbnail() {
  if (sought_thumbnail_ || !header_.components.empty()) return true;
  std::span<const uint8_t> bytes = input_.peek(2);
  for (; bytes.size() >= 2 && bytes[0] == 0xFF && bytes[1] == 0xFF; bytes = input_.peek(2)) input_.skip(1);
  if (bytes.size() < 2) return input_.has_ended();
  if (bytes[0] == 0xFF && marker::has_payload(bytes[1]) && !segment_ended_early_) return true;
  if (input_.awaits(kThumbnailLookAhead)) return false;
  sought_thumbnail_ = true;
  const size_t length = length_of_loose_thumbnail(input_.peek(kThumbnailLookAhead));
  input_.skip(length);
  if (length > 0) diagnostics_.report.warnings.emplace_back("a damaged segment of metadata is dropped");
  return true;
}

/// Passes over anything else: fill bytes, stray bytes, entropy-coded data, restart markers and unassigned
/// codes.
std::optional<int> Parser::peek_marker() {
  for (std::span<const uint8_t> bytes = input_.peek(2); bytes.size() >= 2; bytes = input_.peek(2)) {
    const std::optional<size_t> at = find_marker(bytes);
    if (at && bytes[*at + 1] >= marker::kSof0 && !marker::is_restart(bytes[*at + 1])) {
      input_.skip(*at);
      return bytes[*at + 1];
    }
    input_.skip(at ? *at + 2 : bytes.size() - 1);
  }
  return std::nullopt;
}

/// Passes over the segment that the input is at, unless some of it has yet to arrive.
std::optional<std::span<const uint8_t>> Parser::read_payload() {
  constexpr size_t kMarkerAndLength = 4;
  std::span<const uint8_t> bytes = input_.peek(kMarkerAndLength);
  const size_t length = 2 + (bytes.size() < kMarkerAndLength ? 2 : std::max(2, bytes[2] << 8 | bytes[3]));
  if (input_.awaits(length)) return std::nullopt;
  bytes = input_.peek(length);
  if (bytes.size() < length)
    throw SyntaxError(ErrorKind::kTruncated, "the file ends in the middle of a header");
  input_.skip(length);
  return bytes.subspan(kMarkerAndLength, length - kMarkerAndLength);
}

void Parser::read_segment(int code, std::span<const uint8_t> payload, size_t offset) {
  if (code == marker::kSos) read_scan_header(Fields("scan header", payload));
  if (code == marker::kDqt) read_quant_tables(payload, scan_.tables);
  if (code == marker::kDht) read_huffman_tables(payload, scan_.tables);
  if (code == marker::kDac) read_conditioning(payload, scan_.tables);
  if (code == marker::kDri) read_restart_interval(payload, scan_.tables);
  if (code == marker::kDhp) refuse("a hierarchical JPEG");
  if (code == marker::kSofJpegLs) refuse("JPEG-LS");
  if (marker::is_frame(code)) read_frame_header(code, Fields("frame header", payload));
  if (!marker::is_application(code) && code != marker::kCom) return;
  if (segments_.size() == kMaxSegments) {
    throw Error(ErrorKind::kOverLimit, "the file has more than " + std::to_string(kMaxSegments) +
                                           " segments of metadata, which is the limit");
  }
  if (code == marker::kApp0 + 1) segment_ended_early_ = ends_inside_thumbnail(payload);
  segments_.push_back({code, Bytes(payload.begin(), payload.end()), offset});
}

void Parser::read_frame_header(int code, Fields fields) {
  if ((code & marker::kSofDifferential) != 0) refuse("a hierarchical JPEG");
  if ((code & 3) == marker::kSofLossless) refuse("a lossless JPEG");
  fields.require(header_.components.empty(), "comes twice");
  header_.arithmetic = (code & marker::kSofArithmetic) != 0;
  header_.process = static_cast<Process>(code & 3);
  header_.precision = fields.byte();
  header_.height = fields.word();
  header_.width = fields.word();
  const int count = fields.byte();
  fields.require(header_.precision == 8 || header_.precision == 12,
                 "gives a precision other than 8 or 12 bits");
  fields.require(header_.width > 0 && count > 0, "describes an empty picture");
  if (count == 2 || count > kMaxComponents) refuse("a JPEG of " + std::to_string(count) + " components");
  header_.components.reserve(count);
  for (int c = 0; c < count; ++c) {
    const int id = fields.byte();
    const auto [across, down] = fields.nibbles();
    const int table = fields.byte();
    fields.require(std::min(across, down) >= 1 && std::max(across, down) <= kMaxSampling,
                   "has a sampling factor outside 1 to 4");
    fields.require(table < kTableIds, "names a quantisation table over 3");
    header_.components.push_back({id, across, down, table, {}});
  }
}

void Parser::read_scan_header(Fields fields) {
  fields.require(!header_.components.empty(), "comes before any frame header");
  const size_t count = fields.byte();
  fields.require(count >= 1 && count <= header_.components.size(), "has a wrong number of components");
  Fields selectors("scan header", fields.bytes(2 * count));
  Scan& scan = scan_.scan = {};
  if (header_.process == Process::kProgressive) {  // Some phones write nonsense here in sequential files.
    scan.first = fields.byte();
    scan.last = fields.byte();
    const auto [previous, low] = fields.nibbles();
    scan.previous_bit = previous;
    scan.low_bit = low;
  }
  scan.components.reserve(count);
  for (size_t i = 0; i < count; ++i) {
    const int c = match_component(selectors.byte(),
                                  count == header_.components.size() ? static_cast<int>(i) : -1, scan);
    fields.require(c >= 0, "names a component that the frame lacks");
    const auto [dc_id, ac_id] = selectors.nibbles();
    const bool uses_dc = scan.first == 0 && scan.previous_bit == 0;
    scan_.dc_ids[c] = uses_dc ? dc_id : 0;
    scan_.ac_ids[c] = scan.last > 0 ? ac_id : 0;
    fields.require(scan_.dc_ids[c] < kTableIds && scan_.ac_ids[c] < kTableIds, "names a table over 3");
    fields.require(header_.arithmetic || ((!uses_dc || scan_.dc_table(c).is_prefix_code()) &&
                                          (scan.last == 0 || scan_.ac_table(c).is_prefix_code())),
                   "names a Huffman table with too many codes");
    scan.components.push_back(c);
  }
  if (header_.process == Process::kProgressive) check_progression(scan, fields);
  accept_scan(fields);
}

/// Ids are only labels. Of several components with this one, the first that is due for such a scan is meant;
/// if none has it, the one at the same `place` in the frame (−1 if the scan has fewer). Returns −1 for no
/// match.
int Parser::match_component(int id, int place, const Scan& scan) const {
  const auto is_taken = [&scan](int c) { return std::ranges::count(scan.components, c) > 0; };
  const int due = scan.previous_bit > 0 ? scan.previous_bit : kNoBitsYet;
  int match = -1;
  for (int c = 0; c < static_cast<int>(header_.components.size()); ++c) {
    if (header_.components[c].id != id || is_taken(c)) continue;
    if (low_bits_[c][scan.first % 64] == due) return c;
    if (match < 0) match = c;
  }
  return match < 0 && !is_taken(place) ? place : match;
}

/// A component keeps the quantisation table that is in force at its first scan (B.2.2).
void Parser::accept_scan(const Fields& fields) {
  for (int c = 0; c < static_cast<int>(header_.components.size()); ++c) {
    if (scanned_[c]) continue;
    const std::optional<QuantTable>& table = scan_.tables.quant[header_.components[c].quant_table_index];
    fields.require(table || std::ranges::count(scan_.scan.components, c) == 0,
                   "needs a quantisation table that is missing");
    if (table) header_.components[c].quant_table = *table;
  }
  for (const int c : scan_.scan.components) {
    scanned_[c] = true;
    std::fill(low_bits_[c].begin() + scan_.scan.first, low_bits_[c].begin() + scan_.scan.last + 1,
              scan_.scan.low_bit);
  }
}

/// Scanners learn the height last, and put it in a DNL segment after the first scan (B.2.5). Returns false if
/// it has to wait.
bool Parser::find_late_height() {
  constexpr size_t kDnlBytes = 6;
  std::span<const uint8_t> rest = input_.peek_all().subspan(searched_for_height_);
  std::optional<size_t> at = find_marker(rest);
  for (; at && marker::is_restart(rest[*at + 1]); at = find_marker(rest)) rest = rest.subspan(*at + 2);
  // The last byte may be the first half of a marker.
  rest = at ? rest.subspan(*at) : rest.last(std::min<size_t>(rest.size(), 1));
  searched_for_height_ = input_.peek_all().size() - rest.size();
  const bool is_dnl = at && rest[1] == marker::kDnl;
  if ((!at || (is_dnl && rest.size() < kDnlBytes)) && !input_.has_ended()) return false;
  if (is_dnl && rest.size() >= kDnlBytes) header_.height = rest[4] << 8 | rest[5];
  if (header_.height == 0) throw Error(ErrorKind::kInvalid, "the file never gives the picture's height");
  return true;
}

}  // namespace octile::codec
