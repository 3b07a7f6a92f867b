#include "codec/decoder/subsampled_to_pixels.h"

#include "codec/color/to_pixels.h"
#include "codec/testing/expectations.h"
#include "codec/testing/random_values.h"

namespace octile::testing {
namespace {

TEST(SubsampledToPixels, MatchesItsPlainTwins) {
  constexpr int kWidest = 2200;  // More than two of the pieces that a row is taken in
  constexpr int kRoom = kWidest + 128;
  const auto samples = random_values<uint8_t>(5 * kRoom, 0, 255);
  const auto row_at = [&](int index) { return &samples[index * kRoom + 1]; };
  for (const PixelFormat format :
       {PixelFormat::kRgb, PixelFormat::kBgr, PixelFormat::kRgba, PixelFormat::kBgra}) {
    for (const int width : {1, 2, 15, 16, 17, 31, 32, 33, 63, 64, 65, 1024, 1025, kWidest}) {
      const codec::RoundingBias bias = width % 2 == 0 ? codec::RoundingBias{8, 7} : codec::RoundingBias{4, 8};
      const codec::SubsampledRow row = {row_at(0), {row_at(1), row_at(2)}, {row_at(3), row_at(4)}, bias};
      Bytes cb(kRoom);
      Bytes cr(kRoom);
      codec::upsample_across_plain(row.cb.near, row.cb.far, (width + 1) / 2, bias, cb.data());
      codec::upsample_across_plain(row.cr.near, row.cr.far, (width + 1) / 2, bias, cr.data());
      Bytes plain(width * bytes_per_pixel(format) + 2);  // With a byte on each side that must stay as it is
      codec::to_pixels_plain<uint8_t>(ColorSpace::kYCbCr, {row.luma, cb.data(), cr.data()}, width, format,
                                      &plain[1]);
      for (const Isa isa : supported_isas()) {
        if (isa == Isa::kScalar) continue;
        Bytes found(plain.size());
        codec::subsampled_to_pixels_for(isa, format)(row, width, &found[1]);
        EXPECT_TRUE(found == plain) << isa_name(isa) << ", format " << static_cast<int>(format) << ", width "
                                    << width;
      }
    }
  }
}

}  // namespace
}  // namespace octile::testing
