#include "bindings/c/options.h"

#include <algorithm>
#include <array>

#include "notation/words.h"
#include "transform/algorithms/algorithm.h"

namespace octile::c {
namespace {

struct Option;

/// An option's text, read by that option's rules.
struct Value {
  const Option& option;
  std::string_view text;

  bool flag() const { return parse_flag(text); }
  int integer() const;
  size_t choice() const;
};

struct Option {
  const char* name;
  const char* operations;
  /// flag, integer, number, count, scale, region, color, tables, script, factors, choice, or choices for any
  /// number of them
  const char* type;
  /// An integer's lowest and highest value, or the choices in the order of the library's enumeration
  const char* values;
  const char* help;
  void (*apply)(Settings& settings, Value value);

  std::vector<std::string> words() const;
};

constexpr std::string_view kTransformNames = "(the built-in transforms)";

std::vector<std::string> Option::words() const {
  std::vector<std::string> names;
  if (values == kTransformNames) {
    for (const transform::Algorithm* algorithm : transform::algorithms()) names.emplace_back(algorithm->name);
  } else {
    for (const std::string_view word : split_words(values)) names.emplace_back(word);
  }
  return names;
}

int bound_of(const Option& option, size_t which) {
  return parse_integer(option.words()[which], 0, INT32_MAX);
}

int Value::integer() const { return parse_integer(text, bound_of(option, 0), bound_of(option, 1)); }

size_t Value::choice() const { return parse_choice(text, option.words()); }

Strip strip_of(std::string_view text) {
  Strip strip;
  if (text == "true" || text == "1") {
    parse_strip("", strip);
  } else if (text != "false" && text != "0") {
    for (const std::string_view kind : split_words(text)) parse_strip(kind, strip);
  }
  return strip;
}

std::vector<QuantTable> parse_tables(std::string_view text) {
  std::vector<uint16_t> steps;
  for (const std::string_view word : split_words(text)) steps.push_back(parse_step(word));
  return tables_of(steps);
}

constexpr const char* kEveryOperation =
    "encode decode optimize edit compare read-coefficients write-coefficients";

// clang-format off
constexpr Option kOptions[] = {
    {"quality", "encode", "integer", "1 100",
     "default 75, or 50 with qtables",
     [](Settings& s, Value v) { s.quality = v.integer(); }},
    {"target-size", "encode", "count", "",
     "instead of a quality, the best picture that fits in so many bytes",
     [](Settings& s, Value v) { s.encoding.target_bytes = std::min<uint64_t>(parse_byte_size(v.text), SIZE_MAX); }},
    {"target-bpp", "encode", "number", "",
     "the same, in bits per pixel",
     [](Settings& s, Value v) { s.target_bpp = parse_positive(v.text); }},
    {"target-psnr", "encode", "number", "",
     "instead of a quality, the smallest file that reaches this PSNR",
     [](Settings& s, Value v) { s.encoding.target_psnr = parse_positive(v.text); }},
    {"target-ssimulacra2", "encode", "number", "",
     "the same for this score, of at most 100; tunes for visual unless told otherwise",
     [](Settings& s, Value v) { s.encoding.target_ssimulacra2 = parse_positive(v.text); }},
    {"subsampling", "encode", "choice", "444 422 420 440 gray",
     "default 420, or what suits the picture with a tuning; grey input stays grey",
     [](Settings& s, Value v) { s.encoding.subsampling = parse_subsampling(v.text); }},
    {"sampling", "encode", "factors", "",
     "instead of a subsampling, each component's factors, such as 4x1 or 2x2,1x1,1x1",
     [](Settings& s, Value v) { s.encoding.sampling = parse_sampling(v.text); }},
    {"effort", "encode", "integer", "0 3",
     "0 standard Huffman tables; 1 optimal ones (default); 2 adds the trellis; 3 adds every search",
     [](Settings& s, Value v) { s.encoding.effort = v.integer(); }},
    {"tune", "encode", "choice", "standard psnr visual",
     "the usual tables (default), the least squared error, or the smallest file for its look",
     [](Settings& s, Value v) { s.tune = static_cast<Tune>(v.choice()); }},
    {"progressive", "encode optimize edit write-coefficients", "flag", "",
     "write a progressive file; false asks for a baseline one",
     [](Settings& s, Value v) { s.progressive = v.flag(); }},
    {"baseline", "encode optimize edit write-coefficients", "flag", "",
     "write a baseline file",
     [](Settings& s, Value v) { s.baseline = v.flag(); }},
    {"arithmetic", "encode optimize", "flag", "",
     "use arithmetic coding, which browsers cannot read",
     [](Settings& s, Value v) { s.encoding.arithmetic = v.flag(); }},
    {"scans", "encode optimize", "script", "",
     "the text of a scan script, in cjpeg's format",
     [](Settings& s, Value v) { s.encoding.scans = parse_scans(v.text); }},
    {"color-space", "encode", "choice", "ycbcr rgb cmyk ycck",
     "how the file stores colour",
     [](Settings& s, Value v) {
       s.encoding.color_space =
           std::array{ColorSpace::kYCbCr, ColorSpace::kRgb, ColorSpace::kCmyk, ColorSpace::kYcck}[v.choice()];
     }},
    {"precision", "encode", "choice", "8 12",
     "bits per sample; 12 keeps more of 16-bit pixels",
     [](Settings& s, Value v) { s.encoding.precision = v.choice() == 0 ? 8 : 12; }},
    {"restart", "encode", "integer", "0 65535",
     "put a restart marker after every so many rows of MCUs (default 0: none)",
     [](Settings& s, Value v) { s.encoding.restart_rows = v.integer(); }},
    {"qtables", "encode", "tables", "",
     "quantisation steps, row by row: 64 for luma, then 64 for chroma or 64 each for Cb and Cr",
     [](Settings& s, Value v) { s.encoding.quant_tables = parse_tables(v.text); }},
    {"background", "encode compare", "color", "",
     "what transparency is blended onto (default white)",
     [](Settings& s, Value v) { s.background = parse_color(v.text); }},
    {"dct", "encode decode", "choice", kTransformNames.data(),
     "the transform",
     [](Settings& s, Value v) { s.transform = &find_transform(v.option.words()[v.choice()]); }},
    {"scale", "decode", "scale", "",
     "from 1/8 to 16/8, in eighths; sizes round up",
     [](Settings& s, Value v) { s.decoding.scale_eighths = parse_scale(v.text); }},
    {"no-orient", "decode", "flag", "",
     "leave the pixels as they are stored, instead of applying Exif's orientation",
     [](Settings& s, Value v) { s.decoding.orient = !v.flag(); }},
    {"restore", "decode", "flag", "",
     "take longer, to come nearer the original",
     [](Settings& s, Value v) { s.decoding.restore = v.flag(); }},
    {"crop", "decode edit", "region", "",
     "keep this region; in an edit, a corner off the MCU grid moves up and left",
     [](Settings& s, Value v) { s.crop = parse_region(v.text); }},
    {"auto-orient", "edit", "flag", "",
     "turn the picture as Exif's orientation says, and reset that",
     [](Settings& s, Value v) { s.editing.auto_orient = v.flag(); }},
    {"rotate", "edit", "choice", "90 180 270",
     "degrees clockwise",
     [](Settings& s, Value v) { s.editing.rotate = 90 * static_cast<int>(1 + v.choice()); }},
    {"flip", "edit", "choice", "horizontal vertical",
     "horizontal exchanges left and right",
     [](Settings& s, Value v) { s.editing.flip = v.choice() == 0 ? Flip::kHorizontal : Flip::kVertical; }},
    {"gray", "edit", "flag", "",
     "keep the luma alone",
     [](Settings& s, Value v) { s.editing.gray = v.flag(); }},
    {"trim", "edit", "flag", "",
     "allow a turn to drop the rows or columns at an edge that do not fill an MCU",
     [](Settings& s, Value v) { s.editing.trim = v.flag(); }},
    {"strip", "encode decode optimize edit", "choices", "exif xmp icc comments iptc gps c2pa trailer",
     "drop these kinds of metadata, or with true all that does not decide the look",
     [](Settings& s, Value v) { s.strip = strip_of(v.text); }},
    {"strict", "decode optimize edit read-coefficients", "flag", "",
     "fail on missing or damaged data, rather than giving what is there",
     [](Settings& s, Value v) { s.strict = v.flag(); }},
    {"threads", kEveryOperation, "integer", "0 1024",
     "default 1; 0 is one per core; never changes the output",
     [](Settings& s, Value v) { s.execution.threads = v.integer(); }},
    {"isa", kEveryOperation, "choice", "avx512 avx2 sse4 neon wasm scalar",
     "the instruction set (default: the best present); never changes the output",
     [](Settings& s, Value v) { s.execution.isa = find_isa(v.option.words()[v.choice()]); }},
    {"max-pixels", kEveryOperation, "count", "",
     "refuse a picture with more pixels than this (default 500M)",
     [](Settings& s, Value v) { s.execution.max_pixels = parse_pixel_count(v.text); }},
};
// clang-format on

}  // namespace

void set_option(Settings& settings, std::string_view name, std::string_view value) {
  for (const Option& option : kOptions) {
    if (option.name != name) continue;
    try {
      return option.apply(settings, {option, value});
    } catch (const Error& error) {
      throw Error(error.kind(), std::string(name) + ": " + error.what());
    }
  }
  throw Error(ErrorKind::kInvalid, "there is no option named '" + std::string(name) + "'");
}

Json describe_options() {
  Json list = Json::empty_list();
  for (const Option& option : kOptions) {
    const bool has_range = option.type == std::string_view("integer");
    list.append(Json::object(
        {{"name", option.name},
         {"operations", Json::list(split_words(option.operations))},
         {"type", option.type},
         {"range", has_range ? Json::list(std::array{bound_of(option, 0), bound_of(option, 1)}) : Json()},
         {"choices", has_range ? Json::empty_list() : Json::list(option.words())},
         {"help", option.help}}));
  }
  return list;
}

}  // namespace octile::c
