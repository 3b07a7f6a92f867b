// The structure of a file (T.81 annex B). Sizes and tables are checked here, once, so that the stages that
// follow can rely on them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codec/base/diagnostics.h"
#include "codec/base/input.h"
#include "codec/frame/scan_header.h"
#include "codec/markers/fields.h"
#include "codec/metadata/segment.h"

namespace octile::codec {

/// Each application segment or comment takes memory, however short it is. Real files have a few hundred at
/// most.
inline constexpr size_t kMaxSegments = 65536;

/// Reads as far as its input has arrived, and goes on from there when it is called again.
class Parser {
 public:
  enum class Reached {
    kScan,     ///< The input is at the scan's data.
    kEnd,      ///< Of the picture. The diagnostics are complete, but for trailing bytes yet to be pushed.
    kWaiting,  ///< For bytes to be pushed
  };

  /// Reads up to the data of the first scan, or as near to it as the input has come.
  Parser(Input input, bool strict);

  /// Whether the first scan has been reached. Until then the header is incomplete.
  bool has_header() const { return state_ >= State::kScans; }

  const Header& header() const { return header_; }
  const ScanHeader& scan() const { return scan_; }
  const std::vector<Segment>& segments() const { return segments_; }
  /// Those before the first scan, which alone say how the picture is to be shown.
  std::span<const Segment> leading_segments() const { return std::span(segments_).first(leading_segments_); }
  Input& input() { return input_; }
  Diagnostics& diagnostics() { return diagnostics_; }

  /// Passes over what is left of this scan's data, and reads up to that of the next.
  Reached advance();

  /// As advance(), for input that is not pushed. Returns false after the last scan.
  bool next_scan() { return advance() == Reached::kScan; }

  /// Passes over all further scans that have arrived.
  void skip_to_end();

  /// A lenient parser for looking ahead from this place. It makes this one hold the rest of the file in
  /// memory.
  Parser fork();

  /// Whether the scans so far bring every bit of every coefficient.
  bool is_complete() const;

 private:
  enum class State { kStartMarker, kHeader, kLateHeight, kScans, kTrailer, kStopped };

  static constexpr int8_t kNoBitsYet = -1;

  explicit Parser(std::span<const uint8_t> rest) : input_(rest), diagnostics_(false), state_(State::kScans) {}

  bool read_header();
  Reached read_up_to_scan();
  std::optional<int> peek_marker();
  bool pass_loose_thumbnail();
  std::optional<std::span<const uint8_t>> read_payload();
  void read_segment(int code, std::span<const uint8_t> payload, size_t offset);
  void read_frame_header(int code, Fields fields);
  void read_scan_header(Fields fields);
  int match_component(int id, int place, const Scan& scan) const;
  void accept_scan(const Fields& fields);
  bool find_late_height();
  void conclude(const std::optional<SyntaxError>& fault);

  Input input_;
  Diagnostics diagnostics_;
  State state_ = State::kStartMarker;
  Header header_;
  ScanHeader scan_;
  std::vector<Segment> segments_;
  size_t leading_segments_ = 0;
  PerComponent<std::array<int8_t, 64>> low_bits_{};  // How far each coefficient has been sent
  PerComponent<bool> scanned_{};
  bool saw_end_marker_ = false;
  bool saw_next_picture_ = false;
  bool segment_ended_early_ = false;
  bool sought_thumbnail_ = false;
  size_t searched_for_height_ = 0;  // Bytes of the first scan
};

}  // namespace octile::codec
