// What a target size means for a picture that is a JPEG already, and for one with much metadata.
#pragma once

#include <optional>

#include "apps/commands/encode.h"

namespace octile::app {

/// The size of an input that is a JPEG, if a size is aimed at. Encoding it again adds no detail, so its own
/// size is a limit too.
std::optional<size_t> size_of_jpeg_input(const EncodeSettings& settings, InputFile& input);

/// The best picture within the target is a JPEG's own, if it fits and is of the kind that was asked for. Such
/// a file is only optimised. Any other input is left unread.
std::optional<Converted> keep_jpeg_within_target(const EncodeSettings& settings, InputFile& input,
                                                 const Execution& execution, const ByteSink& output);

/// Advice on what to strip, if the metadata takes more than half of the options' target size; else empty.
std::string advice_on_metadata(const EncodeOptions& options);

}  // namespace octile::app
