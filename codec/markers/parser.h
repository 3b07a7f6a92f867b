// The structure of a file (T.81 annex B). Sizes and tables are checked here, once, so that the stages that
// follow can rely on them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codec/frame/frame.h"
#include "codec/markers/coding_tables.h"
#include "codec/markers/fields.h"
#include "codec/markers/input.h"
#include "codec/metadata/segment.h"

namespace octile::codec {

/// All that decoding a scan takes, besides its data.
struct ScanHeader {
  Scan scan;
  PerComponent<int> dc_ids{};
  PerComponent<int> ac_ids{};
  CodingTables tables;

  const HuffmanTable& dc_table(int component) const { return tables.dc[dc_ids[component]]; }
  const HuffmanTable& ac_table(int component) const { return tables.ac[ac_ids[component]]; }

  /// The MCUs of each restart interval, where a scan without restarts is one interval.
  int interval_mcus(const ScanLayout& layout) const {
    return tables.restart_interval > 0 ? tables.restart_interval : layout.mcus();
  }
};

/// What was wrong with a file that is decoded all the same.
class Findings {
 public:
  explicit Findings(bool strict) : strict_(strict) {}

  /// Throws Error if strict. Only the first damage is described, since the rest tends to follow from it.
  void add_damage(ErrorKind kind, const std::string& cause);

  /// The warning about damage alone, if there is one.
  const std::vector<std::string>& damage() const { return damage_; }

  DecodeReport report;

 private:
  bool strict_;
  std::vector<std::string> damage_;
};

class Parser {
 public:
  /// Reads up to the data of the first scan.
  Parser(Input input, bool strict);

  const Header& header() const { return header_; }
  const ScanHeader& scan() const { return scan_; }
  const std::vector<Segment>& segments() const { return segments_; }
  /// Those before the first scan, which alone say how the picture is to be shown.
  std::span<const Segment> leading_segments() const { return std::span(segments_).first(leading_segments_); }
  Input& input() { return input_; }
  Findings& findings() { return findings_; }

  /// Passes over what is left of this scan's data, and reads up to that of the next. After the last scan it
  /// returns false, and the findings are complete.
  bool next_scan();

  /// Passes over all further scans.
  void skip_to_end();

  /// A lenient parser for looking ahead from this place. It makes this one hold the rest of the file in
  /// memory.
  Parser fork();

  /// Whether the scans so far bring every bit of every coefficient.
  bool is_complete() const;

 private:
  static constexpr int8_t kNoBitsYet = -1;

  explicit Parser(std::span<const uint8_t> rest) : input_(rest), findings_(false) {}

  bool read_up_to_scan();
  std::optional<int> next_marker();
  std::span<const uint8_t> read_payload();
  void read_frame_header(int code, Fields fields);
  void read_scan_header(Fields fields);
  int match_component(int id, int place, const Scan& scan) const;
  void accept_scan(const Fields& fields);
  void find_late_height();
  void conclude(const std::optional<SyntaxError>& fault);

  Input input_;
  Findings findings_;
  Header header_;
  ScanHeader scan_;
  std::vector<Segment> segments_;
  size_t leading_segments_ = 0;
  PerComponent<std::array<int8_t, 64>> low_bits_{};  // How far each coefficient has been sent
  PerComponent<bool> scanned_{};
  bool saw_end_marker_ = false;
};

}  // namespace octile::codec
