#include "codec/testing/properties.h"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "codec/testing/decoding.h"
#include "codec/testing/pictures.h"
#include "octile/encode.h"

namespace octile::testing {
namespace {

template <class Result>
struct Outcome {
  Result result;
  std::string refusal;
};

template <class Work>
auto attempt(Work work) -> Outcome<decltype(work())> {
  try {
    return {work(), ""};
  } catch (const Error& error) {
    require(*error.what() != 0, "an error gives its cause");
    return {{}, error.what()};
  }
}

/// Small files would otherwise be decoded as one stretch.
void check_stretches(std::span<const uint8_t> jpeg, const Execution& execution, size_t bytes) {
  const StretchDecoded whole = decode_in_stretches(jpeg, {}, {});
  const StretchDecoded cut = decode_in_stretches(
      jpeg, execution, {.task_bytes = 16 * bytes, .least_bytes = bytes, .run_up_bytes = bytes % 32});
  require(same_planes(whole.planes, cut.planes), "stretches do not change the coefficients");
  require(whole.report.warnings == cut.report.warnings, "stretches do not change the warnings");
  if (const auto plain = decode_plainly(jpeg)) {
    require(same_planes(*plain, whole.planes), "the fast decoder gives the plain one's coefficients");
    require(!whole.report.damaged, "the fast decoder sees no damage where the plain one sees none");
  }
}

void check_agreement(const Decoded& plain, const Decoded& varied) {
  require(same_pixels(plain.image, varied.image), "the pixels are the same");
  require(plain.metadata == varied.metadata, "the metadata is the same");
  require(plain.report.damaged == varied.report.damaged && plain.report.warnings == varied.report.warnings &&
              plain.report.trailing_bytes == varied.report.trailing_bytes,
          "the reports are the same");
}

void check_crop(std::span<const uint8_t> jpeg, DecodeOptions options, const Image& whole, int seed) {
  const int x = seed * 7 % whole.width();
  const int y = seed * 3 % whole.height();
  options.crop = {x, y, 1 + seed % (whole.width() - x), 1 + seed * 5 % (whole.height() - y)};
  require(same_pixels(decode(jpeg, options).image.view(), part_of(whole.view(), *options.crop)),
          "a region has the whole picture's pixels");
}

/// The sum of the magnitudes of the dequantised coefficients, which no turn changes.
int64_t total_magnitude(const Coefficients& picture) {
  const codec::Frame frame(picture.header);
  int64_t total = 0;
  for (int c = 0; c < frame.components; ++c) {
    const CoefficientPlane& plane = picture.planes[c];
    const QuantTable& steps = picture.header.components[c].quant_table;
    for (int y = 0; y < frame.blocks_down(c); ++y) {
      for (int x = 0; x < frame.blocks_across(c); ++x) {
        for (int k = 0; k < 64; ++k)
          total += std::abs(int64_t{plane.blocks[y * plane.blocks_across + x].zigzag[k]}) * steps[kZigzag[k]];
      }
    }
  }
  return total;
}

}  // namespace

void require(bool holds, const char* property) {
  if (!holds) throw std::logic_error(std::string("this does not hold: ") + property);
}

bool check_decoding(std::span<const uint8_t> jpeg, DecodeOptions options, const Variation& variation) {
  options.execution = {.threads = 1, .isa = Isa::kScalar, .max_pixels = kFewPixels};
  const auto plain = attempt([&] { return decode(jpeg, options); });
  options.execution.threads = variation.threads;
  options.execution.isa = variation.isa;
  const auto varied = attempt(
      [&] { return decode_in_pieces(jpeg, options, variation.piece_bytes, variation.rows_per_call); });
  require(plain.refusal == varied.refusal, "the refusals are the same");
  const auto pushed =
      attempt([&] { return decode_pushed(jpeg, options, variation.piece_bytes, variation.rows_per_call); });
  // Pushed scans are counted only as they come, so another fault may be met first.
  require(plain.refusal.empty() == pushed.refusal.empty(), "a pushed file is refused if the whole one is");
  if (!plain.refusal.empty()) return false;

  const DecodeReport& report = plain.result.report;
  check_agreement(plain.result, varied.result);
  check_agreement(plain.result, pushed.result);
  check_crop(jpeg, options, plain.result.image,
             static_cast<int>(variation.piece_bytes) + variation.rows_per_call);
  require(!report.damaged || (!options.strict && !report.warnings.empty()), "damage is refused or described");

  const Header header = inspect(jpeg).header;
  if (!header.arithmetic && header.process != Process::kProgressive) {
    check_stretches(jpeg, options.execution, variation.piece_bytes);
  }
  return true;
}

bool check_optimizing(std::span<const uint8_t> jpeg, OptimizeOptions options) {
  options.execution.max_pixels = kFewPixels;
  const DecodeOptions decoding = {.format = {}, .strict = options.strict, .execution = options.execution};
  const auto before = attempt([&] { return decode(jpeg, decoding); });
  const auto optimized = attempt([&] { return optimize(jpeg, options); });
  // Metadata may hide in a file that cannot be coded again: one that is damaged, lacks scans or overflows.
  if (options.strip != Strip{} && optimized.refusal.ends_with("cannot be stripped")) return false;
  require(before.refusal == optimized.refusal, "optimising refuses what decoding refuses");
  if (!before.refusal.empty()) return false;

  const Bytes& file = optimized.result.jpeg;
  require(optimized.result.report.damaged == before.result.report.damaged, "optimising sees the same damage");
  if (!optimized.result.changed) {
    require(std::ranges::equal(file, jpeg), "an unchanged file is the input");
    return false;
  }
  require(file.size() < jpeg.size() || options.strip != Strip{}, "a changed file is smaller, or stripped");
  const auto after = attempt([&] { return decode(file, decoding); });
  require(after.refusal.empty(), "the optimised file decodes");
  require(same_pixels(before.result.image, after.result.image), "optimising changes no pixel");
  require(before.result.report.damaged == after.result.report.damaged,
          "optimising neither adds nor hides damage");
  require(options.strip.icc || before.result.metadata.icc_profile == after.result.metadata.icc_profile,
          "optimising keeps the colour profile");
  return true;
}

bool check_editing(std::span<const uint8_t> jpeg, EditOptions options) {
  options.execution.max_pixels = kFewPixels;
  const auto edited = attempt([&] { return edit(jpeg, options); });
  options.execution = {.threads = 1, .isa = Isa::kScalar, .max_pixels = kFewPixels};
  const auto plain = attempt([&] { return edit(jpeg, options); });
  require(edited.refusal == plain.refusal && edited.result.jpeg == plain.result.jpeg,
          "the edits are the same");
  if (!edited.refusal.empty()) return false;
  if (!edited.result.changed) {
    require(std::ranges::equal(edited.result.jpeg, jpeg), "an unchanged file is the input");
    return false;
  }
  const auto after = attempt([&] { return read_coefficients(edited.result.jpeg); });
  require(after.refusal.empty(), "the edited file is sound");
  const Header& header = after.result.header;
  require(header.width == edited.result.width && header.height == edited.result.height,
          "the size is as reported");

  DecodeReport report;
  const Coefficients before = read_coefficients(jpeg, {}, &report);
  const bool is_whole = header.width * header.height == before.header.width * before.header.height &&
                        header.color_space == before.header.color_space;
  const int64_t lost = total_magnitude(before) - total_magnitude(after.result);
  require(is_whole ? lost == 0 : lost >= 0, "editing only moves coefficients");
  return true;
}

void check_metadata(std::span<const uint8_t> jpeg, const Strip& strip, const PictureChange& change) {
  const auto inspected = attempt([&] { return inspect(jpeg); });
  if (!inspected.refusal.empty()) return;
  EncodeOptions options;
  options.metadata = inspected.result.header.metadata;
  std::vector<std::string> warnings;
  options.metadata.strip(strip, warnings);
  options.metadata.follow(change, warnings);
  const Image picture = noise(8, 8, PixelFormat::kRgb);
  const Bytes file = encode(picture.view(), options);
  static const Image plain = decode(encode(picture.view())).image;
  require(same_pixels(decode(file, {.format = {}, .orient = false, .strict = true, .execution = {}}).image,
                      plain),
          "metadata never costs pixels");
  for (const MetadataPart& part : inspect(file).parts)
    require(!strip.gps || part.place != MetadataPart::Place::kYes, "a stripped place is gone");
}

}  // namespace octile::testing
