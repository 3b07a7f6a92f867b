#include "apps/lab/plots/text_plot.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "apps/lab/tables/table.h"

namespace octile::app {
namespace {

constexpr int kPlotColumns = 61;
constexpr int kMostPlotRows = 16;
constexpr int kMargin = 6;
constexpr size_t kLegendWidth = 78;
constexpr std::array<std::string_view, 10> kMarkers = {"●", "○", "▲", "△", "■", "□", "◆", "◇", "+", "×"};

std::string_view marker(size_t series) { return kMarkers[series % kMarkers.size()]; }

/// Each character is a marker, or a Braille pattern of 2×4 dots. Positions are in characters.
class Canvas {
 public:
  explicit Canvas(int rows) : cells_(rows) {}

  void line(double x0, double y0, double x1, double y1) {
    const int steps = 1 + static_cast<int>(std::max(2 * std::abs(x1 - x0), 4 * std::abs(y1 - y0)));
    for (int i = 0; i <= steps; ++i)
      dot(std::lerp(x0, x1, 1.0 * i / steps), std::lerp(y0, y1, 1.0 * i / steps));
  }

  void mark(double x, double y, std::string_view symbol) {
    Cell& cell = cells_[std::lround(y)][std::lround(x)];
    if (cell.marker.empty()) cell.marker = symbol;
  }

  std::string row(int y) const {
    std::string text;
    for (const Cell& cell : cells_[y]) {
      const std::string braille = {'\xE2', static_cast<char>(0xA0 | cell.dots >> 6),
                                   static_cast<char>(0x80 | (cell.dots & 0x3F))};
      text += !cell.marker.empty() ? std::string(cell.marker) : cell.dots != 0 ? braille : " ";
    }
    return text.substr(0, text.find_last_not_of(' ') + 1);
  }

 private:
  struct Cell {
    uint8_t dots = 0;
    std::string_view marker;
  };

  void dot(double x, double y) {
    constexpr std::array<std::array<uint8_t, 2>, 4> kBits = {{{1, 8}, {2, 16}, {4, 32}, {64, 128}}};
    const auto across = static_cast<int>(2 * x + 1);
    const auto down = static_cast<int>(4 * y + 2);
    cells_[down / 4][across / 2].dots |= kBits[down % 4][across % 2];
  }

  std::vector<std::array<Cell, kPlotColumns>> cells_;
};

std::string bottom_axis(const Axis& axis) {
  std::vector<std::string> rule(kPlotColumns, "─");
  std::string labels;
  for (const double tick : axis.ticks()) {
    const size_t column = std::lround(axis.position(tick) * (kPlotColumns - 1));
    rule[column] = "┬";
    const std::string label = axis.label(tick);
    labels.resize(std::max(labels.size() + 1, kMargin + 2 + column - label.size() / 2), ' ');
    labels += label;
  }
  return fmt::format("{:{}} └{}\n{}\n", "", kMargin, fmt::join(rule, ""), labels);
}

std::string text_legend(const Plot& plot) {
  std::string legend;
  std::string line;
  for (size_t i = 0; i < plot.series.size(); ++i) {
    const std::string entry = fmt::format("  {} {}", marker(i), plot.series[i].name);
    if (!line.empty() && text_width(line + entry) > kLegendWidth) legend += std::exchange(line, "") + '\n';
    line += (line.empty() ? std::string(kMargin, ' ') : "") + entry;
  }
  return legend + line + '\n';
}

}  // namespace

std::string text_plot(const Plot& plot) {
  if (plot.empty()) return "";
  const Axis across = x_axis(plot, 7);
  const Axis up = y_axis(plot, 6);
  // A whole number of rows to each step keeps the ticks evenly spaced.
  const std::vector<double> ticks = up.ticks();
  const int steps = static_cast<int>(ticks.size()) - 1;
  const int rows_per_step = kMostPlotRows / steps;
  const int last_row = steps * rows_per_step;
  const auto column_of = [&](const PlotPoint& point) {
    return across.position(point.x) * (kPlotColumns - 1);
  };
  const auto row_of = [&](const PlotPoint& point) { return (1 - up.position(point.y)) * last_row; };

  Canvas canvas(last_row + 1);
  for (size_t i = 0; i < plot.series.size(); ++i) {
    const PlotPoint* last = nullptr;
    for (const PlotPoint& point : plot.series[i].points) {
      if (last != nullptr) canvas.line(column_of(*last), row_of(*last), column_of(point), row_of(point));
      canvas.mark(column_of(point), row_of(point), marker(i));
      last = &point;
    }
  }

  std::string text = plot.y_label + '\n';
  for (int row = 0; row <= last_row; ++row) {
    const bool at_tick = row % rows_per_step == 0;
    text += fmt::format("{:>{}} {}{}\n", at_tick ? up.label(ticks[steps - row / rows_per_step]) : "", kMargin,
                        at_tick ? "┤" : "│", canvas.row(row));
  }
  return text + bottom_axis(across) + fmt::format("{:>{}}\n", plot.x_label, kMargin + 2 + kPlotColumns) +
         text_legend(plot);
}

}  // namespace octile::app
