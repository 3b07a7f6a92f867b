#pragma once

// What `octile info` says of a file.

#include <string>

#include "apps/base/json.h"
#include "octile/header.h"

namespace octile::app {

std::string describe_jpeg(const std::string& name, uint64_t bytes, const Inspection& inspection);

Json describe_jpeg_as_json(const std::string& name, uint64_t bytes, const Inspection& inspection);

}  // namespace octile::app
