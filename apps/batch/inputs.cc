#include "apps/batch/inputs.h"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "apps/base/failure.h"
#include "apps/base/text.h"
#include "apps/files/output_file.h"
#include "apps/files/temporary_file.h"
#include "apps/imageio/format.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

namespace fs = std::filesystem;

/// A file that cannot be read counts as wanted, so that the failure is reported.
bool is_wanted(const fs::path& path, Wanted wanted) {
  Descriptor file;
  if (!file.adopt(open(path.c_str(), O_RDONLY | O_CLOEXEC))) return true;
  std::array<uint8_t, kSniffedBytes> start;
  const ssize_t count = read_patiently(file.number(), start);
  if (count < 0) return true;
  const Format format = sniff_format(std::span(start).first(count)).format;
  if (wanted == Wanted::kJpegs) return format == Format::kJpeg;
  return format != Format::kNoImage;
}

class FolderWalk {
 public:
  FolderWalk(Wanted wanted, std::string output_folder, InputList& list)
      : wanted_(wanted), output_folder_(std::move(output_folder)), list_(list) {}

  void add(const fs::path& folder, const fs::path& relative) {
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
      entries.push_back(*at);
    }
    if (error) {
      print_error(FileError(folder.string(), "cannot list the folder", error.value()).what());
      ++list_.unreadable;
    }
    std::sort(entries.begin(), entries.end());
    for (const fs::directory_entry& entry : entries) {
      const fs::path name = entry.path().filename();
      if (entry.is_directory(error) &&
          !entry.is_symlink(error)) {  // A link to a folder could lead in a circle.
        if (!same_file(entry.path(), output_folder_)) add(entry.path(), relative / name);
      } else if (entry.is_regular_file(error) && !TemporaryFile::has_temporary_name(name.string()) &&
                 is_wanted(entry.path(), wanted_)) {
        list_.inputs.push_back({entry.path(), relative / name});
      } else {
        ++list_.passed_over;
      }
    }
  }

 private:
  const Wanted wanted_;
  const std::string output_folder_;
  InputList& list_;
};

}  // namespace

InputList expand_inputs(const std::vector<std::string>& operands, Wanted wanted,
                        const std::string& output_folder) {
  InputList list;
  FolderWalk walk(wanted, output_folder, list);
  for (const std::string& operand : operands) {
    std::error_code error;
    if (operand != "-" && fs::is_directory(operand, error)) {
      list.has_folder = true;
      walk.add(operand, {});
    } else {
      list.inputs.push_back({operand, fs::path(operand).filename()});
    }
  }
  return list;
}

void warn_of_no_inputs(const std::vector<std::string>& operands, Wanted wanted) {
  print_warning(joined(operands, ", ") +
                (wanted == Wanted::kJpegs ? ": no JPEG files found" : ": no images found"));
}

}  // namespace octile::app
