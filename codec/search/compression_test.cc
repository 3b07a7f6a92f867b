// Guards against compression getting worse. libjpeg-turbo decodes each file, and is the yardstick for its
// size.

#include <cmath>

#include "codec/testing/expectations.h"
#include "codec/testing/libjpeg.h"
#include "octile/metrics.h"
#include "testimages/testimages.h"

namespace octile::testing {
namespace {

/// libjpeg-turbo's size against a metric on one picture, with optimised Huffman tables.
class PeerCurve {
 public:
  enum class Metric { kPsnr, kSsimulacra2 };

  PeerCurve(const Image& image, Metric metric) : image_(image), metric_(metric) {
    for (int quality = 10; quality <= 100; quality += 6) {
      const Bytes jpeg = peer_encode(image.view(), {.quality = quality, .sampling = {}, .optimize = true});
      points_.push_back({score_of_file(jpeg), std::log(jpeg.size())});
    }
  }

  /// The file's size over libjpeg-turbo's at the same score.
  double relative_size(const Bytes& jpeg) const {
    const double score = score_of_file(jpeg);
    size_t above = 1;
    while (points_.at(above).score < score) ++above;
    const Point low = points_[above - 1], high = points_[above];
    const double share = (score - low.score) / (high.score - low.score);
    return static_cast<double>(jpeg.size()) / std::exp(std::lerp(low.log_size, high.log_size, share));
  }

 private:
  struct Point {
    double score;
    double log_size;
  };

  double score_of_file(const Bytes& jpeg) const {
    const Image shown = peer_decode(jpeg).image;
    return metric_ == Metric::kPsnr ? difference(shown.view(), image_.view()).psnr
                                    : ssimulacra2(image_.view(), shown.view()).value_or(0);
  }

  const Image& image_;
  Metric metric_;
  std::vector<Point> points_;
};

TEST(Compression, IsNoWorseThanRecorded) {
  struct Record {
    const char* name;
    EncodeOptions options;
    /// On the photograph and on the text. Lower them when they improve.
    std::array<double, 2> relative_sizes;
  };
  const std::vector<Record> records = {
      {"effort 1", {.subsampling = Subsampling::k444}, {0.989, 1.000}},
      {"effort 2", {.subsampling = Subsampling::k444, .effort = 2}, {0.892, 0.972}},
      {"effort 3", {.subsampling = Subsampling::k444, .effort = 3}, {0.891, 0.874}},
      {"effort 2 for PSNR", {.quality = 50, .effort = 2, .tune = Tune::kPsnr}, {0.761, 0.785}},
      {"effort 3 for PSNR", {.quality = 50, .effort = 3, .tune = Tune::kPsnr}, {0.756, 0.760}},
      {"target size", {.effort = 2, .tune = Tune::kPsnr, .target_bytes = 5000}, {0.683, 0.763}},
  };
  constexpr double kSlack = 1.01;
  const std::array<Image, 2> images = {photo(160, 112), testimages::text(160, 112)};
  for (size_t i = 0; i < images.size(); ++i) {
    const PeerCurve peer(images[i], PeerCurve::Metric::kPsnr);
    for (const Record& record : records) {
      EXPECT_LE(peer.relative_size(encode(images[i].view(), record.options)),
                kSlack * record.relative_sizes[i])
          << record.name << ", picture " << i;
    }
  }
}

// A side of under 113 pixels would lose one of the metric's scales, and with it the meaning of its weights.
TEST(Compression, IsNoWorseThanRecordedAtEqualSsimulacra2) {
  const auto expect_at_most = [](const Image& image, double at_effort_1, double at_effort_3) {
    constexpr double kSlack = 1.015;
    const PeerCurve peer(image, PeerCurve::Metric::kSsimulacra2);
    EXPECT_LE(peer.relative_size(encode(image.view(), {.tune = Tune::kVisual})), kSlack * at_effort_1);
    EXPECT_LE(peer.relative_size(encode(image.view(), {.effort = 3, .tune = Tune::kVisual})),
              kSlack * at_effort_3);
  };
  expect_at_most(photo(160, 128), 0.783, 0.761);
  expect_at_most(testimages::text(160, 128), 0.851, 0.771);
}

}  // namespace
}  // namespace octile::testing
