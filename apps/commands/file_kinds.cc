#include "apps/commands/file_kinds.h"

#include <algorithm>

#include "apps/cli/shared_options.h"
#include "apps/imageio/planar_file.h"
#include "notation/values.h"

namespace octile::app {
namespace {

/// In the order of ColorSpace, from kYCbCr on. Grey is a subsampling.
std::vector<std::string> color_space_choices() { return {"ycbcr", "rgb", "cmyk", "ycck"}; }

/// The options as a message names them. Each is "" if it was not given, or asks for what is usual.
struct GivenOptions {
  GivenOptions(const EncodeSettings& settings, const std::string& target) {
    const EncodeOptions& options = settings.options;
    if (options.color_space.value_or(ColorSpace::kYCbCr) != ColorSpace::kYCbCr)
      color_space = "--color-space " + color_space_choices()[static_cast<size_t>(*options.color_space) - 1];
    if (options.subsampling) subsampling = "--subsampling " + subsampling_name(*options.subsampling);
    if (!options.sampling.empty()) sampling = "--sampling";
    if (options.precision == 12) precision = "--precision 12";
    if (settings.input_format)
      input_format = "--input-format " + planar_format_names()[static_cast<size_t>(*settings.input_format)];
    if (options.tune != Tune::kStandard)
      fitting = "--tune " + tune_names()[static_cast<size_t>(options.tune)];
    if (!target.empty()) fitting = target;
    search = fitting.empty() && options.effort >= 2 ? "--effort " + std::to_string(options.effort) : fitting;
  }

  std::string color_space;
  std::string subsampling;
  std::string sampling;
  std::string precision;
  std::string input_format;
  std::string fitting;  ///< What chooses the tables for each picture
  std::string search;   ///< That, or an effort that searches
};

void exclude(const std::string& first, const std::string& second, std::string_view reason) {
  if (!first.empty() && !second.empty()) refuse_clash(first, second, reason);
}

/// Whether all but the first component have 1 × 1.
bool is_luma_sampling(const std::vector<SamplingFactors>& sampling, SamplingFactors luma) {
  return sampling[0] == luma &&
         std::count(sampling.begin() + 1, sampling.end(), SamplingFactors{}) + 1 == std::ssize(sampling);
}

void check_sampling(const EncodeOptions& options, const GivenOptions& given) {
  exclude(given.subsampling, given.sampling, "each decides the sampling factors");
  if (options.subsampling == Subsampling::kGray)
    exclude(given.subsampling, given.color_space, "each decides the components");
  if (options.subsampling != Subsampling::k444 && options.color_space != ColorSpace::kYcck)
    exclude(given.subsampling, given.color_space, "there is no chroma to subsample");
  if (options.sampling.empty()) return;
  const SamplingFactors luma = {std::min(options.sampling[0].horizontal, 2),
                                std::min(options.sampling[0].vertical, 2)};
  if (!is_luma_sampling(options.sampling, luma))
    exclude(given.search, given.sampling, "searches work only on 4:4:4, 4:2:2, 4:2:0 and 4:4:0");
}

void check_planar_input(const EncodeSettings& settings, const GivenOptions& given) {
  if (settings.input_format.has_value() != settings.input_size.has_value())
    throw UsageError("bare planes need both --input-format and --input-size, since they have no header");
  if (!settings.input_format) return;
  exclude(given.search, given.input_format, "searches need pixels, not planes");
  exclude(given.color_space, given.input_format, "the planes are stored as they are, in YCbCr");
  const SamplingFactors luma = luma_sampling(*settings.input_format);
  if (luma == SamplingFactors{}) return;
  const EncodeOptions& options = settings.options;
  constexpr std::string_view kReason = "subsampled planes keep their sampling";
  const Subsampling own = luma.vertical == 2 ? Subsampling::k420 : Subsampling::k422;
  if (options.subsampling != own && options.subsampling != Subsampling::kGray)
    exclude(given.subsampling, given.input_format, kReason);
  if (!options.sampling.empty() && !is_luma_sampling(options.sampling, luma))
    exclude(given.sampling, given.input_format, kReason);
}

}  // namespace

std::vector<Option> file_kind_options(EncodeSettings& settings) {
  EncodeOptions& options = settings.options;
  return {
      {.name = "color-space",
       .value = "NAME",
       .help = "ycbcr (default) or rgb; cmyk or ycck keep the inks and profile of a CMYK input",
       .apply =
           [&](std::string_view text) {
             options.color_space = static_cast<ColorSpace>(1 + parse_choice(text, color_space_choices()));
           },
       .choices = color_space_choices()},
      {.name = "precision",
       .value = "BITS",
       .help = "8 (default), or 12 to keep more of 16-bit input; few programs read 12",
       .apply =
           [&](std::string_view text) {
             options.precision = parse_choice(text, {"8", "12"}) == 0 ? 8 : 12;
           },
       .choices = {"8", "12"}},
      {.name = "sampling",
       .value = "HxV,...",
       .help = "instead of --subsampling, any factors from 1 to 4 for each component; those left out get 1x1",
       .apply = [&](std::string_view text) { options.sampling = parse_sampling(text); }},
      {.name = "tables",
       .value = "FILE",
       .help = "write abbreviated files, which leave out the tables that they share; those go to this file",
       .apply =
           [&](std::string_view path) {
             if (path.empty() || path == "-") throw UsageError("the tables need a file of their own");
             settings.tables_path = path;
             options.abbreviated = true;
           }},
      {.name = "input-format",
       .value = "FORMAT",
       .help = "the inputs are bare planes of full-range Y, Cb and Cr: yuv444, yuv422, yuv420 or nv12",
       .apply =
           [&](std::string_view text) {
             settings.input_format = static_cast<PlanarFormat>(parse_choice(text, planar_format_names()));
           },
       .choices = planar_format_names()},
      {.name = "input-size",
       .value = "WxH",
       .help = "the width and height of those planes",
       .apply = [&](std::string_view text) { settings.input_size = parse_picture_size(text); }}};
}

void check_file_kind(const EncodeSettings& settings, const std::string& target) {
  const EncodeOptions& options = settings.options;
  const GivenOptions given(settings, target);
  check_scan_options(options.progressive, options.arithmetic, settings.script);
  if (!options.progressive.value_or(true))
    exclude("--baseline", given.precision, "baseline files have 8 bits");
  exclude(given.search, given.precision, "searches work only on 8 bits");
  exclude(given.search, given.color_space, "searches work only on grey and YCbCr");
  if (options.abbreviated) exclude(given.fitting, "--tables", "each picture would need tables of its own");
  if (options.sampling.size() == 4 && options.color_space != ColorSpace::kCmyk &&
      options.color_space != ColorSpace::kYcck)
    throw UsageError("--sampling lists four components, which only --color-space cmyk and ycck have");
  check_sampling(options, given);
  check_planar_input(settings, given);
}

}  // namespace octile::app
