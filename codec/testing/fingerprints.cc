#include "codec/testing/fingerprints.h"

#include <bit>
#include <cstdint>
#include <span>

#include "octile/coefficients.h"
#include "octile/decode.h"
#include "octile/edit.h"
#include "octile/encode.h"
#include "octile/metrics.h"

namespace octile::testing {
namespace {

class Fingerprinter {
 public:
  Fingerprinter(ImageView image, const Execution& execution) : image_(image), execution_(execution) {}

  std::string run() {
    add_transforms();
    add_searches();
    add_other_outputs();
    const Bytes jpeg = add_round_trip("default", {});
    add_decodings(jpeg);
    add_lossless(jpeg);
    const Image decoded = decode(jpeg).image;
    add("ssimulacra2", std::bit_cast<uint64_t>(ssimulacra2(image_, decoded.view(), execution_).value_or(0)));
    return text_;
  }

 private:
  void add(const std::string& name, uint64_t hash) { text_ += name + ": " + std::to_string(hash) + "\n"; }

  void add(const std::string& name, std::span<const uint8_t> bytes) {
    uint64_t fnv1a = 0xCBF29CE484222325;
    for (const uint8_t byte : bytes) fnv1a = (fnv1a ^ byte) * 0x100000001B3;
    add(name, fnv1a);
  }

  void add_pixels(const std::string& name, const Bytes& jpeg, DecodeOptions options) {
    options.execution = execution_;
    const Image image = decode(jpeg, options).image;
    add(name + ", pixels", std::span(image.view().data, image.view().row_bytes() * image.height()));
  }

  Bytes add_round_trip(const std::string& name, EncodeOptions options) {
    options.execution = execution_;
    Bytes jpeg = encode(image_, options);
    add(name + ", file", jpeg);
    add_pixels(name, jpeg, {.transform = options.transform});
    return jpeg;
  }

  void add_transforms() {
    for (const BlockTransform* transform : built_in_transforms())
      add_round_trip(std::string(transform->name()), {.quality = 95, .transform = transform});
    for (const Subsampling subsampling :
         {Subsampling::k444, Subsampling::k422, Subsampling::k440, Subsampling::kGray}) {
      add_round_trip("subsampling " + std::to_string(static_cast<int>(subsampling)),
                     {.subsampling = subsampling});
    }
  }

  void add_searches() {
    add_round_trip("effort 0", {.effort = 0});
    add_round_trip("progressive", {.progressive = true});
    for (const int effort : {2, 3}) {
      const std::string name = "effort " + std::to_string(effort);
      add_round_trip(name, {.effort = effort, .progressive = effort == 3});
      add_round_trip(name + " for PSNR", {.effort = effort, .tune = Tune::kPsnr});
      add_round_trip(name + " for the eye", {.effort = effort, .tune = Tune::kVisual});
    }
    add_round_trip("target size", {.target_bytes = 700 + image_.width * image_.height / 8});
    add_round_trip("target PSNR", {.target_psnr = 24});
  }

  void add_other_outputs() {
    add_round_trip("arithmetic", {.arithmetic = true});
    add_round_trip("RGB", {.color_space = ColorSpace::kRgb});
    add_round_trip("12 bits", {.precision = 12});
    add_round_trip("odd sampling", {.sampling = {{3, 1}, {1, 1}, {1, 1}}});
  }

  void add_decodings(const Bytes& jpeg) {
    for (int eighths = 1; eighths <= 16; ++eighths)
      add_pixels("scale " + std::to_string(eighths) + "/8", jpeg, {.scale_eighths = eighths});
    add_pixels("interpreted", jpeg, {.transform = &find_transform("chan-siu"), .scale_eighths = 5});
    add_pixels("restored", jpeg, {.restore = true});
  }

  void add_lossless(const Bytes& jpeg) {
    add("optimized", optimize(jpeg, {.execution = execution_}).jpeg);
    add("edited", edit(jpeg, {.trim = true, .rotate = 90, .execution = execution_}).jpeg);
    add("rewritten", write_coefficients(read_coefficients(jpeg, execution_), true, execution_));
  }

  ImageView image_;
  Execution execution_;
  std::string text_;
};

}  // namespace

std::string fingerprints(ImageView image, const Execution& execution) {
  return Fingerprinter(image, execution).run();
}

}  // namespace octile::testing
