// Naming the metadata that a conversion leaves behind, unless it was asked to go.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "apps/imageio/image_reader.h"

namespace octile::app {

/// Each name of Metadata::parts() once.
std::vector<std::string> names_of_parts(const Metadata& metadata);

/// One warning that `format` has no place for these, if there are any.
void warn_of_unheld(std::string_view format, std::vector<std::string> names,
                    std::vector<std::string>& warnings);

/// For a format that holds no metadata at all.
void warn_of_total_loss(std::string_view format, Metadata metadata, const Strip& strip,
                        std::vector<std::string>& warnings);

/// Adds warnings for the report's unread text and trailer.
void warn_of_unread(const Strip& strip, ReadReport& report);

}  // namespace octile::app
