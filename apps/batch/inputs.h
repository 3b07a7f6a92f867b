#pragma once

#include <string>
#include <vector>

namespace octile::app {

struct Input {
  std::string path;      ///< "-" for standard input
  std::string relative;  ///< The path below the folder that it was found in, or else the file's own name
};

/// What to take from a folder, judged by content. Bare planes have no header, so they are judged by name.
enum class Wanted { kImages, kJpegs, kPlanes };

struct InputList {
  std::vector<Input> inputs;
  size_t passed_over = 0;   ///< Files in folders that are not what is wanted
  bool has_folder = false;  ///< Whether an operand was a folder
  size_t unreadable = 0;    ///< Folders that could not be listed; an error has been printed for each.
  /// Those passed over that are named like pictures; a message has been printed for each.
  std::vector<std::string> passed_over_pictures;
};

/// Replaces each folder by the files below it, sorted by name. Other operands stay as they are, even if they
/// do not exist: opening them reports that.
/// A sub-folder that is `output_folder` is left out, so that one run's results are not the next one's inputs.
InputList expand_inputs(const std::vector<std::string>& operands, Wanted wanted,
                        const std::string& output_folder = "");

/// For operands that expand to nothing.
void warn_of_no_inputs(const std::vector<std::string>& operands, Wanted wanted);

}  // namespace octile::app
