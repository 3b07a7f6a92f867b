#include "apps/lab/timing/race.h"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <deque>
#include <utility>

#include "apps/lab/curves/finite_mean.h"
#include "apps/lab/sweep/pixels.h"
#include "apps/lab/timing/kernel_loop.h"
#include "apps/terminal/progress.h"
#include "octile/decode.h"
#include "octile/metrics.h"

namespace octile::app {
namespace {

constexpr size_t kLeastRounds = 5;
constexpr double kStagesShareOfTime = 0.3;
constexpr double kLeastLapSeconds = 0.25e-3;
constexpr int kBatchesPerCall = 64;

class Stopwatch {
 public:
  explicit Stopwatch(clockid_t clock) : clock_(clock), start_(now()) {}

  double seconds() const { return 1e-9 * (now() - start_); }

 private:
  int64_t now() const {
    timespec time{};
    clock_gettime(clock_, &time);
    return time.tv_sec * int64_t{1'000'000'000} + time.tv_nsec;
  }

  clockid_t clock_;
  int64_t start_;
};

/// The times of one piece of work, which is repeated within a lap if it is too short for the clock.
class Laps {
 public:
  /// Work on one thread is timed by that thread's clock, which stands still while another program has the
  /// core.
  Laps(int threads, std::function<void()> work)
      : clock_(threads == 1 ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC), work_(std::move(work)) {}

  void run() {
    const Stopwatch watch(clock_);
    for (int i = 0; i < repeats_; ++i) work_();
    seconds_.push_back(watch.seconds() / repeats_);
  }

  void warm_up() {
    run();
    repeats_ = static_cast<int>(std::ceil(kLeastLapSeconds / std::max(seconds_.back(), 1e-7)));
    seconds_.clear();
  }

  template <class Figure>
  Spread spread(Figure figure_for_seconds) const {
    std::vector<double> figures(seconds_.size());
    std::ranges::transform(seconds_, figures.begin(), figure_for_seconds);
    return spread_of(figures);
  }

 private:
  clockid_t clock_;
  std::function<void()> work_;
  int repeats_ = 1;
  std::vector<double> seconds_;
};

class Entrant {
 public:
  /// `canvas` has room for any of the pictures.
  Entrant(std::span<const Picture> pictures, const EncodeOptions& options, bool restore, Bytes& canvas)
      : pictures_(pictures),
        options_(options),
        restore_(restore),
        transform_(options.transform != nullptr ? *options.transform : default_transform()),
        canvas_(canvas),
        forward_loop_(transform_, options.execution.isa, Direction::kForward),
        inverse_loop_(transform_, options.execution.isa, Direction::kInverse) {
    std::vector<double> decibels;
    for (const Picture& picture : pictures) {
      const ImageView original = picture.image.view();
      const Bytes& jpeg = files_.emplace_back(encode(original, options));
      timing_.bytes += jpeg.size();
      decibels.push_back(psnr(original, decode_to_canvas(jpeg, original, nullptr)));
      megapixels_ += pixel_count(original) / 1e6;
    }
    timing_.psnr = finite_mean(decibels);
    for (Laps* laps : all_laps()) laps->warm_up();
  }
  Entrant(const Entrant&) = delete;
  Entrant& operator=(const Entrant&) = delete;

  void take_turn() {
    for (Laps* laps : all_laps()) laps->run();
    ++timing_.rounds;
  }

  void profile(double seconds) {
    timing_.encode_stages =
        sample_stages([this](StageObserver& observer) { encode_all(&observer); }, seconds / 2);
    timing_.decode_stages =
        sample_stages([this](StageObserver& observer) { decode_all(&observer); }, seconds / 2);
  }

  Timing timing() const {
    const auto per_block = [](double seconds) { return 1e9 * seconds / (kBatchesPerCall * kBatchBlocks); };
    const auto speed = [this](double seconds) { return megapixels_ / seconds; };
    Timing timing = timing_;
    timing.forward_ns = forward_.spread(per_block);
    timing.inverse_ns = inverse_.spread(per_block);
    timing.encode_mps = encode_.spread(speed);
    timing.decode_mps = decode_.spread(speed);
    return timing;
  }

 private:
  std::array<Laps*, 4> all_laps() { return {&forward_, &inverse_, &encode_, &decode_}; }

  void encode_all(StageObserver* observer) {
    options_.execution.observer = observer;
    for (const Picture& picture : pictures_) encode(picture.image.view(), options_);
    options_.execution.observer = nullptr;
  }

  void decode_all(StageObserver* observer) {
    for (size_t i = 0; i < files_.size(); ++i)
      decode_to_canvas(files_[i], pictures_[i].image.view(), observer);
  }

  ImageView decode_to_canvas(const Bytes& jpeg, ImageView original, StageObserver* observer) {
    DecodeOptions decoding;
    decoding.transform = &transform_;
    decoding.format = original.format;
    decoding.restore = restore_;
    decoding.execution = options_.execution;
    decoding.execution.observer = observer;
    const MutableImageView view{canvas_.data(), original.width, original.height, original.format};
    Decoder(jpeg, decoding).read_rows(view);
    return view;
  }

  std::span<const Picture> pictures_;
  EncodeOptions options_;
  bool restore_;
  const BlockTransform& transform_;
  Bytes& canvas_;
  std::vector<Bytes> files_;
  double megapixels_ = 0;
  Timing timing_;
  KernelLoop forward_loop_;
  KernelLoop inverse_loop_;
  Laps forward_{1, [this] { forward_loop_.run(kBatchesPerCall); }};
  Laps inverse_{1, [this] { inverse_loop_.run(kBatchesPerCall); }};
  Laps encode_{options_.execution.threads, [this] { encode_all(nullptr); }};
  Laps decode_{options_.execution.threads, [this] { decode_all(nullptr); }};
};

}  // namespace

std::vector<Timing> race(std::span<const Picture> pictures, const std::vector<EncodeOptions>& entrants,
                         double seconds, bool restore) {
  constexpr size_t kSteps = 100;
  const Stopwatch watch(CLOCK_MONOTONIC);
  Progress progress("Timing", kSteps);
  size_t steps_shown = 0;
  const auto show_progress = [&] {
    const auto steps =
        static_cast<size_t>((watch.seconds() < seconds ? watch.seconds() / seconds : 1) * kSteps);
    progress.advance(steps - std::exchange(steps_shown, steps));
  };

  Bytes canvas;
  for (const Picture& picture : pictures) {
    canvas.resize(std::max(canvas.size(), picture.image.view().row_bytes() * picture.image.height()));
  }
  std::deque<Entrant> field;
  for (const EncodeOptions& options : entrants) {
    field.emplace_back(pictures, options, restore, canvas)
        .profile(kStagesShareOfTime * seconds / entrants.size());
    show_progress();
  }
  for (size_t round = 0; round < kLeastRounds || watch.seconds() < seconds; ++round) {
    for (Entrant& entrant : field) entrant.take_turn();
    show_progress();
  }

  std::vector<Timing> timings(field.size());
  std::ranges::transform(field, timings.begin(), &Entrant::timing);
  return timings;
}

}  // namespace octile::app
