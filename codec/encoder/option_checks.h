// Which EncodeOptions make no sense, alone or together.
#pragma once

#include "octile/encode.h"

namespace octile::codec {

/// Throws Error for a value out of range, and for two options that clash, naming both.
void check_options(const EncodeOptions& options);

/// Throws the Error that says that `first` cannot be combined with `second`.
[[noreturn]] void refuse_together(const std::string& first, const std::string& second);

/// The option that asks for a search, in words.
std::string search_option_name(const EncodeOptions& options);

}  // namespace octile::codec
