#pragma once

// Options that several commands have. Each writes to the variable that it is given, which must outlive it.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "apps/cli/command.h"
#include "apps/imageio/color.h"
#include "notation/values.h"
#include "octile/encode.h"

namespace octile::app {

std::vector<std::string> transform_names();
const BlockTransform& parse_transform(std::string_view text);

std::vector<std::string> isa_names();
Isa parse_isa(std::string_view text);

std::string subsampling_name(Subsampling subsampling);

std::vector<std::string> tune_names();
Tune parse_tune(std::string_view text);

int parse_quality(std::string_view text);
int parse_effort(std::string_view text);

/// A flag that sets `target`.
Option flag_option(std::string name, std::string help, bool& target);

Option quiet_option();
Option json_option(bool& json);
Option dct_option(const BlockTransform*& transform);
Option restore_option(bool& restore);
Option threads_option(int& threads);
Option isa_option(Isa& isa);
Option max_pixels_option(uint64_t& max_pixels);
Option strip_option(Strip& strip);
Option background_option(Rgb& background);

/// --threads, --isa and --max-pixels. Sets the default of one thread per core.
std::vector<Option> execution_options(Execution& execution);

/// --progressive and --baseline.
std::vector<Option> process_options(std::optional<bool>& progressive);

/// --progressive, --baseline, --restart and --qtables.
std::vector<Option> coding_options(EncodeOptions& options);

/// Throws UsageError, in the words of the command line, for options that exclude each other.
void check_encode_options(const EncodeOptions& options);

}  // namespace octile::app
