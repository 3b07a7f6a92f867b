#include "apps/lab/sweep/coder.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "apps/base/text.h"
#include "apps/cli/shared_options.h"
#include "apps/files/input_file.h"
#include "apps/files/output_file.h"
#include "apps/imageio/image_writer.h"
#include "apps/lab/system/process.h"
#include "apps/lab/system/scratch_folder.h"
#include "octile/decode.h"

namespace octile::app {
namespace {

/// Returns whether the placeholder was there.
bool fill_in(std::vector<std::string>& words, std::string_view placeholder, const std::string& value) {
  bool found = false;
  for (std::string& word : words) {
    for (size_t at = word.find(placeholder); at != std::string::npos;
         at = word.find(placeholder, at + value.size())) {
      word.replace(at, placeholder.size(), value);
      found = true;
    }
  }
  return found;
}

Bytes encode_with(std::vector<std::string> words, ImageView image, int quality) {
  ScratchFolder folder;
  const std::string input = folder.path(image.format == PixelFormat::kGray ? "input.pgm" : "input.ppm");
  const std::string output = folder.path("output.jpg");
  write_file(input, to_pnm(image));
  fill_in(words, "{quality}", std::to_string(quality));
  const bool names_output = fill_in(words, "{output}", output);
  Bytes jpeg = fill_in(words, "{input}", input) ? run_process(words) : run_process(words, input);
  if (names_output) jpeg = std::filesystem::exists(output) ? read_file(output) : Bytes();
  if (jpeg.empty()) {
    throw std::runtime_error(words[0] + " wrote nothing to " +
                             (names_output ? "{output}" : "standard output"));
  }
  return jpeg;
}

/// Replaces each coder by one for each value. `apply` sets the option, and returns its name.
template <class Value, class Apply>
void vary(std::vector<Coder>& coders, const std::vector<Value>& values, Apply apply) {
  if (values.empty()) return;
  std::vector<Coder> varied;
  for (const Coder& coder : coders) {
    for (const Value& value : values) {
      Coder& variant = varied.emplace_back(coder);
      variant.name += '-' + apply(variant.options, value);
    }
  }
  coders = std::move(varied);
}

}  // namespace

Bytes Coder::encode(ImageView image, int quality) const {
  if (!command.empty()) return encode_with(command, image, quality);
  EncodeOptions at_quality = options;
  at_quality.quality = quality;
  return octile::encode(image, at_quality);
}

Image Coder::decode(const Bytes& jpeg, ImageView original) const {
  DecodeOptions decoding;
  decoding.transform = options.transform;
  decoding.format = original.format;
  decoding.strict = true;
  decoding.restore = restores;
  decoding.execution = options.execution;
  Image image = octile::decode(jpeg, decoding).image;
  if (image.width() != original.width || image.height() != original.height) {
    throw std::runtime_error(fmt::format("the JPEG is {}×{}, not {}×{}", image.width(), image.height(),
                                         original.width, original.height));
  }
  return image;
}

Coder parse_other_coder(std::string_view text) {
  const size_t equals = text.find('=', 1);  // A name may itself begin with one.
  if (equals == std::string_view::npos || trimmed(text.substr(0, equals)).empty()) {
    throw UsageError(
        "expected NAME=COMMAND, such as 'turbo=cjpeg -quality {quality} -outfile {output} {input}'");
  }
  Coder coder{printable(trimmed(text.substr(0, equals))), {}, split_command(text.substr(equals + 1))};
  if (text.find("{quality}", equals) == std::string_view::npos)
    throw UsageError("the command lacks {quality}");
  for (const std::string& word : coder.command) {
    if (word == "|" || word == "<" || word == ">" || word == "&&" || word == ">{output}") {
      throw UsageError(
          "the command is run without a shell, so '" + word +
          "' has no meaning; without {input} and {output} it reads and writes its standard streams");
    }
  }
  return coder;
}

std::vector<Coder> octile_coders(const EncodeOptions& base, const Variations& variations) {
  std::vector<Coder> coders = {{"octile", base}};
  vary(coders, variations.transforms, [](EncodeOptions& options, const BlockTransform* transform) {
    options.transform = transform;
    return std::string(transform->name());
  });
  vary(coders, variations.tunes, [](EncodeOptions& options, Tune tune) {
    options.tune = tune;
    return tune_names()[static_cast<size_t>(tune)];
  });
  vary(coders, variations.efforts, [](EncodeOptions& options, int effort) {
    options.effort = effort;
    return fmt::format("effort{}", effort);
  });
  vary(coders, variations.subsamplings, [](EncodeOptions& options, Subsampling subsampling) {
    options.subsampling = subsampling;
    return subsampling_name(subsampling);
  });
  return coders;
}

}  // namespace octile::app
