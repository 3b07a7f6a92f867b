#include "bindings/c/report.h"

#include "bindings/c/values.h"

namespace octile::c {

Json::Json(bool flag) : written(flag ? "true" : "false"), number(flag ? 1 : 0) {}

Json::Json(double value) : written(std::isfinite(value) ? number_text(value) : "null"), number(value) {}

Json::Json(const std::optional<double>& value) : Json(value.value_or(NAN)) {}

Json::Json(std::string_view text) : written("\""), texts{std::string(text)} {
  for (const char letter : text) {
    if (static_cast<unsigned char>(letter) < ' ' || letter == '"' || letter == '\\') {
      constexpr std::string_view kHexadecimal = "0123456789abcdef";
      written.append("\\u00").append({kHexadecimal[letter / 16], kHexadecimal[letter % 16]});
    } else {
      written += letter;
    }
  }
  written += '"';
}

Json Json::object(std::initializer_list<Field> fields) {
  Json json;
  json.written = "{";
  for (const Field& field : fields) {
    json.written.append(json.written.size() > 1 ? ",\"" : "\"").append(field.name).append("\":");
    json.written += field.value.written;
  }
  json.written += '}';
  return json;
}

Json Json::empty_list() {
  Json json;
  json.written = "[]";
  return json;
}

void Json::append(const Json& item) {
  written.pop_back();
  written.append(written.size() > 1 ? "," : "").append(item.written).append("]");
  texts.insert(texts.end(), item.texts.begin(), item.texts.end());
}

Report::Report(std::initializer_list<Field> fields) : fields_(fields), json_(Json::object(fields).written) {}

const Json* Report::find(std::string_view name) const {
  for (const Field& field : fields_) {
    if (field.name == name) return &field.value;
  }
  return nullptr;
}

}  // namespace octile::c
