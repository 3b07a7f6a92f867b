#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "apps/cli/command.h"
#include "apps/files/output_file.h"

namespace octile::app {

/// The files that options such as --csv and --html name, by the option's name.
class ReportFiles {
 public:
  Option option(const std::string& name, std::string help);

  /// For a report that is a picture, and so must be named like a PNG file.
  Option png_option(const std::string& name, std::string help);

  /// Comes before the measuring, so that a wrong path costs no time. Throws UsageError if a report would
  /// replace an input or another report.
  void open(const std::vector<std::string>& inputs, bool json);

  bool wants(const std::string& name) const { return paths_.contains(name); }

  void write(const std::string& name, std::string_view text);
  void write(const std::string& name, std::span<const uint8_t> bytes);

  /// Prints the result, unless a report takes standard output.
  void print(std::string_view result) const;

 private:
  bool uses_standard_output() const;

  std::map<std::string, std::string> paths_;
  std::map<std::string, std::unique_ptr<OutputFile>> files_;
};

}  // namespace octile::app
