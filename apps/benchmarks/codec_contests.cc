#include "apps/benchmarks/codec_contests.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "apps/benchmarks/turbo.h"
#include "octile/decode.h"
#include "octile/encode.h"
#include "octile/metrics.h"

namespace octile::app {
namespace {

/// Two correct decoders differ by their rounding, and in thumbnails by their filters.
constexpr double kLeastAgreementDb = 25;

constexpr int kAllRows = 2 * kMaxSide;

/// Room for any of the pictures, as a file or as pixels at a scale of up to 12/8. Each contestant has its
/// own.
Bytes output_buffer(const Pictures& pictures) {
  size_t size = 0;
  for (const Image& picture : pictures) {
    size = std::max(size, 7 * (picture.width() + size_t{16}) * (picture.height() + 16) + 4096);
  }
  return Bytes(size);
}

MutableImageView scaled_view(Bytes& buffer, const Image& picture, int eighths) {
  return {buffer.data(), (picture.width() * eighths + 7) / 8, (picture.height() * eighths + 7) / 8};
}

Contestant octile_encoder(const Pictures& pictures, const EncodeOptions& options,
                          int rows_per_call = kAllRows) {
  return [&pictures, options, rows_per_call, buffer = output_buffer(pictures)](size_t job) mutable {
    const ImageView image = pictures[job].view();
    size_t size = 0;
    const auto append = [&](std::span<const uint8_t> bytes) {
      if (bytes.size() > buffer.size() - size) throw std::length_error("Octile's file outgrew its buffer");
      std::copy(bytes.begin(), bytes.end(), buffer.data() + size);
      size += bytes.size();
    };
    Encoder encoder(image.width, image.height, image.format, append, options);
    for (int y = 0; y < image.height; y += rows_per_call)
      encoder.write_rows(image.rows(y, std::min(rows_per_call, image.height - y)));
    encoder.finish();
    return size;
  };
}

Contestant turbo_encoder(const Pictures& pictures, const TurboOptions& options) {
  return [&pictures, options, buffer = output_buffer(pictures)](size_t job) mutable {
    return turbo_encode(pictures[job].view(), options, buffer);
  };
}

Contestant copier(const Pictures& pictures) {
  return [&pictures, buffer = output_buffer(pictures)](size_t job) mutable {
    const ImageView image = pictures[job].view();
    std::copy_n(image.data, image.row_bytes() * image.height, buffer.data());
    benchmark::DoNotOptimize(buffer.data());
    return size_t{0};
  };
}

/// The pictures as libjpeg-turbo writes them, and decoders for those files.
class Decoders {
 public:
  Decoders(const Pictures& pictures, const TurboOptions& coding) : pictures_(&pictures) {
    Bytes buffer = output_buffer(pictures);
    for (const Image& picture : pictures) {
      files_->emplace_back(buffer.data(), buffer.data() + turbo_encode(picture.view(), coding, buffer));
    }
  }

  Contestant octile(const DecodeOptions& options, int rows_per_call = kAllRows) const {
    check_agreement(options);
    return [*this, options, rows_per_call, buffer = output_buffer(*pictures_)](size_t job) mutable {
      Decoder decoder((*files_)[job], options);
      const MutableImageView image = scaled_view(buffer, (*pictures_)[job], options.scale_eighths);
      for (int y = 0; y < image.height;)
        y += decoder.read_rows(image.rows(y, std::min(rows_per_call, image.height - y)));
      return size_t{0};
    };
  }

  Contestant turbo(int eighths) const {
    return [*this, eighths, buffer = output_buffer(*pictures_)](size_t job) mutable {
      turbo_decode((*files_)[job], eighths, scaled_view(buffer, (*pictures_)[job], eighths));
      return size_t{0};
    };
  }

