// A program that reads JPEG files through a libjpeg, in each of the ways that the interface has.
#pragma once

#include "bindings/libjpeg/tests/client.h"

namespace octile::libjpeg::testing {

class ReadingClient;

struct ReadingJob {
  enum class Mode { kRows, kRawData, kCoefficients, kEachScan };

  Mode mode = Mode::kRows;
  size_t piece_bytes = 1 << 20;
  bool suspends = false;  ///< Then it also gives up at the end of the file, and invents no end marker.
  JDIMENSION rows_per_call = 1;
  std::function<void(ReadingClient&)> after_header = {};
  std::function<void(ReadingClient&)> before_row = {};
};

struct ReadingResult {
  int error = Client::kNoError;
  std::vector<int> warnings;
  bool is_finished = false;
  int rows = 0;
  Bytes samples;  ///< Or the bytes of the coefficients. Palette indexes are replaced by their colours.
  std::vector<int> steps;  ///< What jpeg_consume_input() returned, but for suspensions
  size_t bytes_used = 0;

  bool operator==(const ReadingResult&) const = default;
};

class ReadingClient : public Client {
 public:
  explicit ReadingClient(const Library& used);
  ~ReadingClient();

  /// Ends with jpeg_abort(), so that the object can be used again.
  ReadingResult read(const Bytes& file, const ReadingJob& job = {});

  jpeg_decompress_struct info{};

 private:
  void install_source();
  void supply_piece();
  bool resume();
  bool read_picture();
  bool read_rows();
  void keep_row(const uint8_t* row);
  bool read_raw_data();
  bool read_coefficients();
  bool read_each_scan();

  jpeg_source_mgr source_{};
  const Bytes* file_ = nullptr;
  const ReadingJob* job_ = nullptr;
  size_t supplied_ = 0;
  size_t skip_due_ = 0;
  ReadingResult result_;
};

inline ReadingResult read_with(const Library& library, const Bytes& file, const ReadingJob& job = {}) {
  return ReadingClient(library).read(file, job);
}

}  // namespace octile::libjpeg::testing
