#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace octile::app {

using Json = nlohmann::ordered_json;

/// ASCII only, so that no name can steer a terminal. Bytes that are not UTF-8 become U+FFFD.
inline std::string json_text(const Json& json) {
  return json.dump(2, ' ', true, Json::error_handler_t::replace) + "\n";
}

}  // namespace octile::app
