#include "transform/analysis/analysis.h"

#include <gtest/gtest.h>

#include "octile/error.h"
#include "transform/analysis/drawing.h"
#include "transform/analysis/layout.h"

namespace octile::transform {
namespace {

TEST(Analysis, CountsBlocksByRowsAndColumnsOrWhole) {
  EXPECT_EQ(line_counts(find_algorithm("lee"), 8, Direction::kForward), (Counts{12, 29}));
  EXPECT_EQ(block_counts(find_algorithm("lee"), 8, Direction::kForward), (Counts{192, 464}));
  EXPECT_EQ(line_counts(find_algorithm("huang"), 8, Direction::kInverse), std::nullopt);
  EXPECT_EQ(block_counts(find_algorithm("huang"), 8, Direction::kInverse), (Counts{96, 466}));
  EXPECT_THROW(line_counts(find_algorithm("huang"), 7, Direction::kForward), Error);
}

TEST(Analysis, FindsTheErrorOfFloats) {
  for (const auto& [name, n] : {std::pair{"huang", 8}, {"chan-siu", 8}, {"storn", 512}}) {
    for (const Direction direction : {Direction::kForward, Direction::kInverse}) {
      const Accuracy accuracy = float_accuracy(find_algorithm(name), n, direction);
      EXPECT_GT(accuracy.rms_error, 1e-6) << name;  // Merely rounding a value near 64 costs more.
      EXPECT_GT(accuracy.max_error, accuracy.rms_error) << name;
      EXPECT_LT(accuracy.max_error, 2.5e-4) << name;
    }
  }
}

int occurrences(const std::string& text, std::string_view word) {
  int count = 0;
  for (size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) ++count;
  return count;
}

TEST(Drawing, ShowsEveryOperation) {
  const std::string dot = draw(find_algorithm("lee"), 4, Direction::kForward);
  EXPECT_EQ(occurrences(dot, "label=\"+\""), 9);
  EXPECT_EQ(occurrences(dot, "style=dashed"), 4);
  EXPECT_EQ(occurrences(dot, "label=\"0.7071\""), 2);
  for (const char* label : {"0.5412", "1.3066", "x[0]", "x[3]", "X[0]", "X[3]"})
    EXPECT_EQ(occurrences(dot, label), 1);
}

TEST(Drawing, ShowsTheOtherFormsWithTheirOwnCounts) {
  for (const char* name : {"stasinski-nested", "stasinski-common"}) {
    const Counts counts = make_plan(find_algorithm(name), 12, Direction::kInverse).graph.counts();
    EXPECT_EQ(occurrences(draw(find_algorithm(name), 12, Direction::kInverse), "label=\"+\""),
              counts.additions);
  }
}

TEST(Drawing, RefusesWhatNobodyCouldRead) {
  EXPECT_THROW(draw(find_algorithm("huang"), 16, Direction::kForward), Error);
}

TEST(Drawing, KeepsNodesApart) {
  for (const Algorithm* algorithm : algorithms()) {
    for (const Column& column : lay_out(make_plan(*algorithm, 8, Direction::kInverse).graph)) {
      for (size_t i = 1; i < column.size(); ++i)
        ASSERT_GT(column[i].row - column[i - 1].row, 0.49) << algorithm->name;
    }
  }
}

}  // namespace
}  // namespace octile::transform
