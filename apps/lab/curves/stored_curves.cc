#include "apps/lab/curves/stored_curves.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "apps/base/text.h"
#include "apps/lab/tables/csv.h"

namespace octile::app {
namespace {

/// Limits that no real point passes, but that "24.774" does once a spreadsheet has taken the dot for a
/// thousands separator.
constexpr double kMostDecibels = 200;
constexpr double kMostBitsPerPixel = 1e5;
constexpr double kLeastSsimulacra2 = -1e4;

/// "Luma PSNR (dB)" is "luma_psnr".
std::string column_key(const std::string& title) {
  std::string key = lower_case(trimmed(std::string_view(title).substr(0, title.find_first_of("(["))));
  std::ranges::replace(key, ' ', '_');
  return key;
}

struct Sheet {
  std::vector<std::string> keys;
  std::vector<CsvRow> rows;  ///< Those below the header
};

std::vector<std::string> column_keys(const CsvRow& row) {
  std::vector<std::string> keys(row.cells.size());
  std::ranges::transform(row.cells, keys.begin(), column_key);
  return keys;
}

/// The right separator is the one with which some row is a header. Titles above that row are passed over.
Sheet find_sheet(const std::string& text) {
  std::exception_ptr failure;
  for (const char separator : {',', ';', '\t', '|'}) {
    std::vector<CsvRow> rows;
    try {
      rows = parse_csv(text, separator);
    } catch (const std::runtime_error&) {
      failure = std::current_exception();
    }
    for (auto row = rows.begin(); row != rows.end(); ++row) {
      const std::vector<std::string> keys = column_keys(*row);
      const auto has = [&](std::string_view key) { return std::ranges::find(keys, key) != keys.end(); };
      if (has("image") && has("bpp") && has("psnr")) return {keys, {row + 1, rows.end()}};
    }
  }
  if (failure) std::rethrow_exception(failure);
  throw std::runtime_error("no row names the columns image, bpp and psnr");
}

std::optional<double> number_in_cell(std::string text, std::string_view grouping) {
  std::erase_if(text, [&](char c) { return grouping.find(c) != std::string_view::npos; });
  std::ranges::replace(text, ',', '.');
  return to_number(text);
}

class Record {
 public:
  Record(const Sheet& sheet, const CsvRow& row) : keys_(sheet.keys), row_(row) {
    const auto beyond = row.cells.begin() + std::min(row.cells.size(), keys_.size());
    if (!std::all_of(beyond, row.cells.end(), [](const std::string& cell) { return cell.empty(); })) {
      fail("there are more cells than columns; put numbers with a decimal comma in quotes");
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw std::runtime_error(fmt::format("line {}: {}", row_.line, cause));
  }

  std::string name(std::string_view key, const std::string& otherwise) const {
    if (!is_utf8(cell(key))) fail(fmt::format("the {} is not in UTF-8; save the file as \"CSV UTF-8\"", key));
    if (!cell(key).empty()) return printable(cell(key));
    if (otherwise.empty() || index(key) < keys_.size()) fail(fmt::format("the {} is missing", key));
    return otherwise;
  }

  RatePoint point() const {
    RatePoint point{printable(cell("setting")), required(figure("bpp", kMostBitsPerPixel), "bpp"),
                    required(decibels("psnr"), "psnr")};
    if (point.bpp == 0) fail("the bpp is 0");
    point.bytes = bytes();
    point.luma_psnr = decibels("luma_psnr");
    point.ssim = figure("ssim", 1, -1);
    point.ssimulacra2 = figure("ssimulacra2", 100, kLeastSsimulacra2);
    return point;
  }

 private:
  size_t index(std::string_view key) const { return std::ranges::find(keys_, key) - keys_.begin(); }

  std::string cell(std::string_view key) const {
    return index(key) < std::min(keys_.size(), row_.cells.size()) ? row_.cells[index(key)] : "";
  }

  double required(std::optional<double> value, std::string_view key) const {
    if (!value) fail(fmt::format("the {} is missing", key));
    return *value;
  }

  std::optional<double> figure(std::string_view key, double most, double least = 0,
                               std::string_view grouping = "") const {
    const std::string text = cell(key);
    if (text.empty()) return std::nullopt;
    const std::optional<double> value = number_in_cell(text, grouping);
    if (!value) fail(fmt::format("the {} '{}' is not a number", key, text));
    if (*value < least || *value > most) {
      fail(fmt::format("the {} '{}' is not between {:g} and {:g}", key, text, least, most));
    }
    return value;
  }

  std::optional<double> decibels(std::string_view key) const {
    return lower_case(cell(key)) == "inf" ? INFINITY : figure(key, kMostDecibels);
  }

  /// Only this column is large enough for thousands separators. They are the mark that bpp and psnr do not
  /// use, an apostrophe, or a space of any width.
  std::optional<double> bytes() const {
    const bool decimal_comma = (cell("bpp") + cell("psnr")).find(',') != std::string::npos;
    return figure("bytes", 1e15, 0, decimal_comma ? ". '\u2019\u00A0\u202F" : ", '\u2019\u00A0\u202F");
  }

  const std::vector<std::string>& keys_;
  const CsvRow& row_;
};

Curve& curve_named(std::vector<Curve>& curves, const std::string& name) {
  const auto found = std::ranges::find(curves, name, &Curve::name);
  return found != curves.end() ? *found : curves.emplace_back(Curve{name});
}

/// Points without a setting are numbered by rising rate, so that the images' points can still be averaged.
void order_points(RatePoints& points) {
  std::ranges::stable_sort(points, {}, &RatePoint::bpp);
  for (size_t i = 0; i < points.size(); ++i) {
    if (points[i].setting.empty()) points[i].setting = fmt::format("#{}", i + 1);
  }
}

}  // namespace

std::string curves_csv(const Comparison& comparison) {
  Table table{{{"image", Column::kText},
               {"codec", Column::kText},
               {"setting", Column::kText},
               {"bytes"},
               {"bpp"},
               {"psnr"},
               {"luma_psnr"},
               {"ssim"},
               {"ssimulacra2"}}};
  for (const Curve& curve : comparison.curves) {
    for (const auto& [image, points] : curve.by_image) {
      for (const RatePoint& point : points) {
        table.rows.push_back({image, curve.name, point.setting, fixed(point.bytes, 0), fixed(point.bpp, 6),
                              fixed(point.psnr, 4), fixed(point.luma_psnr, 4), fixed(point.ssim, 6),
                              fixed(point.ssimulacra2, 4)});
      }
    }
  }
  return table_csv(table);
}

std::vector<Curve> parse_curves(std::span<const uint8_t> file, const std::string& default_name) {
  const Sheet sheet = find_sheet(decode_text(file));
  std::vector<Curve> curves;
  for (const CsvRow& row : sheet.rows) {
    if (column_keys(row) == sheet.keys) continue;  // Files that were joined end to end
    const Record record(sheet, row);
    const RatePoint point = record.point();
    RatePoints& points =
        curve_named(curves, record.name("codec", default_name)).by_image[record.name("image", "")];
    const auto twin = std::ranges::find(points, point.setting, &RatePoint::setting);
    if (point.setting.empty() || twin == points.end()) {
      points.push_back(point);
    } else if (twin->bpp != point.bpp || twin->psnr != point.psnr) {
      record.fail("an earlier row has other figures for this image, codec and setting");
    }
  }
  if (curves.empty()) throw std::runtime_error("there are no rows below the header");
  for (Curve& curve : curves) {
    for (auto& [image, points] : curve.by_image) order_points(points);
  }
  return curves;
}

}  // namespace octile::app
