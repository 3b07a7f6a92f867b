#include "codec/scans/search/script_search.h"

#include "codec/entropy/progressive/tokenize.h"
#include "codec/scans/search/band_statistics.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

TEST(ScriptSearch, StatisticsPredictTheSymbolsOfAnyBand) {
  const Coefficients picture = read_coefficients(encode(photo(200, 120).view(), {.quality = 85}));
  const codec::ScanLayout layout(codec::Frame(picture.header), std::array{0});
  for (const Scan& scan :
       {Scan{{0}, 1, 63}, Scan{{0}, 3, 9, 0, 1}, Scan{{0}, 10, 50, 0, 2}, Scan{{0}, 63, 63}}) {
    codec::Tokens tokens;
    codec::tokenize_progressive_for(best_isa())(picture.planes, scan, layout, {0, layout.mcus()}, tokens);
    codec::Histogram counted;
    counted.add(tokens);
    for (const Isa isa : supported_isas()) {
      const codec::Histogram predicted =
          codec::gather_band_statistics_for(isa)(picture.planes[0], layout, scan.low_bit)
              .histogram(scan.first, scan.last);
      constexpr int kSlot = codec::table_slot(codec::TableClass::kAc, 0);
      EXPECT_TRUE(std::ranges::equal(predicted.of(kSlot), counted.of(kSlot))) << scan.first;
    }
  }
}

TEST(ScriptSearch, BeatsTheFixedScriptWithTheSameCoefficients) {
  for (const int quality : {20, 95}) {
    const Bytes fixed = encode(photo(200, 120).view(), {.quality = quality, .progressive = true});
    const Coefficients picture = read_coefficients(fixed);
    codec::Executor executor({});
    const Bytes searched =
        codec::make_file(picture, codec::search_progressive_script(picture, executor), {}, executor);
    EXPECT_LT(searched.size(),
              codec::make_file(picture, codec::progressive_script(codec::Frame(picture.header)), {}, executor)
                  .size());
    EXPECT_TRUE(decodes_like(searched, fixed));
  }
}

}  // namespace
}  // namespace octile::testing
