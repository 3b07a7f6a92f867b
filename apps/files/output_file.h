#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "apps/files/file_traits.h"
#include "apps/os/descriptor.h"

namespace octile::app {

class TemporaryFile;

enum class Overwrite { kNo, kYes };

/// A file that appears whole or not at all: it is written beside its place, and renamed by commit(). Without
/// that call, be it for an exception or a signal, nothing is left. "-" (standard output), devices and pipes
/// are written directly, and a link is followed. Failures throw FileError.
class OutputFile {
 public:
  /// The file takes over the traits of the one that it replaces, and those of a `model`.
  explicit OutputFile(const std::string& path, Overwrite overwrite = Overwrite::kYes,
                      std::optional<FileTraits> model = std::nullopt);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Unbuffered: give it large pieces.
  void write(std::span<const uint8_t> bytes);
  void write(std::string_view text);

  /// A file that replaces another is on the disk first, so that a power cut leaves one of them. Returns
  /// warnings of the traits that could not be kept.
  std::vector<std::string> commit();

  uint64_t bytes_written() const { return bytes_written_; }

 private:
  std::string name_;
  Overwrite overwrite_;
  std::optional<FileTraits> replaced_;
  std::optional<FileTraits> model_;
  Descriptor descriptor_;
  std::unique_ptr<TemporaryFile> temporary_;
  uint64_t bytes_written_ = 0;
};

/// The path, or "standard output" for "-".
std::string output_name(const std::string& path);

/// Throws FileError, which names --force, if anything is at `path`.
void check_absent(const std::string& path);

/// Writes a whole file through OutputFile, in place of any that is there.
void write_file(const std::string& path, std::span<const uint8_t> bytes);
void write_file(const std::string& path, std::string_view text);

/// Whether both paths exist and lead to one file or device.
bool same_file(const std::string& a, const std::string& b);

}  // namespace octile::app
