#include "apps/lab/sweep/picture.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <map>
#include <set>

#include "apps/base/text.h"
#include "apps/batch/inputs.h"
#include "apps/files/input_file.h"
#include "apps/terminal/messages.h"
#include "apps/threads/parallel.h"

namespace octile::app {

std::vector<Source> find_sources(const std::vector<std::string>& operands, ExitStatus& status) {
  const InputList list = expand_inputs(operands, Wanted::kImages);
  if (list.unreadable > 0) status = ExitStatus::kFailed;
  if (!operands.empty() && list.inputs.empty()) {
    throw FileError(fmt::format("{}", fmt::join(operands, ", ")), "no images were found");
  }

  std::vector<Source> sources;
  std::set<std::filesystem::path> seen;
  std::map<std::string, int> namesakes;
  for (const Input& input : list.inputs) {
    if (!seen.insert(std::filesystem::path(input.path).lexically_normal()).second) continue;
    sources.push_back({printable(std::filesystem::path(input_name(input.path)).stem().native()), input.path});
    ++namesakes[sources.back().name];
  }
  for (Source& source : sources) {
    if (namesakes[source.name] > 1) source.name = printable(source.path);
  }
  return sources;
}

std::vector<Picture> read_pictures(std::span<const Source> sources, const ReadOptions& options,
                                   ExitStatus& status) {
  ReadOptions each = options;
  each.execution.threads = 1;
  std::vector<Picture> pictures(sources.size());
  std::vector<ExitStatus> outcomes(sources.size(), ExitStatus::kDone);
  parallel_for(sources.size(), options.execution.threads, [&](size_t i) {
    try {
      LoadedImage loaded = load_image(sources[i].path, each);
      pictures[i] = {sources[i].name, std::move(loaded.image)};
      if (loaded.report.damaged) outcomes[i] = ExitStatus::kDamaged;
    } catch (const std::exception& failure) {
      print_error(describe_failure(input_name(sources[i].path), failure));
      outcomes[i] = ExitStatus::kFailed;
    }
  });
  for (const ExitStatus outcome : outcomes) status = worse(status, outcome);
  std::erase_if(pictures, [](const Picture& picture) { return picture.image.width() == 0; });
  return pictures;
}

}  // namespace octile::app
