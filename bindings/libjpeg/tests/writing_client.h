// A program that writes JPEG files through a libjpeg, in each of the ways that the interface has.
#pragma once

#include "bindings/libjpeg/tests/client.h"

namespace octile::libjpeg::testing {

class WritingClient;

struct WritingJob {
  enum class Mode { kRows, kRawData, kCoefficients, kTables };

  Mode mode = Mode::kRows;
  int width = 45;
  int height = 37;
  J_COLOR_SPACE space = JCS_RGB;  ///< JCS_UNKNOWN has two channels.
  size_t buffer_bytes = 4096;
  bool suspends = false;  ///< While rows are written, which is when the interface allows it
  JDIMENSION rows_per_call = 1;
  std::function<void(WritingClient&)> after_defaults = {};
  std::function<void(WritingClient&)> after_start = {};
  bool writes_all_tables = true;
};

struct WritingResult {
  int error = Client::kNoError;
  Bytes file;

  bool operator==(const WritingResult&) const = default;
};

/// The picture is a photograph-like one, the same for each job of that size and colour space.
class WritingClient : public Client {
 public:
  explicit WritingClient(const Library& used);
  ~WritingClient();

  /// Ends with jpeg_abort(), so that the object can be used again.
  WritingResult write(const WritingJob& job);

  /// The sampling factors of the first component.
  void sample(int across, int down) {
    info.comp_info[0].h_samp_factor = across;
    info.comp_info[0].v_samp_factor = down;
  }

  jpeg_compress_struct info{};
  jvirt_barray_ptr arrays[MAX_COMPS_IN_SCAN] = {};  ///< While coefficients are written

 private:
  void flush();
  void write_picture();
  void write_rows();
  void write_raw_data();
  void write_coefficients();

  jpeg_destination_mgr destination_{};
  const WritingJob* job_ = nullptr;
  Bytes pixels_;
  Bytes buffer_;
  bool may_suspend_ = false;
  WritingResult result_;
};

inline WritingResult write_with(const Library& library, const WritingJob& job) {
  return WritingClient(library).write(job);
}

struct NamedJob {
  std::string name;
  WritingJob job;
};

/// One job for each kind of file, of this size.
std::vector<NamedJob> file_kinds(int width = 45, int height = 37);

/// That kind of file, as the system's library writes it.
Bytes sample_file(const std::string& kind, int width = 45, int height = 37);

}  // namespace octile::libjpeg::testing