 private:
  /// A decoder that skipped its work would win every race.
  void check_agreement(const DecodeOptions& options) const {
    Bytes buffer = output_buffer(*pictures_);
    const MutableImageView theirs = scaled_view(buffer, pictures_->front(), options.scale_eighths);
    turbo_decode(files_->front(), options.scale_eighths, theirs);
    const double agreement = psnr(theirs, decode(files_->front(), options).image.view());
    if (agreement < kLeastAgreementDb) {
      throw std::runtime_error(fmt::format("the two decoders agree to only {:.1f} dB", agreement));
    }
  }

  const Pictures* pictures_;
  std::shared_ptr<std::vector<Bytes>> files_ = std::make_shared<std::vector<Bytes>>();
};

template <class Options>
Options on_two_threads(Options options) {
  options.execution.threads = 2;
  return options;
}

/// Collects the contests, at one quality and subsampling.
class Programme {
 public:
  Programme(const BlockTransform& transform, Isa isa, int quality, bool subsample)
      : suffix_(fmt::format("/q{}-{}", quality, subsample ? 420 : 444)), turbo_{quality, subsample} {
    encode_.quality = quality;
    encode_.subsampling = subsample ? Subsampling::k420 : Subsampling::k444;
    encode_.transform = decode_.transform = &transform;
    encode_.execution.isa = decode_.execution.isa = isa;
  }

  void add_baseline(const Pictures& pictures) {
    add_encode("encode/effort0", pictures, at_effort(0), turbo_);
    TurboOptions optimized = turbo_;
    optimized.optimize = true;
    add_encode("encode/effort1", pictures, at_effort(1), optimized);
    add_decode("decode/plain", pictures, decode_, turbo_);
    TurboOptions restarts = turbo_;
    restarts.restart_rows = 1;
    add_decode("decode/restarts", pictures, decode_, restarts);
  }

  void add_threads(const Pictures& pictures) {
    for (const int effort : {0, 1}) {
      add(fmt::format("threads/encode-effort{}", effort), "Octile on one thread", pictures,
          [&pictures, options = at_effort(effort)] {
            return std::pair(octile_encoder(pictures, on_two_threads(options)),
                             octile_encoder(pictures, options));
          });
    }
    add("threads/decode", "Octile on one thread", pictures, [&pictures, options = decode_, coding = turbo_] {
      const Decoders decoders(pictures, coding);
      return std::pair(decoders.octile(on_two_threads(options)), decoders.octile(options));
    });
  }

  /// As most programs that were written for libjpeg call it. The rival still gets all rows at once.
  void add_single_rows(const Pictures& pictures) {
    add("row/encode", "libjpeg-turbo", pictures, [&pictures, options = at_effort(0), coding = turbo_] {
      return std::pair(octile_encoder(pictures, options, 1), turbo_encoder(pictures, coding));
    });
    add("row/decode", "libjpeg-turbo", pictures, [&pictures, options = decode_, coding = turbo_] {
      const Decoders decoders(pictures, coding);
      return std::pair(decoders.octile(options, 1), decoders.turbo(8));
    });
  }

  void add_decoding(const Pictures& pictures) { add_decode("decode/plain", pictures, decode_, turbo_); }

  void add_crops(const Pictures& pictures) {
    const size_t first = contests_.size();
    add_baseline(pictures);
    contests_.pop_back();  // Restart markers add nothing to the set-up.
    for (size_t i = first; i < contests_.size(); ++i) {
      contests_[i].name.insert(0, fmt::format("{0}x{0}/", pictures.front().width()));
      contests_[i].min_seconds = 0.2;
    }
  }

  void add_progressive(const Pictures& pictures) {
    EncodeOptions options = at_effort(1);
    TurboOptions coding = turbo_;
    options.progressive = coding.progressive = true;
    add_encode("progressive/encode", pictures, options, coding);
    add_decode("progressive/decode", pictures, decode_, coding);
  }

  void add_thumbnails(const Pictures& pictures) {
    for (const int eighths : {1, 2, 3, 4, 5, 6, 7, 12}) {
      DecodeOptions options = decode_;
      options.scale_eighths = eighths;
      if (!options.transform->has_inverse(eighths)) options.transform = nullptr;
      add_decode(fmt::format("thumbnail/{}:8", eighths), pictures, options, turbo_);
    }
  }

