// The transforms at any length.
#include "octile/dct.h"

#include <algorithm>

#include "bindings/c/context.h"

struct OctileDct {
  octile::Dct dct;
  size_t values;  ///< In a line or a block
};

namespace octile::c {
namespace {

Dct make_dct(OctileDctKind kind, int length, std::string_view algorithm) {
  switch (kind) {
    case OCTILE_DCT_LINE:
      if (algorithm == "huang")
        throw Error(ErrorKind::kUnsupported, "huang transforms square blocks, not lines");
      return Dct::line(length, algorithm);
    case OCTILE_DCT_BLOCK:
      return Dct::block(length, algorithm);
    case OCTILE_DST_LINE:
      if (algorithm != "stasinski")
        throw Error(ErrorKind::kUnsupported, "only stasinski has a sine transform");
      return Dct::sine(length);
    default:
      throw Error(ErrorKind::kInvalid, std::to_string(kind) + " is not a kind of transform");
  }
}

OctileStatus transform_all(OctileContext* context, const OctileDct* dct, decltype(&Dct::forward) direction,
                           const double* input, double* output, size_t count) {
  return guarded(context, [&] {
    const size_t values = required(dct, "dct").values;
    if (count % values != 0) {
      throw Error(
          ErrorKind::kInvalid,
          std::to_string(count) + " values are not a multiple of the transform's " + std::to_string(values));
    }
    for (size_t first = 0; first < count; first += values) {
      const std::span<const double> line(&required(input, "input") + first, values);
      std::ranges::copy((dct->dct.*direction)(line), &required(output, "output") + first);
    }
  });
}

}  // namespace
}  // namespace octile::c

using namespace octile::c;

OctileStatus octile_dct_new(OctileContext* context, OctileDctKind kind, int length, const char* algorithm,
                            OctileDct** dct) {
  return guarded(context, [&] {
    required(dct, "dct") = nullptr;
    const size_t side = length;
    *dct = new OctileDct{make_dct(kind, length, &required(algorithm, "algorithm")),
                         kind == OCTILE_DCT_BLOCK ? side * side : side};
  });
}

void octile_dct_free(OctileDct* dct) { delete dct; }

OctileStatus octile_dct_forward(OctileContext* context, const OctileDct* dct, const double* input,
                                double* output, size_t count) {
  return transform_all(context, dct, &octile::Dct::forward, input, output, count);
}

OctileStatus octile_dct_inverse(OctileContext* context, const OctileDct* dct, const double* input,
                                double* output, size_t count) {
  return transform_all(context, dct, &octile::Dct::inverse, input, output, count);
}
