#include "codec/encoder/plan.h"

#include <algorithm>
#include <array>

#include "codec/encoder/option_checks.h"
#include "codec/metrics/ssimulacra2.h"
#include "codec/pixels/channels.h"
#include "codec/pixels/checks.h"
#include "codec/pixels/planar_checks.h"
#include "codec/quantization/tables.h"
#include "codec/scans/script_check.h"

namespace octile::codec {
namespace {

constexpr std::array<Effort, 4> kEfforts = {{
    {.huffman = HuffmanChoice::kStandard},
    {.huffman = HuffmanChoice::kOptimal},
    {.huffman = HuffmanChoice::kOptimal, .trellis = true},
    {.huffman = HuffmanChoice::kOptimal, .trellis = true, .exhaustive = true},
}};

bool has_chroma_components(ColorSpace space) {
  return space == ColorSpace::kYCbCr || space == ColorSpace::kYcck;
}

void check_picture_size(int width, int height, const Execution& execution) {
  if (width <= 0 || height <= 0) throw Error(ErrorKind::kInvalid, "the picture is empty");
  check_pixel_limit(width, height, execution);
  if (std::max(width, height) > kMaxSide) {
    throw Error(ErrorKind::kOverLimit, "a side of " + std::to_string(std::max(width, height)) +
                                           " pixels is over JPEG's limit of 65535");
  }
}

/// Components beyond the list get 1 × 1, as does a lone one. RGB and CMYK take their letters as ids, which
/// tells them from YCbCr where a decoder ignores Adobe's segment.
Header header_in_space(int width, int height, ColorSpace space, std::span<const SamplingFactors> sampling) {
  Header header;
  header.width = width;
  header.height = height;
  header.color_space = space;
  header.components.resize(space == ColorSpace::kGray ? 1 : has_black_ink(space) ? 4 : 3);
  for (size_t c = 0; c < header.components.size(); ++c) {
    Component& component = header.components[c];
    component.id = space == ColorSpace::kRgb    ? "RGB"[c]
                   : space == ColorSpace::kCmyk ? "CMYK"[c]
                                                : static_cast<int>(c + 1);
    if (c >= sampling.size() || space == ColorSpace::kGray) continue;
    component.horizontal_sampling = sampling[c].horizontal;
    component.vertical_sampling = sampling[c].vertical;
  }
  return header;
}

/// Black ink is sampled as luma is.
PerComponent<SamplingFactors> factors_of_subsampling(Subsampling subsampling) {
  const SamplingFactors luma = {subsampling == Subsampling::k420 || subsampling == Subsampling::k422 ? 2 : 1,
                                subsampling == Subsampling::k420 || subsampling == Subsampling::k440 ? 2 : 1};
  return {luma, {}, {}, luma};
}

/// `usual` is the sampling that applies unless the options give one.
Header header_for_options(int width, int height, ColorSpace space, const PerComponent<SamplingFactors>& usual,
                          const EncodeOptions& options) {
  if (options.sampling.empty()) {
    return header_in_space(width, height, space,
                           options.subsampling ? factors_of_subsampling(*options.subsampling) : usual);
  }
  if (options.sampling.size() > 3 && space != ColorSpace::kGray && !has_black_ink(space))
    refuse_together("sampling factors for four components", "a colour space of three");
  return header_in_space(width, height, space, options.sampling);
}

ColorSpace space_for_pixels(PixelFormat format, const EncodeOptions& options) {
  const bool inks = format == PixelFormat::kCmyk;
  const ColorSpace space = options.subsampling == Subsampling::kGray
                               ? ColorSpace::kGray
                               : options.color_space.value_or(inks ? ColorSpace::kCmyk : ColorSpace::kYCbCr);
  if (inks && !has_black_ink(space)) refuse_together("CMYK input", "a grey, YCbCr or RGB colour space");
  if (!inks && has_black_ink(space)) refuse_together("grey or RGB input", "a CMYK or YCCK colour space");
  if (space == ColorSpace::kCmyk && options.subsampling.value_or(Subsampling::k444) != Subsampling::k444)
    refuse_together("chroma subsampling", "CMYK input, unless it is stored as YCCK");
  return is_gray(format) ? ColorSpace::kGray : space;
}

/// What a search cannot work on, or null.
const char* obstacle_to_search(const Header& header, PixelFormat format) {
  if (header.precision != 8) return "a precision of 12 bits";
  if (header.color_space == ColorSpace::kRgb) return "the RGB colour space";
  if (has_black_ink(header.color_space)) return "a CMYK or YCCK colour space";
  if (format == PixelFormat::kGray16 || format == PixelFormat::kRgb16) return "16-bit pixels";
  const Header usual = make_header(header.width, header.height, subsampling_of(header));
  const bool is_usual = std::ranges::equal(header.components, usual.components, {}, factors_of, factors_of);
  return is_usual ? nullptr : "sampling factors other than those of 4:4:4, 4:2:2, 4:2:0 and 4:4:0";
}

SearchPlan plan_search(const Header& header, const EncodeOptions& options) {
  SearchPlan search;
  search.effort = kEfforts[options.effort];
  search.tune = options.tune;
  search.quality = options.quality;
  if (options.subsampling || !options.sampling.empty() || header.color_space == ColorSpace::kGray)
    search.subsampling = subsampling_of(header);
  search.progressive = options.progressive;
  if (!search.effort.exhaustive) search.progressive = options.progressive.value_or(false);
  search.target_bytes = options.target_bytes;
  search.target_psnr = options.target_psnr;
  search.target_ssimulacra2 = options.target_ssimulacra2;
  // RGB and CMYK have no component that the eye follows less, so the luma table serves them all.
  const std::span<const QuantTable> tables =
      options.quant_tables.empty()
          ? standard_quant_tables().first(has_chroma_components(header.color_space) ? 2 : 1)
          : std::span(options.quant_tables);
  search.base_tables.assign(tables.begin(), tables.end());
  return search;
}

void plan_scans(const EncodeOptions& options, EncodePlan& plan) {
  const Frame frame(plan.header);
  if (options.scans.empty()) {
    plan.script = options.progressive.value_or(false) ? progressive_script(frame) : sequential_script(frame);
    return;
  }
  plan.script = script_of(options.scans, frame, options.progressive);
  plan.search.progressive = plan.script.progressive;
  plan.search.fixed_script = true;
  if (sends_every_bit(plan.script, frame)) return;
  if (options.target_psnr || options.target_ssimulacra2)
    refuse_together(options.target_psnr ? "a target PSNR" : "a target SSIMULACRA2",
                    "scans that leave part of the picture out");
  plan.warnings.emplace_back("the scans leave some bits or coefficients out, which costs quality");
}

void plan_layout(const EncodeOptions& options, EncodePlan& plan) {
  FileLayout& layout = plan.layout;
  // The standard tables have no codes for the larger coefficients of 12 bits.
  layout.huffman = options.precision == 8 ? plan.search.effort.huffman : HuffmanChoice::kOptimal;
  layout.restart_rows = options.restart_rows;
  layout.arithmetic = options.arithmetic;
  const ColorSpace space = plan.header.color_space;
  if (!options.abbreviated && (space == ColorSpace::kGray || space == ColorSpace::kYCbCr)) return;
  GivenTables& given = layout.given.emplace();
  given.huffman_ids = has_chroma_components(space) ? TableIds{0, 1, 1, 0} : TableIds{};
  given.quant_sent.fill(options.abbreviated);
  given.huffman_sent.fill(options.abbreviated);
}

void warn_about_plan(const EncodeOptions& options, EncodePlan& plan) {
  constexpr int kLibjpegMaxSide = 65500;
  const Frame frame(plan.header);
  if (std::max(frame.width, frame.height) > kLibjpegMaxSide) {
    plan.warnings.emplace_back(
        "libjpeg, and so most programs, cannot read a picture with a side over 65500 pixels");
  }
  if (std::ranges::any_of(frame.sampling, [&frame](Sampling own) {
        return frame.max_sampling.across % own.across != 0 || frame.max_sampling.down % own.down != 0;
      })) {
    plan.warnings.emplace_back(
        "libjpeg, and so most programs, cannot show a picture whose sampling factors do not divide the "
        "largest");
  }
  if (std::ranges::any_of(options.quant_tables,
                          [](const QuantTable& table) { return std::ranges::max(table) > 255; })) {
    plan.warnings.emplace_back("quantisation steps are limited to 255, the most that baseline JPEG holds");
  }
}

EncodePlan plan_for_header(Header header, const EncodeOptions& options) {
  EncodePlan plan;
  plan.header = std::move(header);
  plan.header.precision = options.precision;
  plan.transform = options.transform != nullptr ? options.transform : &default_transform();
  plan.search = plan_search(plan.header, options);
  set_scaled_tables(plan.search.base_tables, options.quality, plan.header);
  plan_scans(options, plan);
  plan_layout(options, plan);
  warn_about_plan(options, plan);
  return plan;
}

}  // namespace

EncodePlan plan_for_pixels(int width, int height, PixelFormat format, const EncodeOptions& options) {
  check_picture_size(width, height, options.execution);
  if (format < PixelFormat::kGray || format > PixelFormat::kRgb16)
    throw Error(ErrorKind::kUnsupported, "the pixel format is unknown");
  check_options(options);
  if (options.target_ssimulacra2 && std::min(width, height) < kSsimulacra2LeastSide)
    refuse_together("a target SSIMULACRA2", "a side of under 8 pixels, which has no score");
  const ColorSpace space = space_for_pixels(format, options);
  const auto usual =
      factors_of_subsampling(has_chroma_components(space) ? Subsampling::k420 : Subsampling::k444);
  EncodePlan plan = plan_for_header(header_for_options(width, height, space, usual, options), options);
  if (plan.search.is_needed()) {
    if (const char* obstacle = obstacle_to_search(plan.header, format))
      refuse_together(search_option_name(options), obstacle);
  }
  return plan;
}

EncodePlan plan_for_planes(const PlanarView& planes, const EncodeOptions& options) {
  check_picture_size(planes.width, planes.height, options.execution);
  check_options(options);
  check_planes(planes);
  ColorSpace space =
      options.color_space.value_or(planes.components == 4 ? ColorSpace::kCmyk : ColorSpace::kYCbCr);
  if (planes.components == 1 || options.subsampling == Subsampling::kGray) space = ColorSpace::kGray;
  PerComponent<SamplingFactors> own;
  for (int c = 0; c < planes.components; ++c) own[c] = planes.planes[c].sampling;
  EncodePlan plan =
      plan_for_header(header_for_options(planes.width, planes.height, space, own, options), options);
  const int components = static_cast<int>(plan.header.components.size());
  if (planes.components != components && !(planes.components == 3 && components == 1)) {
    refuse_together(std::to_string(planes.components) + " planes",
                    "a colour space of " + std::to_string(components) + " components");
  }
  for (int c = 0; c < components; ++c) {
    const bool is_kept =
        components == 1 ? own[0] == planes.max_sampling() : own[c] == factors_of(plan.header.components[c]);
    if (!is_kept && is_subsampled(planes)) refuse_together("subsampled planes", "another sampling");
  }
  if (plan.search.is_needed()) refuse_together(search_option_name(options), "planar input");
  return plan;
}

Header make_header(int width, int height, Subsampling subsampling) {
  return header_in_space(width, height,
                         subsampling == Subsampling::kGray ? ColorSpace::kGray : ColorSpace::kYCbCr,
                         factors_of_subsampling(subsampling));
}

void set_scaled_tables(std::span<const QuantTable> base_tables, double quality, Header& header) {
  for (size_t c = 0; c < header.components.size(); ++c) {
    const bool like_luma = c == 3 && header.color_space == ColorSpace::kYcck;
    const size_t index = like_luma ? 0 : std::min(c, base_tables.size() - 1);
    Component& component = header.components[c];
    component.quant_table_index = static_cast<int>(index);
    component.quant_table = c > 0 && header.components[c - 1].quant_table_index == component.quant_table_index
                                ? header.components[c - 1].quant_table
                                : scale_table(base_tables[index], quality);
  }
}

Subsampling subsampling_of(const Header& header) {
  if (header.components.size() == 1) return Subsampling::kGray;
  const bool across = header.components[0].horizontal_sampling > header.components[1].horizontal_sampling;
  const bool down = header.components[0].vertical_sampling > header.components[1].vertical_sampling;
  if (across) return down ? Subsampling::k420 : Subsampling::k422;
  return down ? Subsampling::k440 : Subsampling::k444;
}

}  // namespace octile::codec
