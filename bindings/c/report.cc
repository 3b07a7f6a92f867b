#include "bindings/c/report.h"

#include <array>
#include <cstdio>

#include "notation/words.h"

namespace octile::c {

std::string number_text(double number) {
  if (std::abs(number) < 1e15 && number == std::floor(number))
    return std::to_string(static_cast<int64_t>(number));
  std::string text;
  // Fifteen digits keep 0.1 short, and seventeen are always enough.
  for (const int digits : {15, 17}) {
    std::array<char, 48> printed{};
    std::snprintf(printed.data(), printed.size(), "%.*g", digits, number);
    text = printed.data();
    const size_t mark = text.find_first_not_of("0123456789+-e");
    if (std::isfinite(number) && mark != std::string::npos) {
      text.replace(mark, text.find_first_of("0123456789", mark) - mark, ".");
    }
    if (to_number(text) == number) break;
  }
  return text;
}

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
