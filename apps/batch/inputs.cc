#include "apps/batch/inputs.h"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>

#include "apps/base/failure.h"
#include "apps/base/text.h"
#include "apps/files/output_file.h"
#include "apps/files/temporary_file.h"
#include "apps/imageio/format.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

namespace fs = std::filesystem;

/// Nothing for a file that cannot be read.
std::optional<FileKind> sniff_file(const fs::path& path) {
  Descriptor file;
  if (!file.adopt(open(path.c_str(), O_RDONLY | O_CLOEXEC))) return std::nullopt;
  std::array<uint8_t, kSniffedBytes> start;
  const ssize_t count = read_patiently(file.number(), start);
  if (count < 0) return std::nullopt;
  return sniff_format(std::span(start).first(count));
}

bool is_wanted(const fs::path& path, Format format, Wanted wanted) {
  if (wanted == Wanted::kPlanes) return format_by_extension(path.string()) == Format::kPlanar;
  return wanted == Wanted::kJpegs ? format == Format::kJpeg : format != Format::kNoImage;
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
      } else if (TemporaryFile::has_temporary_name(name.string())) {
        ++list_.passed_over;
      } else if (!entry.is_regular_file(error)) {
        pass_over(entry.path(),
                  {Format::kNoImage, entry.exists(error) ? "not a regular file" : "a link to nothing"});
      } else if (const std::optional<FileKind> kind = sniff_file(entry.path());
                 kind && !is_wanted(entry.path(), kind->format, wanted_)) {
        pass_over(entry.path(), *kind);
      } else {
        list_.inputs.push_back(
            {entry.path(), relative / name});  // Even if unreadable, so that this is reported
      }
    }
  }

 private:
  /// Someone who strips or turns a whole library must learn which of its pictures were left as they were.
  void pass_over(const std::string& path, const FileKind& kind) {
    ++list_.passed_over;
    const Format claimed = format_by_extension(path);
    if (claimed == Format::kNoImage || claimed == Format::kPlanar) return;
    list_.passed_over_pictures.push_back(path);
    const std::string_view actual = kind.name.empty() ? "not an image, or a broken one" : kind.name;
    (claimed == kind.format ? print_note
                            : print_warning)(path + ": passed over: this is " + std::string(actual));
  }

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
  print_warning(joined(operands, ", ") + (wanted == Wanted::kJpegs    ? ": no JPEG files found"
                                          : wanted == Wanted::kPlanes ? ": no .yuv or .nv12 files found"
                                                                      : ": no images found"));
}

}  // namespace octile::app