  void add_searches(const Pictures& pictures) {
    add_encode("search/standard-effort3", pictures, at_effort(3), turbo_);
    EncodeOptions fitted = at_effort(3);
    fitted.tune = Tune::kPsnr;
    fitted.subsampling.reset();
    add_encode("search/psnr-effort3", pictures, fitted, turbo_);
    fitted.effort = 2;
    fitted.progressive = false;
    add_encode("search/psnr-effort2-baseline", pictures, fitted, turbo_);
  }

  void add_copies(const Pictures& pictures) {
    add("copy/encode", "a memory copy of the pixels", pictures, [&pictures, options = at_effort(0)] {
      return std::pair(octile_encoder(pictures, options), copier(pictures));
    });
    add("copy/decode", "a memory copy of the pixels", pictures,
        [&pictures, options = decode_, coding = turbo_] {
          return std::pair(Decoders(pictures, coding).octile(options), copier(pictures));
        });
  }

  const std::vector<Contest>& contests() const { return contests_; }

 private:
  EncodeOptions at_effort(int effort) const {
    EncodeOptions options = encode_;
    options.effort = effort;
    return options;
  }

  void add(const std::string& name, const std::string& rival, const Pictures& pictures,
           const std::function<std::pair<Contestant, Contestant>()>& contestants) {
    const auto prepare = [&pictures, contestants] {
      auto [ours, theirs] = contestants();
      return Match{pictures.size(), total_pixels(pictures), std::move(ours), std::move(theirs)};
    };
    contests_.push_back({name + suffix_, "pixel", rival, prepare});
  }

  void add_encode(const std::string& name, const Pictures& pictures, const EncodeOptions& options,
                  const TurboOptions& coding) {
    const std::string mode = coding.progressive ? ", progressive"
                             : coding.optimize  ? ", optimised Huffman"
                                                : "";
    add(name, "libjpeg-turbo" + mode, pictures, [&pictures, options, coding] {
      return std::pair(octile_encoder(pictures, options), turbo_encoder(pictures, coding));
    });
  }

  void add_decode(const std::string& name, const Pictures& pictures, const DecodeOptions& options,
                  const TurboOptions& coding) {
    add(name, "libjpeg-turbo", pictures, [&pictures, options, coding] {
      const Decoders decoders(pictures, coding);
      return std::pair(decoders.octile(options), decoders.turbo(options.scale_eighths));
    });
  }

  std::string suffix_;
  TurboOptions turbo_;
  EncodeOptions encode_;
  DecodeOptions decode_;
  std::vector<Contest> contests_;
};

}  // namespace

std::vector<Contest> codec_contests(const PictureSets& pictures, const BlockTransform& transform, Isa isa) {
  Programme usual(transform, isa, 75, /*subsample=*/true);
  Programme fine(transform, isa, 90, /*subsample=*/false);
  for (Programme* programme : {&usual, &fine}) {
    programme->add_baseline(pictures.given);
    programme->add_threads(pictures.large);
    programme->add_progressive(pictures.given);
  }
  usual.add_single_rows(pictures.given);
  usual.add_crops(pictures.small);
  usual.add_crops(pictures.medium);
  usual.add_thumbnails(pictures.given);
  usual.add_searches(pictures.given);
  usual.add_copies(pictures.given);

  // Decoding spends its time differently on files with very few coefficients, and with very many.
  Programme coarse(transform, isa, 30, /*subsample=*/true);
  Programme finest(transform, isa, 98, /*subsample=*/true);
  coarse.add_decoding(pictures.given);
  finest.add_decoding(pictures.given);

  std::vector<Contest> contests;
  for (const Programme* programme : {&usual, &fine, &coarse, &finest})
    contests.insert(contests.end(), programme->contests().begin(), programme->contests().end());
  return contests;
}

}  // namespace octile::app
