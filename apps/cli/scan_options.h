#pragma once

// --arithmetic and --scans, which encode and optimize share.

#include <optional>
#include <string>
#include <vector>

#include "apps/cli/command.h"
#include "octile/header.h"

namespace octile::app {

/// The file of --scans.
class ScanScript {
 public:
  /// Throws FileError, with the line and the cause, if no picture can have these scans.
  ScanScript(std::string name, std::string_view file);

  bool is_progressive() const { return is_progressive_; }

  /// Throws Error, with the script's name and line, if a scan names a component that the picture lacks.
  std::vector<Scan> scans_for(int components) const;

 private:
  std::string name_;
  std::string text_;
  bool is_progressive_ = false;
};

std::vector<Option> scan_options(bool& arithmetic, std::optional<ScanScript>& script);

/// Throws UsageError if --progressive or --baseline contradicts one of those options.
void check_scan_options(std::optional<bool> progressive, bool arithmetic,
                        const std::optional<ScanScript>& script);

/// Throws the UsageError that names two options and says why they exclude each other.
[[noreturn]] void refuse_clash(std::string_view first, std::string_view second, std::string_view reason);

}  // namespace octile::app
