#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/batch/batch.h"
#include "apps/cli/scan_options.h"

namespace octile::app {

struct EncodeSettings {
  EncodeOptions options;
  std::optional<int> quality;
  bool has_tune = false;  ///< Whether `options.tune` was given
  std::optional<double> target_bpp;
  Rgb background = kWhite;
  Strip strip;
  std::optional<ScanScript> script;
  std::string tables_path;                   ///< For abbreviated files
  std::optional<PlanarFormat> input_format;  ///< If the inputs are bare planes
  std::optional<Region> input_size;
  BatchSettings batch;
};

/// The options that decide what is in the JPEG.
std::vector<Option> encode_options(EncodeSettings& settings);

/// Throws UsageError for options that exclude each other.
void check_encode_settings(const EncodeSettings& settings);

Converted encode_file(const EncodeSettings& settings, InputFile& input, const Execution& execution,
                      const ByteSink& output);

}  // namespace octile::app
