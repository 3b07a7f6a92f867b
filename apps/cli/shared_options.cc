#include "apps/cli/shared_options.h"

#include <fmt/format.h>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/cli/quant_tables.h"
#include "apps/cli/text_file.h"
#include "apps/files/input_file.h"
#include "apps/os/machine.h"
#include "apps/terminal/messages.h"
#include "notation/values.h"
#include "transform/algorithms/algorithm.h"

namespace octile::app {
namespace {

std::vector<QuantTable> read_quant_tables(const std::string& path) {
  try {
    return parse_quant_tables(bytes_of(read_small_file(path)));
  } catch (const Error& error) {
    throw FileError(input_name(path), error.what());
  }
}

}  // namespace

std::vector<std::string> transform_names() {
  std::vector<std::string> names;
  for (const transform::Algorithm* algorithm : transform::algorithms()) names.emplace_back(algorithm->name);
  return names;
}

const BlockTransform& parse_transform(std::string_view text) {
  return find_transform(transform::algorithms()[parse_choice(text, transform_names())]->name);
}

std::vector<std::string> isa_names() {
  std::vector<std::string> names;
  for (const Isa isa : {Isa::kAvx512, Isa::kAvx2, Isa::kSse4, Isa::kNeon, Isa::kScalar}) {
    names.emplace_back(isa_name(isa));
  }
  return names;
}

Isa parse_isa(std::string_view text) { return find_isa(lower_case(trimmed(text))); }

std::string subsampling_name(Subsampling subsampling) {
  return subsampling_names()[static_cast<size_t>(subsampling)];
}

// In the order of the enumeration.
std::vector<std::string> tune_names() { return {"standard", "psnr", "visual"}; }

Tune parse_tune(std::string_view text) { return static_cast<Tune>(parse_choice(text, tune_names())); }

int parse_quality(std::string_view text) { return parse_integer(text, 1, 100); }

int parse_effort(std::string_view text) { return parse_integer(text, 0, 3); }

Option flag_option(std::string name, std::string help, bool& target) {
  return {.name = std::move(name), .help = std::move(help), .apply = [&target](std::string_view) {
            target = true;
          }};
}

Option quiet_option() {
  return {.name = "quiet", .help = "leave out every message but errors", .apply = [](std::string_view) {
            set_quiet(true);
          }};
}

Option json_option(bool& json) { return flag_option("json", "give the result as JSON, for scripts", json); }

Option dct_option(const BlockTransform*& transform) {
  return {.name = "dct",
          .value = "NAME",
          .help = fmt::format("the transform: {} (default {})", joined(transform_names(), ", "),
                              default_transform().name()),
          .apply = [&transform](std::string_view text) { transform = &parse_transform(text); },
          .choices = transform_names()};
}

Option restore_option(bool& restore) {
  return flag_option(
      "restore",
      "decode nearer to the original, with fewer blocks and less ringing, in several times as long", restore);
}

Option threads_option(int& threads) {
  return {.name = "threads",
          .value = "N",
          .help = "how many threads to use (default 0: one per core); never changes the output",
          .apply = [&threads](std::string_view text) {
            threads = parse_integer(text, 0, 1024);
            if (threads == 0) threads = usable_cores();
          }};
}

Option isa_option(Isa& isa) {
  return {.name = "isa",
          .value = "NAME",
          .help = fmt::format("the instruction set: {} (default: the best present); never changes the output",
                              joined(isa_names(), ", ")),
          .apply = [&isa](std::string_view text) { isa = parse_isa(text); },
          .choices = isa_names()};
}

Option max_pixels_option(uint64_t& max_pixels) {
  return {.name = "max-pixels",
          .value = "N",
          .help = fmt::format("refuse a picture with more pixels than this (default {}M)",
                              kDefaultMaxPixels / 1'000'000),
          .apply = [&max_pixels](std::string_view text) { max_pixels = parse_pixel_count(text); }};
}

Option strip_option(Strip& strip) {
  return {
      .name = "strip",
      .value = "LIST",
      .help =
          "drop metadata, from appended pictures and clips too: any of exif, xmp, icc, comments, iptc, gps, "
          "c2pa and trailer; without a list, all but what decides the look, such as the profile and a gain "
          "map; the orientation always stays",
      .apply = [&strip](std::string_view text) { parse_strip(text, strip); },
      .choices = strip_names(),
      .value_is_optional = true};
}

Option background_option(Rgb& background) {
  return {.name = "background",
          .value = "COLOUR",
          .help = "what transparency is blended onto: a name, '#ff8800' or 255,136,0 (default white)",
          .apply =
              [&background](std::string_view text) {
                const auto [red, green, blue] = parse_color(text);
                background = {red, green, blue};
              },
          .choices = {"white", "black", "gray"}};
}

std::vector<Option> execution_options(Execution& execution) {
  execution.threads = usable_cores();
  return {threads_option(execution.threads), isa_option(execution.isa),
          max_pixels_option(execution.max_pixels)};
}

std::vector<Option> process_options(std::optional<bool>& progressive) {
  const auto choose = [&progressive](bool choice) {
    return [&progressive, choice](std::string_view) {
      if (progressive == !choice) throw UsageError("give either --progressive or --baseline, not both");
      progressive = choice;
    };
  };
  return {
      {.name = "progressive",
       .help = "write a progressive file, which is usually smaller",
       .apply = choose(true)},
      {.name = "baseline", .help = "write a baseline file, which decodes fastest", .apply = choose(false)}};
}

std::vector<Option> coding_options(EncodeOptions& options) {
  std::vector<Option> list = process_options(options.progressive);
  list.push_back(
      {.name = "restart",
       .value = "ROWS",
       .help = "put a restart marker after every so many rows of MCUs (default 0: none)",
       .apply = [&options](std::string_view text) { options.restart_rows = parse_integer(text, 0, 65535); }});
  list.push_back(
      {.name = "qtables",
       .value = "FILE",
       .help = "quantisation tables from a text file: 64 numbers for luma, then 64 for chroma or 64 each for "
               "Cb and Cr; quality 50 leaves them as they are",
       .apply = [&options](std::string_view path) {
         options.quant_tables = read_quant_tables(std::string(path));
       }});
  return list;
}

void check_encode_options(const EncodeOptions& options) {
  if (options.tune != Tune::kStandard && !options.quant_tables.empty()) {
    throw UsageError("--tune " + tune_names()[static_cast<size_t>(options.tune)] +
                     " fits its own tables, so it cannot be combined with --qtables");
  }
}

}  // namespace octile::app
