#include "apps/batch/batch.h"

#include <algorithm>
#include <filesystem>

#include "apps/batch/results.h"
#include "apps/cli/shared_options.h"
#include "apps/os/heap.h"
#include "apps/terminal/messages.h"
#include "apps/terminal/progress.h"
#include "apps/threads/parallel.h"

namespace octile::app {
namespace {

/// An output in a folder is opened by its first bytes, so that an input that fails at once leaves no empty
/// folders.
class JobOutput {
 public:
  JobOutput(const Job& job, std::optional<FileTraits> model) : job_(job), model_(std::move(model)) {
    if (job.named) {
      open();
    } else if (job.overwrite == Overwrite::kNo) {
      check_absent(job.output);
    }
  }

  OutputFile& open() {
    if (file_) return *file_;
    const std::filesystem::path folder = std::filesystem::path(job_.output).parent_path();
    std::error_code error;
    if (!job_.named && !folder.empty()) std::filesystem::create_directories(folder, error);
    if (error) throw FileError(folder.string(), "cannot create the folder", error.value());
    return file_.emplace(job_.output, job_.overwrite, model_);
  }

 private:
  const Job& job_;
  std::optional<FileTraits> model_;
  std::optional<OutputFile> file_;
};

/// "octile decode a.png" would replace its input, but --force is not the way out.
[[noreturn]] void refuse_job(const Job& job, Wanted wanted) {
  std::error_code error;
  if (wanted == Wanted::kJpegs && job.input != "-" && std::filesystem::is_regular_file(job.input, error))
    require_jpeg(InputFile(job.input).peek(kSniffedBytes));
  throw FileError(input_name(job.input), job.refusal);
}

void convert_file(const Job& job, const Execution& execution, const Converter& convert, Result& result) {
  std::optional<FileTraits> model;  // Taken before reading changes the time of access
  if (job.preserve) model = FileTraits::of(job.input == "-" ? "/dev/stdin" : job.input);
  InputFile input(job.input);
  JobOutput output(job, std::move(model));
  try {
    result.converted =
        convert(input, execution, [&](std::span<const uint8_t> bytes) { output.open().write(bytes); });
  } catch (const Error&) {
    input.check_unchanged();  // If the file shrank, that is the true cause.
    throw;
  }
  input.check_unchanged();
  const bool is_in_place_already = result.converted.unchanged && same_file(job.input, job.output);
  if (!is_in_place_already) result.converted.warn(output.open().commit());
  result.input_bytes = input.position();
  result.output_bytes = output.open().bytes_written();
}

Result run_job(const Job& job, Wanted wanted, const Execution& execution, const Converter& convert) {
  Result result;
  result.input = job.input;
  result.output = job.output;
  try {
    if (!job.refusal.empty()) refuse_job(job, wanted);
    convert_file(job, execution, convert, result);
    print_report(input_name(job.input), result.converted.report);
    result.status = result.converted.report.damaged ? ExitStatus::kDamaged : ExitStatus::kDone;
  } catch (const std::exception& failure) {
    result.status = ExitStatus::kFailed;
    result.error = describe_failure(input_name(job.input), failure);
    print_error(result.error);
  }
  return result;
}

bool writes_to_standard_output(const Plan& plan) {
  if (plan.jobs.empty() || !plan.jobs.front().named) return false;
  const std::string& output = plan.jobs.front().output;
  return output == "-" || (same_file(output, "/dev/stdout") && !same_file(output, "/dev/null"));
}

void warn_of_misleading_name(const Job& job, Format format) {
  const Format claimed = format_by_extension(job.output);
  if (claimed == format || claimed == Format::kNoImage) return;
  const char* actual = format == Format::kJpeg  ? "JPEG"
                       : format == Format::kPng ? "PNG"
                       : format == Format::kPnm ? "PNM"
                                                : "bare planes";
  print_warning(job.output + ": written as " + actual + ", whatever its name says");
}

}  // namespace

std::vector<Option> destination_options(Destination& destination) {
  const auto set_path = [&destination](std::string_view path) {
    if (path.empty()) throw UsageError("the name is empty");
    if (destination.path) throw UsageError("only one output can be named");
    destination.path = path;
  };
  return {{.name = "output",
           .letter = 'o',
           .value = "OUTPUT",
           .help = "a file, - for standard output, or a folder (one that exists, or ends in /); without it, "
                   "each output goes beside its input",
           .apply = set_path},
          flag_option("force", "replace files that exist, even the input", destination.force),
          flag_option("preserve", "give each output the times, mode and, where allowed, owner of its input",
                      destination.preserve)};
}

std::vector<Option> batch_options(BatchSettings& settings) {
  std::vector<Option> options = execution_options(settings.execution);
  options.insert(
      options.begin(),
      {flag_option("strict", "fail on a damaged JPEG instead of using what is there", settings.strict),
       json_option(settings.json), quiet_option()});
  return options;
}

ExitStatus run_batch(const std::vector<std::string>& operands, const BatchSettings& settings,
                     const Product& product, const Converter& convert) {
  const Plan plan = make_plan(operands, settings.destination, product);
  const bool stdout_is_taken = writes_to_standard_output(plan);
  if (settings.json && stdout_is_taken) {
    throw UsageError("--json and the picture cannot share standard output; name a file with -o");
  }

  // One file per thread; threads to spare go to the files' own work.
  const int threads = settings.execution.threads;
  Execution execution = settings.execution;
  execution.threads = static_cast<int>(std::max<size_t>(threads / std::max<size_t>(plan.jobs.size(), 1), 1));
  if (plan.jobs.size() == 1) share_heap_among_threads();
  std::vector<Result> results(plan.jobs.size());
  {
    Progress progress(product.command, plan.is_batch ? plan.jobs.size() : 0);
    parallel_for(plan.jobs.size(), threads, [&](size_t i) {
      results[i] = run_job(plan.jobs[i], product.wanted, execution, convert);
      progress.advance();
    });
  }

  const Totals totals = add_up(results, plan);
  if (!plan.is_batch && totals.written > 0) warn_of_misleading_name(plan.jobs.front(), product.format);
  if (plan.jobs.empty()) warn_of_no_inputs(operands, product.wanted);
  if (settings.json) {
    print_result(results_as_json(results, totals));
  } else if (!is_quiet() && !stdout_is_taken) {
    print_result(plan.is_batch ? describe_totals(totals) : describe_result(results.front()));
  }
  return totals.status();
}

}  // namespace octile::app
