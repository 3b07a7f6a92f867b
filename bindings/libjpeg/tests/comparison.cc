#include "bindings/libjpeg/tests/comparison.h"

#include <algorithm>

#include "bindings/libjpeg/tests/reading_client.h"

namespace octile::libjpeg::testing {
namespace {

bool has_warning(const ReadingResult& result, int code) {
  return std::ranges::count(result.warnings, code) > 0;
}

/// After the first of these the two decoders may guess differently, and so meet different further ones.
bool has_damaged_codes(const ReadingResult& result) {
  return has_warning(result, JWRN_HIT_MARKER) || has_warning(result, JWRN_HUFF_BAD_CODE) ||
         has_warning(result, JWRN_ARITH_BAD_CODE);
}

/// Large pictures take too long, and more than four components are a known difference.
void refuse_unfit_picture(ReadingClient& client) {
  const bool is_large = uint64_t{client.info.image_width} * client.info.image_height > 1 << 16;
  if (is_large || client.info.num_components > 4) ERREXIT(&client.info, JERR_NOT_COMPILED);
}

std::string difference_of(const ReadingResult& our, const ReadingResult& their, bool must_be_exact) {
  const auto differ = [](const char* what, auto ours_is, auto theirs_is) {
    return std::string(what) + " " + std::to_string(ours_is) + " for " + std::to_string(theirs_is);
  };
#if LIBJPEG_TURBO_VERSION_NUMBER >= 3000000
  // That version also reads lossless JPEG and deeper samples.
  if (our.error == JERR_SOF_UNSUPPORTED || our.error == JERR_BAD_PRECISION) return "";
#endif
  if (our.error != their.error) return differ("error", our.error, their.error);
  if (our.rows != their.rows) return differ("rows", our.rows, their.rows);
  if (our.error != Client::kNoError) return "";
  if (our.bytes_used != their.bytes_used) return differ("bytes used", our.bytes_used, their.bytes_used);
  // Stray bytes are left out: whether libjpeg-turbo notices a few depends on how far it has read ahead.
  for (const int code : {JWRN_ADOBE_XFORM, JWRN_BOGUS_PROGRESSION, JWRN_JFIF_MAJOR, JWRN_JPEG_EOF,
                         JWRN_MUST_RESYNC, JWRN_NOT_SEQUENTIAL}) {
    if (has_warning(our, code) != has_warning(their, code))
      return differ("unshared warning, ours", has_warning(our, code), code);
  }
  if (has_damaged_codes(our) != has_damaged_codes(their))
    return differ("damaged codes", has_damaged_codes(our), has_damaged_codes(their));
  const bool is_sound = !has_damaged_codes(their) && !has_warning(their, JWRN_BOGUS_PROGRESSION);
  return must_be_exact && is_sound && our.samples != their.samples ? "other coefficients" : "";
}

}  // namespace

std::string difference_in_reading(const Bytes& file, size_t piece_bytes) {
  using Mode = ReadingJob::Mode;
  for (const Mode mode : {Mode::kRows, Mode::kCoefficients}) {
    // If a sequential file repeats a scan, libjpeg-turbo merges the two, and Octile keeps the later one.
    bool may_repeat_scans = false;
    const auto examine = [&may_repeat_scans](ReadingClient& c) {
      refuse_unfit_picture(c);
      may_repeat_scans = !c.info.progressive_mode && c.info.comps_in_scan < c.info.num_components;
    };
    // With more than a few hundred bytes in hand, libjpeg-turbo passes over invalid codes without a warning.
    ReadingJob job = {.mode = mode, .piece_bytes = 100, .after_header = examine};
    const ReadingResult their = read_with(theirs(), file, job);
    job.piece_bytes = piece_bytes;
    const ReadingResult our = read_with(ours(), file, job);
    std::string difference = difference_of(our, their, mode == Mode::kCoefficients && !may_repeat_scans);
    if (!difference.empty()) return difference;
  }
  return "";
}

}  // namespace octile::libjpeg::testing
