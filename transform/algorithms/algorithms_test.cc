#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <random>
#include <set>

#include "transform/algorithms/storn.h"
#include "transform/analysis/analysis.h"
#include "transform/analysis/definition.h"

namespace octile::transform {
namespace {

constexpr std::array kBothDirections = {Direction::kForward, Direction::kInverse};

void expect_definition(const Algorithm& algorithm, int n, Direction direction) {
  const bool is_block = algorithm.is_two_dimensional || n <= 16;
  std::minstd_rand random(n);
  std::vector<double> input(is_block ? n * n : n);
  for (double& value : input) value = static_cast<double>(random() % 2001) / 1000 - 1;
  const Exact exact(input.begin(), input.end());

  const Plan plan = make_plan(algorithm, n, direction);
  const Definition definition(n, direction);
  const std::vector<double> actual = is_block ? plan.transform_block(input) : plan.transform_line(input);
  const Exact block = is_block ? definition.transform_block(exact) : Exact();
  ASSERT_EQ(actual.size(), input.size());
  // The definition takes n² steps, so a long line is sampled. The step is odd, to reach every kind of output.
  for (int i = 0; i<std::ssize(input); i += n> 256 ? n / 128 + 1 : 1) {
    ASSERT_NEAR(actual[i], is_block ? block[i] : definition.output(exact, i), 1e-11)
        << algorithm.name << ", length " << n << ", output " << i;
  }
}

TEST(Definition, GivesKnownValues) {
  const Exact spectrum = Definition(3, Direction::kForward).transform_line({1, 2, 6});
  EXPECT_NEAR(spectrum[0], 9 / std::sqrt(3.0), 1e-15);
  EXPECT_NEAR(spectrum[1], -5 / std::sqrt(2.0), 1e-15);
  EXPECT_NEAR(spectrum[2], 3 / std::sqrt(6.0), 1e-15);
  EXPECT_NEAR(Definition(3, Direction::kInverse).output(spectrum, 2), 6, 1e-15);
}

TEST(Algorithms, MatchTheDefinitionAtShortLengthsAndPowersOfTwo) {
  for (const Algorithm* algorithm : algorithms()) {
    for (int n = 1; n <= 4096; n += n < 32 ? 1 : n) {
      if (!algorithm->has_length(n)) continue;
      for (const Direction direction : kBothDirections) expect_definition(*algorithm, n, direction);
    }
  }
}

TEST(Algorithms, MatchTheDefinitionAtLongerLengths) {
  // Primes, their powers, and products of two, three and four coprime factors.
  for (const int n : {35, 36, 45, 49, 63, 81, 97, 100, 105, 250, 315, 896, 1001, 1020, 1023}) {
    for (const Direction direction : kBothDirections) {
      expect_definition(find_algorithm("stasinski"), n, direction);
      expect_definition(find_algorithm("stasinski-common"), n, direction);
      if (n < 1000) expect_definition(find_algorithm("stasinski-nested"), n, direction);
      if (n <= 100) expect_definition(find_algorithm("chan-siu"), n, direction);
    }
  }
}

TEST(Algorithms, HaveTheLengthsOfTheirPapers) {
  const std::map<std::string_view, std::pair<int, int>> count_and_longest = {{"huang", {7, 64}},
                                                                             {"lee", {13, 4096}},
                                                                             {"storn", {13, 4096}},
                                                                             {"stasinski", {1026, 4096}},
                                                                             {"chan-siu", {256, 256}}};
  for (const auto& [name, expected] : count_and_longest) {
    std::pair<int, int> found;
    for (int n = -8; n <= 8192; ++n) {
      if (find_algorithm(name).has_length(n)) found = {found.first + 1, n};
    }
    EXPECT_EQ(found, expected) << name;
  }
}

using CountsByLength = std::map<int, Counts>;

void expect_counts(std::string_view name, const CountsByLength& expected) {
  for (const auto& [n, counts] : expected) {
    for (const Direction direction : kBothDirections) {
      EXPECT_EQ(make_plan(find_algorithm(name), n, direction).graph.counts(), counts)
          << name << ", length " << n;
    }
  }
}

TEST(Counts, AreThoseOfLeesTable) {
  const CountsByLength table = {{4, {4, 9}},     {8, {12, 29}},    {16, {32, 81}},
                                {32, {80, 209}}, {64, {192, 513}}, {4096, {24576, 69633}}};
  expect_counts("lee", table);
  expect_counts("stasinski", table);
}

TEST(Counts, AreStorns) {
  expect_counts("storn", {{4, {5, 8}}, {8, {15, 26}}, {16, {43, 74}}, {32, {115, 194}}, {64, {291, 482}}});
}

TEST(Counts, AreThoseOfHuangsFormula) {
  for (int n = 4, log_n = 2; n <= 64; n *= 2, ++log_n) {
    const Counts row = make_plan(find_algorithm("lee"), n, Direction::kForward).graph.counts();
    expect_counts("huang",
                  {{n, {n * row.multiplications, n * row.additions + n * n * (1 + log_n) - 3 * n + 2}}});
  }
  expect_counts("huang", {{8, {96, 466}}});
}

TEST(Counts, AreThoseOfTheBestRealDftsForStasinski) {
  expect_counts("stasinski",
                {{3, {2, 4}}, {5, {5, 13}}, {7, {8, 30}}, {9, {10, 34}}, {12, {20, 49}}, {15, {25, 67}}});
}

TEST(Counts, OfTheNestedFormAreTheProductOfItsModules) {
  // Each module has one product by 1, and so has the whole.
  const std::map<int, int> odd_modules = {{3, 3}, {5, 6}, {7, 9}, {9, 11}, {15, 3 * 6}, {105, 3 * 6 * 9}};
  for (const auto& [q, odd_products] : odd_modules) {
    for (const auto& [l, products] : std::map<int, int>{{1, 1}, {2, 2}, {4, 5}, {8, 14}}) {
      for (const Direction direction : kBothDirections) {
        EXPECT_EQ(
            make_plan(find_algorithm("stasinski-nested"), q * l, direction).graph.counts().multiplications,
            odd_products * products - 1)
            << q * l;
      }
    }
  }
}

TEST(Counts, OfTheCommonFactorFormAddOnlyItsRotations) {
  // At length 12 the four DFTs are shifted by 0, 0, 0 and 1, and at length 10 the two by 0 and 1.
  expect_counts("stasinski-common", {{12, {20 + 3, 49 + 3}}});
  const Counts first = make_plan(find_algorithm("stasinski"), 10, Direction::kForward).graph.counts();
  expect_counts("stasinski-common", {{10, {first.multiplications + 2 * 3, first.additions + 2 * 3}}});
}

TEST(Counts, OfChanAndSiuStayWithinBounds) {
  for (const auto& [n, most] : CountsByLength{{4, {15, 19}}, {8, {60, 123}}, {16, {211, 523}}}) {
    for (const Direction direction : kBothDirections) {
      const Counts counts = make_plan(find_algorithm("chan-siu"), n, direction).graph.counts();
      EXPECT_LE(counts.multiplications, most.multiplications) << n;
      EXPECT_LE(counts.additions, most.additions) << n;
    }
  }
}

TEST(Counts, AreThoseOfAraiAguiAndNakajima) { expect_counts("aan", {{8, {5, 29}}}); }

/// Where sample i of n goes: the even ones first, then the odd ones backwards, and all that bit-reversed.
int place_before_fft(int i, int n) {
  const int in_dft = i % 2 == 0 ? i / 2 : n - 1 - i / 2;
  int reversed = 0;
  for (int bit = 1; bit < n; bit *= 2) reversed |= (in_dft & bit) != 0 ? n / 2 / bit : 0;
  return reversed;
}

TEST(Storn, ReordersByDisjointSwapsAlone) {
  for (int n = 1; n <= 4096; n *= 2) {
    std::vector<int> order(n);
    std::iota(order.begin(), order.end(), 0);
    std::set<int> moved;
    for (const auto& [i, j] : storn_swaps(n)) {
      ASSERT_TRUE(moved.insert(i).second && moved.insert(j).second) << n;
      std::swap(order[i], order[j]);
    }
    for (int i = 0; i < n; ++i) ASSERT_EQ(order[place_before_fft(i, n)], i) << n;
    if (n == 8) {
      EXPECT_EQ(order, (std::vector{0, 7, 4, 3, 2, 5, 6, 1}));
    }
  }
}

/// The magnitudes of all the values on the way. Numbering the nodes otherwise, or moving signs, leaves them
/// alone.
std::multiset<float> inner_values(Graph graph) {
  graph.outputs.clear();
  for (int i = graph.inputs; i < graph.size(); ++i) graph.outputs.push_back({i, false});
  std::vector<double> input(graph.inputs);
  for (int i = 0; i < graph.inputs; ++i) input[i] = std::log(i + 2.5);
  std::multiset<float> values;
  for (const double value : evaluate(graph, input)) values.insert(static_cast<float>(std::abs(value)));
  return values;
}

TEST(Algorithms, HaveGraphsOfTheirOwn) {
  for (const Direction direction : kBothDirections) {
    std::set<std::multiset<float>> seen;
    for (const Algorithm* algorithm : algorithms()) {
      const bool is_new = seen.insert(inner_values(make_plan(*algorithm, 8, direction).graph)).second;
      EXPECT_EQ(is_new, !algorithm->is_other_form) << algorithm->name;
      if (!algorithm->has_length(12)) continue;
      EXPECT_TRUE(seen.insert(inner_values(make_plan(*algorithm, 12, direction).graph)).second)
          << algorithm->name;
    }
  }
}

}  // namespace
}  // namespace octile::transform
