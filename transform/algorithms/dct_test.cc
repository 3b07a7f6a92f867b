#include "octile/dct.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "octile/error.h"

namespace octile {
namespace {

std::vector<double> impulse(int size, int position) {
  std::vector<double> values(size);
  values[position] = 1;
  return values;
}

double cosine_basis(int k, int i, int n) {
  return std::sqrt((k == 0 ? 1.0 : 2.0) / n) * std::cos(std::numbers::pi * (2 * i + 1) * k / (2 * n));
}

double sine_basis(int k, int i, int n) {
  return std::sqrt((k == n - 1 ? 1.0 : 2.0) / n) *
         std::sin(std::numbers::pi * (2 * i + 1) * (k + 1) / (2 * n));
}

/// Entry (k, i) of the matrix is what sample i gives to coefficient k, and coefficient k to sample i.
template <class Entry>
void expect_matrix(const Dct& dct, int size, Entry entry) {
  for (int j = 0; j < size; ++j) {
    const std::vector<double> column = dct.forward(impulse(size, j));
    const std::vector<double> row = dct.inverse(impulse(size, j));
    for (int i = 0; i < size; ++i) {
      ASSERT_NEAR(column[i], entry(i, j), 1e-13) << size;
      ASSERT_NEAR(row[i], entry(j, i), 1e-13) << size;
    }
  }
}

template <class Call>
std::string refusal(Call call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Dct, TransformsLines) {
  expect_matrix(Dct::line(30), 30, [](int k, int i) { return cosine_basis(k, i, 30); });
  expect_matrix(Dct::line(8, "aan"), 8, [](int k, int i) { return cosine_basis(k, i, 8); });
}

TEST(Dct, TransformsBlocks) {
  for (const std::string_view algorithm : {"huang", "chan-siu"}) {
    expect_matrix(Dct::block(4, algorithm), 16,
                  [](int k, int i) { return cosine_basis(k / 4, i / 4, 4) * cosine_basis(k % 4, i % 4, 4); });
  }
}

TEST(Dct, HasTheSineTransform) {
  for (int n = 1; n <= 36; ++n)
    expect_matrix(Dct::sine(n), n, [n](int k, int i) { return sine_basis(k, i, n); });
}

TEST(Dct, NamesTheAlgorithmsThatHaveAMissingLength) {
  EXPECT_EQ(refusal([] { Dct::line(1000, "lee"); }),
            "lee has no transform of length 1000 (it has powers of two up to 4096); choose stasinski, "
            "stasinski-nested, stasinski-common");
  EXPECT_NE(refusal([] { Dct::block(12, "huang"); }).find("choose stasinski, chan-siu"), std::string::npos);
  for (const int length : {-4, 0, 1025}) {
    EXPECT_NE(refusal([length] { Dct::sine(length); }).find("nor has any other"), std::string::npos);
  }
}

TEST(Dct, RefusesOtherMistakes) {
  EXPECT_NE(refusal([] { Dct::line(8, "le"); }).find("huang, lee, storn"), std::string::npos);
  EXPECT_NE(refusal([] { Dct::line(8, "huang"); }).find("Dct::block"), std::string::npos);
  EXPECT_EQ(refusal([] { Dct::block(3).forward(impulse(3, 0)); }), "the transform takes 9 values, not 3");
}

}  // namespace
}  // namespace octile
