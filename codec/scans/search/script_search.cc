#include "codec/scans/search/script_search.h"

#include <algorithm>
#include <limits>

#include "codec/entropy/progressive/tokenize.h"
#include "codec/scans/search/band_statistics.h"

namespace octile::codec {
namespace {

/// Where a band may end: closely spaced at low frequencies, where the statistics change fastest.
constexpr std::array kBandEnds = {0, 1, 2, 5, 9, 14, 20, 27, 35, 63};
constexpr int kMaxLowBits = 4;

struct Scans {
  std::vector<Scan> list;
  uint64_t bits = 0;

  void add(const Scans& more) {
    list.insert(list.end(), more.list.begin(), more.list.end());
    bits += more.bits;
  }
};

const Scans& cheaper(const Scans& a, const Scans& b) { return b.bits < a.bits ? b : a; }

Scans priced(Scan scan, const Histogram& histogram) {
  const uint64_t header_bits = 8 * (4 + 8 + 2 * scan.components.size()) + 4;  // Two segments, and padding
  return {{std::move(scan)}, header_bits + histogram.coded_bits()};
}

class ScanPricer {
 public:
  ScanPricer(const Coefficients& picture, Isa isa) : picture_(picture), frame_(picture.header), isa_(isa) {}

  /// The cheapest way to send the DC coefficients: together, luma apart, or each apart.
  Scans best_dc() {
    Scans together;
    for (const Scan& scan : sequential_script(frame_).scans) together.add(by_tokens({scan.components, 0, 0}));
    if (frame_.components == 1) return together;
    Scans apart = by_tokens({{0}, 0, 0});
    Scans chroma;
    for (int c = 1; c < frame_.components; ++c) chroma.add(by_tokens({{c}, 0, 0}));
    const bool may_pair = frame_.components == 3 && together.list.size() == 1;
    apart.add(may_pair ? Scans(cheaper(chroma, by_tokens({{1, 2}, 0, 0}))) : chroma);
    return cheaper(together, apart);
  }

  /// Holds back more and more low bits for refinement scans, for as long as that pays.
  Scans best_ac(int c) {
    Scans best = best_bands(c, 0);
    Scans refinements;
    for (int low_bit = 1; low_bit <= kMaxLowBits; ++low_bit) {
      Scans later = by_tokens({{c}, 1, 63, low_bit, low_bit - 1});
      later.add(refinements);
      refinements = later;
      Scans candidate = best_bands(c, low_bit);
      candidate.add(refinements);
      if (candidate.bits >= best.bits) break;
      best = candidate;
    }
    return best;
  }

 private:
  Scans by_tokens(const Scan& scan) {
    const ScanLayout layout(frame_, scan.components);
    tokens_.resize(0);
    tokenize_progressive_for(isa_)(picture_.planes, scan, layout, {0, layout.mcus()}, tokens_);
    Histogram histogram;
    histogram.add(tokens_);
    return priced(scan, histogram);
  }

  /// The shortest path through the band ends.
  Scans best_bands(int c, int low_bit) const {
    const BandStatistics statistics =
        gather_band_statistics_for(isa_)(picture_.planes[c], ScanLayout(frame_, std::array{c}), low_bit);
    const int last_used = statistics.cells.empty() ? 0 : statistics.cells.back().position;
    std::array<Scans, kBandEnds.size()> up_to;
    for (size_t end = 1; end < kBandEnds.size(); ++end) {
      if (kBandEnds[end] >= last_used && kBandEnds[end] < 63) continue;  // A band of nothing would follow.
      for (size_t start = 0; start < end && (start == 0 || kBandEnds[start] < last_used); ++start) {
        const Scan scan = {{c}, kBandEnds[start] + 1, kBandEnds[end], 0, low_bit};
        Scans candidate = up_to[start];
        candidate.add(priced(scan, statistics.histogram(scan.first, scan.last)));
        if (start == 0 || candidate.bits < up_to[end].bits) up_to[end] = std::move(candidate);
      }
    }
    return up_to.back();
  }

  const Coefficients& picture_;
  Frame frame_;
  Isa isa_;
  Tokens tokens_;
};

}  // namespace

Script search_progressive_script(const Coefficients& picture, Executor& executor) {
  executor.enter(Stage::kOther);
  const int components = static_cast<int>(picture.planes.size());
  std::vector<Scans> parts(components + 1);
  executor.run(components + 1, [&](int task, int /*worker*/) {
    ScanPricer pricer(picture, executor.isa());
    parts[task] = task < components ? pricer.best_ac(task) : pricer.best_dc();
  });
  Scans all;
  for (const Scans& part : parts) all.add(part);
  // Coarse before fine, so that a picture that is still loading looks its best.
  std::ranges::stable_sort(all.list, {}, [](const Scan& scan) {
    return scan.previous_bit == 0 ? scan.first : 64 + kMaxLowBits - scan.low_bit;
  });
  return {true, all.list};
}

Bytes make_smallest_file(const Coefficients& picture, std::optional<bool> progressive,
                         const FileLayout& layout, Executor& executor) {
  const Script script = progressive.value_or(true) ? search_progressive_script(picture, executor)
                                                   : sequential_script(Frame(picture.header));
  return make_file_or_baseline(picture, script, !progressive.has_value(), layout, executor).bytes;
}

}  // namespace octile::codec
