#include "apps/commands/size_target.h"

#include <fmt/format.h>

#include <algorithm>

#include "apps/base/text.h"
#include "apps/cli/shared_options.h"
#include "apps/imageio/format.h"
#include "octile/coefficients.h"

namespace octile::app {
namespace {

/// Whether encoding with these options could have given a file of this kind.
bool is_as_asked(const Header& header, const EncodeOptions& options) {
  const std::vector<std::string> names = subsampling_names();
  const bool is_gray = header.color_space == ColorSpace::kGray;
  return (is_gray || header.color_space == options.color_space.value_or(ColorSpace::kYCbCr)) &&
         header.precision == options.precision && header.arithmetic == options.arithmetic &&
         std::ranges::count(names, subsampling_name(header)) > 0 &&
         (!options.subsampling || is_gray ||
          subsampling_name(*options.subsampling) == subsampling_name(header)) &&
         (!options.progressive || *options.progressive == (header.process == Process::kProgressive)) &&
         header.metadata.orientation() == 1 && options.restart_rows == 0 && options.quant_tables.empty() &&
         options.sampling.empty() && !options.abbreviated;
}

}  // namespace

std::optional<size_t> size_of_jpeg_input(const EncodeSettings& settings, InputFile& input) {
  if (!settings.options.target_bytes && !settings.target_bpp) return std::nullopt;
  if (sniff_format(input.peek(kSniffedBytes)).format != Format::kJpeg) return std::nullopt;
  size_t asked = kSniffedBytes;
  while (input.peek(asked).size() == asked) asked *= 2;
  return input.peek(asked).size();
}

std::optional<Converted> keep_jpeg_within_target(const EncodeSettings& settings, InputFile& input,
                                                 const Execution& execution, const ByteSink& output) {
  const std::optional<size_t> size = size_of_jpeg_input(settings, input);
  if (!size) return std::nullopt;
  const Inspection before = inspect(input.peek(*size));
  const Header& header = before.header;
  const double limit = settings.target_bpp ? *settings.target_bpp * header.width * header.height / 8
                                           : static_cast<double>(*settings.options.target_bytes);
  if (static_cast<double>(*size) > limit || settings.script || !is_as_asked(header, settings.options))
    return std::nullopt;

  const bool progressive = header.process == Process::kProgressive;
  const Optimized kept = optimize(
      input.peek(*size), {progressive, settings.strip, settings.batch.strict, execution, header.arithmetic});
  if (kept.report.damaged || kept.jpeg.size() > *size) return std::nullopt;
  input.take_rest();
  output(kept.jpeg);
  return Converted{
      header.width,
      header.height,
      {false,
       kept.report.warnings,
       {"the file is within the target already, so its pixels stay as they are"}},
      EncodeReport{
          static_cast<double>(before.quality), parse_subsampling(subsampling_name(header)), progressive, {}},
      !kept.changed,
      subsampling_name(header)};
}

std::string advice_on_metadata(const EncodeOptions& options) {
  if (!options.target_bytes) return "";
  size_t bytes = 0;
  size_t trailer_bytes = 0;
  for (const MetadataPart& part : options.metadata.parts()) {
    bytes += part.bytes;
    if (part.in_trailer) trailer_bytes += part.bytes;
  }
  if (bytes <= *options.target_bytes / 2) return "";
  const char* const option = 2 * trailer_bytes > bytes                         ? "--strip=trailer"
                             : 2 * options.metadata.icc_profile.size() > bytes ? "--strip=icc"
                                                                               : "--strip";
  return fmt::format("metadata takes {} of the target; {} makes room", readable_size(bytes), option);
}

}  // namespace octile::app
