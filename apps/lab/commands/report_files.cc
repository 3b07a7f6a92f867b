#include "apps/lab/commands/report_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "apps/base/text.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

/// After `--html *.png`, the first image would be taken for the report.
bool is_named_like_image(const std::filesystem::path& path) {
  constexpr std::array<std::string_view, 11> kExtensions = {".png", ".jpg", ".jpeg", ".ppm", ".pgm", ".pbm",
                                                            ".pnm", ".bmp", ".tga",  ".gif", ".psd"};
  return std::ranges::find(kExtensions, lower_case(path.extension().native())) != kExtensions.end();
}

bool lead_to_one_file(const std::string& a, const std::string& b) {
  if (a == "-" || b == "-") return a == b;
  const auto whole = [](const std::string& path) {
    return std::filesystem::absolute(path).lexically_normal();
  };
  return !std::filesystem::is_character_file(a) && (whole(a) == whole(b) || same_file(a, b));
}

}  // namespace

Option ReportFiles::option(const std::string& name, std::string help) {
  const auto apply = [this, name](std::string_view path) {
    if (path.empty()) throw UsageError("expected a file's name");
    if (is_named_like_image(path)) {
      throw UsageError(
          fmt::format("{} is named like an image; give the report's name, such as report.{}", path, name));
    }
    paths_[name] = path;
  };
  return {.name = name, .value = "FILE", .help = std::move(help), .apply = apply};
}

Option ReportFiles::png_option(const std::string& name, std::string help) {
  const auto apply = [this, name](std::string_view path) {
    if (path != "-" && lower_case(std::filesystem::path(path).extension().string()) != ".png") {
      throw UsageError("expected a name that ends in .png, or - for standard output");
    }
    paths_[name] = path;
  };
  return {.name = name, .value = "FILE", .help = std::move(help), .apply = apply};
}

void ReportFiles::open(const std::vector<std::string>& inputs, bool json) {
  if (json && uses_standard_output()) throw UsageError("--json and a report cannot share standard output");
  for (const auto& [name, path] : paths_) {
    for (const std::string& input : inputs) {
      if (path != "-" && lead_to_one_file(path, input)) {
        throw UsageError(fmt::format("--{} would replace the input {}", name, input));
      }
    }
    for (const auto& [other_name, other_path] : paths_) {
      if (name < other_name && lead_to_one_file(path, other_path)) {
        throw UsageError(fmt::format("--{} and --{} both name {}", name, other_name, path));
      }
    }
  }
  for (const auto& [name, path] : paths_) files_[name] = std::make_unique<OutputFile>(path);
}

void ReportFiles::write(const std::string& name, std::string_view text) {
  files_.at(name)->write(text);
  files_.at(name)->commit();
}

void ReportFiles::write(const std::string& name, std::span<const uint8_t> bytes) {
  write(name, std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()));
}

void ReportFiles::print(std::string_view result) const {
  if (!uses_standard_output()) print_result(result);
}

bool ReportFiles::uses_standard_output() const {
  return std::ranges::any_of(paths_, [](const auto& entry) { return entry.second == "-"; });
}

}  // namespace octile::app
