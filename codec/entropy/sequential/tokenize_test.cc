#include "codec/entropy/sequential/tokenize.h"

#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

TEST(Tokenize, MatchesItsPlainTwin) {
  for (const int precision : {8, 12}) {
    const Coefficients picture =
        extreme_coefficients({16 * codec::kRunMcus, 80, ColorSpace::kYCbCr, {{2, 2}}, precision});
    const codec::ScanLayout layout(codec::Frame(picture.header), codec::whole_scan(3).components);
    const auto tokens_of = [&](codec::Tokenize tokenize) {
      codec::Tokens tokens;
      codec::DcPredictors predictors{};
      for (int mcu_y = 0; mcu_y < layout.mcus_down; ++mcu_y) {
        const int mcus = codec::kRunMcus - 4 * mcu_y;
        tokenize(codec::run_at(picture.planes, layout, 0, mcu_y, mcus), layout, {0, 1, 0}, predictors,
                 tokens);
      }
      return tokens;
    };
    const codec::Tokens plain = tokens_of(codec::tokenize_plain);
    for (const Isa isa : supported_isas()) {
      const codec::Tokens found = tokens_of(codec::tokenize_for(isa));
      EXPECT_TRUE(std::ranges::equal(found.symbols.span(), plain.symbols.span())) << isa_name(isa);
      EXPECT_TRUE(std::ranges::equal(found.bits.span(), plain.bits.span())) << isa_name(isa);
    }
  }
}

}  // namespace
}  // namespace octile::testing
