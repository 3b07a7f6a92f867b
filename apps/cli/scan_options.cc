#include "apps/cli/scan_options.h"

#include <fmt/format.h>

#include <utility>

#include "apps/cli/shared_options.h"
#include "apps/cli/text_file.h"
#include "apps/files/input_file.h"
#include "octile/encode.h"

namespace octile::app {

ScanScript::ScanScript(std::string name, std::string_view file)
    : name_(std::move(name)), text_(plain_text(file)) {
  try {
    const Scan first = parse_scans(text_).front();
    is_progressive_ = first.first != 0 || first.last != 63;
  } catch (const Error& error) {
    throw FileError(name_, error.what());
  }
}

std::vector<Scan> ScanScript::scans_for(int components) const {
  try {
    return parse_scans(text_, components);
  } catch (const Error& error) {
    throw Error(error.kind(), fmt::format("{} does not suit this picture: {}", name_, error.what()));
  }
}

std::vector<Option> scan_options(bool& arithmetic, std::optional<ScanScript>& script) {
  return {
      flag_option("arithmetic", "use arithmetic coding, which is smaller but which browsers cannot read",
                  arithmetic),
      {.name = "scans",
       .value = "FILE",
       .help = "the file's scans, from a script like cjpeg's: '0,1,2: 0-0, 0, 0; 0: 1-63, 0, 0;' and so on",
       .apply = [&script](std::string_view text) {
         const std::string path(text);
         script.emplace(input_name(path), read_small_file(path));
       }}};
}

void check_scan_options(std::optional<bool> progressive, bool arithmetic,
                        const std::optional<ScanScript>& script) {
  if (!progressive) return;
  if (arithmetic && !*progressive)
    refuse_clash("--baseline", "--arithmetic", "baseline files use Huffman coding");
  if (script && script->is_progressive() != *progressive) {
    refuse_clash(*progressive ? "--progressive" : "--baseline", "--scans",
                 *progressive ? "the script is sequential" : "the script is progressive");
  }
}

void refuse_clash(std::string_view first, std::string_view second, std::string_view reason) {
  throw UsageError(fmt::format("{} cannot be combined with {}: {}", first, second, reason));
}

}  // namespace octile::app
