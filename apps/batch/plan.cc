#include "apps/batch/plan.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "apps/base/failure.h"
#include "apps/cli/suggestions.h"

namespace octile::app {
namespace {

namespace fs = std::filesystem;

bool file_exists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

bool names_folder(const std::string& path) {
  std::error_code error;
  return path != "-" && (path.ends_with('/') || fs::is_directory(path, error));
}

std::string output_for(const Input& input, const Destination& destination, const Product& product) {
  fs::path output = destination.path ? fs::path(*destination.path) / input.relative : fs::path(input.path);
  return product.extension.empty() ? output : output.replace_extension(product.extension);
}

/// In "octile encode a.png a.jpg", the last operand is meant as the output.
void check_last_operand(const std::vector<std::string>& operands, const Destination& destination,
                        const Product& product) {
  if (destination.path || operands.size() < 2) return;
  const std::string& last = operands.back();
  const auto is_like_output = [&](const std::string& path) {
    const Format format = format_by_extension(path);
    return product.format == Format::kJpeg
               ? format == Format::kJpeg
               : format == Format::kPng || format == Format::kPnm || format == Format::kPlanar;
  };
  const bool is_pair = operands.size() == 2 && is_like_output(last);
  const bool is_new = !file_exists(last) && (is_pair || last.ends_with('/'));
  const bool is_older_output = is_pair && !is_like_output(operands[0]) && !destination.force;
  if (!is_new && !is_older_output && !(operands.size() == 2 && last == "-")) return;
  std::vector<std::string> meant = operands;
  meant.insert(meant.end() - 1, "-o");
  throw UsageError(fmt::format("'{}' would be read as another input; name an output with -o{}", last,
                               suggestion(product.command, meant)));
}

void check_standard_input(const std::vector<std::string>& operands, const Destination& destination) {
  if (std::count(operands.begin(), operands.end(), "-") == 0) return;
  if (operands.size() > 1) throw UsageError("standard input ('-') must be the only input");
  if (destination.path && names_folder(*destination.path)) {
    throw UsageError("standard input has no name to give its output; name a file with -o");
  }
}

void refuse_replacing_input(Job& job) {
  std::error_code error;
  const bool is_file = job.output != "-" && fs::is_regular_file(job.output, error);
  if (!is_file || !same_file(job.input == "-" ? "/dev/stdin" : job.input, job.output)) return;
  job.refusal = "the output would replace this input; name another with -o, or allow it with --force";
}

/// With its links followed.
fs::path real_place(const std::string& path) {
  std::error_code error;
  const fs::path place = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : place;
}

/// A file that is reached twice, as through a link, must not be turned twice. It keeps its own name rather
/// than the link's. Returns the number of jobs dropped.
size_t drop_repeated_jobs(std::vector<Job>& jobs) {
  std::map<std::pair<fs::path, fs::path>, size_t> seen;
  std::vector<Job> distinct;
  for (const Job& job : jobs) {
    const auto [first, is_new] =
        seen.try_emplace({real_place(job.input), real_place(job.output)}, distinct.size());
    std::error_code error;
    if (is_new) {
      distinct.push_back(job);
    } else if (fs::is_symlink(distinct[first->second].input, error)) {
      distinct[first->second] = job;
    }
  }
  jobs.swap(distinct);
  return distinct.size() - jobs.size();
}

/// None of the inputs is preferred, so the outcome does not depend on their order.
void refuse_shared_outputs(std::vector<Job>& jobs) {
  std::map<fs::path, Job*> claims;
  for (Job& job : jobs) {
    if (!file_exists(job.input)) continue;  // It fails anyway, and in better words.
    const auto [claim, is_first] = claims.emplace(real_place(job.output), &job);
    if (is_first) continue;
    for (const auto& [refused, rival] : {std::pair(&job, claim->second), std::pair(claim->second, &job)}) {
      refused->refusal =
          fmt::format("this and {} would both be written to {}; rename one, or name its output with -o",
                      rival->input, refused->output);
    }
  }
}

}  // namespace

Plan make_plan(const std::vector<std::string>& operands, const Destination& destination,
               const Product& product) {
  check_last_operand(operands, destination, product);
  check_standard_input(operands, destination);
  const bool to_folder = destination.path && names_folder(*destination.path);
  const bool named = destination.path ? !to_folder : operands.front() == "-";
  const bool is_batch = operands.size() > 1 || names_folder(operands.front());
  if (named && is_batch) {
    throw UsageError(fmt::format(
        "-o {} names one output, but the input is {}; end a folder's name with '/', as in -o out/",
        *destination.path, operands.size() > 1 ? "several files" : "a folder"));
  }

  const InputList list = expand_inputs(operands, product.wanted, to_folder ? *destination.path : "");
  Plan plan = {{}, is_batch, list.passed_over, list.unreadable, list.passed_over_pictures};
  for (const Input& input : list.inputs) {
    Job& job = plan.jobs.emplace_back();
    job.input = input.path;
    job.output = named ? destination.path.value_or("-") : output_for(input, destination, product);
    job.named = named;
    job.overwrite = named || destination.force ? Overwrite::kYes : Overwrite::kNo;
    job.preserve = destination.preserve;
    if (!destination.force) refuse_replacing_input(job);
    if (job.output == "-" && !destination.force && isatty(STDOUT_FILENO) == 1) {
      throw UsageError(
          "standard output is a terminal, which cannot show a picture's bytes; redirect it, or name a file "
          "with -o");
    }
  }
  if (plan.jobs.size() > 1) {
    plan.passed_over += drop_repeated_jobs(plan.jobs);
    refuse_shared_outputs(plan.jobs);
  }
  return plan;
}

}  // namespace octile::app
