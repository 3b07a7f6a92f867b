// What an operation has to say, as JSON for the other languages and field by field for C.
#pragma once

#include <cmath>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace octile::c {

/// Digits that read back as the same number, whatever the locale.
std::string number_text(double number);

struct Field;

/// A value, written as JSON and kept as the number or the texts that it holds.
struct Json {
  Json() = default;
  Json(bool flag);
  /// Infinity, which JSON lacks, is written as null.
  Json(double value);
  template <class Integer, class = std::enable_if_t<std::is_integral_v<Integer>>>
  Json(Integer value) : Json(static_cast<double>(value)) {}
  Json(const std::optional<double>& value);
  Json(std::string_view text);
  Json(const char* text) : Json(std::string_view(text)) {}
  Json(const std::string& text) : Json(std::string_view(text)) {}

  static Json object(std::initializer_list<Field> fields);

  template <class Items>
  static Json list(const Items& items) {
    Json json = empty_list();
    for (const auto& item : items) json.append(item);
    return json;
  }

  static Json empty_list();
  void append(const Json& item);

  std::string written = "null";
  double number = NAN;
  std::vector<std::string> texts;
};

struct Field {
  std::string_view name;  ///< A literal
  Json value;
};

class Report {
 public:
  Report() = default;
  Report(std::initializer_list<Field> fields);

  const char* json() const { return json_.c_str(); }

  /// Null if there is no such field.
  const Json* find(std::string_view name) const;

 private:
  std::vector<Field> fields_;
  std::string json_ = "{}";
};

}  // namespace octile::c
