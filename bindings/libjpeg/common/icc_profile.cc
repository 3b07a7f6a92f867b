// An ICC profile in APP2 segments, each of which starts with a signature, its number from 1, and their count
// (ICC.1, annex B.4).

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>

#include "bindings/libjpeg/common/errors.h"

namespace octile::libjpeg {
namespace {

constexpr int kProfileMarker = JPEG_APP0 + 2;
constexpr char kProfileSignature[] = "ICC_PROFILE";
constexpr unsigned kPartHeadBytes = sizeof kProfileSignature + 2;
constexpr unsigned kMostPartBytes = 0xFFFF - 2 - kPartHeadBytes;

using ProfileParts = std::array<const jpeg_marker_struct*, 256>;

bool is_profile_part(const jpeg_marker_struct& segment) {
  return segment.marker == kProfileMarker && segment.data_length >= kPartHeadBytes &&
         std::memcmp(segment.data, kProfileSignature, sizeof kProfileSignature) == 0;
}

/// Puts the parts in order, and returns their count, or -1 if they contradict each other.
int sort_profile_parts(const jpeg_marker_struct* segment, ProfileParts& parts) {
  int count = 0;
  int found = 0;
  for (; segment != nullptr; segment = segment->next) {
    if (!is_profile_part(*segment)) continue;
    const int number = segment->data[kPartHeadBytes - 2];
    const int stated_count = segment->data[kPartHeadBytes - 1];
    if (found++ == 0) count = stated_count;
    if (stated_count != count || number < 1 || number > count || parts[number - 1] != nullptr) return -1;
    parts[number - 1] = segment;
  }
  return found == count ? count : -1;
}

}  // namespace
}  // namespace octile::libjpeg

using namespace octile::libjpeg;

boolean jpeg_read_icc_profile(j_decompress_ptr cinfo, JOCTET** profile, unsigned int* size) {
  if (profile == nullptr || size == nullptr) fail(cinfo, JERR_BUFFER_SIZE);
  if (cinfo->global_state < kHeaderRead) fail(cinfo, JERR_BAD_STATE, {cinfo->global_state});
  *profile = nullptr;
  *size = 0;
  ProfileParts parts{};
  const int count = sort_profile_parts(cinfo->marker_list, parts);
  if (count == 0) return FALSE;
  unsigned total = 0;
  for (int i = 0; i < count; ++i) total += parts[i]->data_length - kPartHeadBytes;
  if (total == 0) {
    warn(cinfo, JWRN_BOGUS_ICC);
    return FALSE;
  }
  *profile = static_cast<JOCTET*>(std::malloc(total));  // The program frees it.
  if (*profile == nullptr) fail(cinfo, JERR_OUT_OF_MEMORY, {4});
  *size = total;
  JOCTET* end = *profile;
  for (int i = 0; i < count; ++i)
    end = std::copy(parts[i]->data + kPartHeadBytes, parts[i]->data + parts[i]->data_length, end);
  return TRUE;
}

void jpeg_write_icc_profile(j_compress_ptr cinfo, const JOCTET* profile, unsigned int size) {
  if (profile == nullptr || size == 0) fail(cinfo, JERR_BUFFER_SIZE);
  const unsigned count = (size - 1) / kMostPartBytes + 1;
  if (count > 255) fail(cinfo, JERR_BAD_LENGTH);
  for (unsigned part = 0; part < count; ++part) {
    const unsigned bytes = std::min(kMostPartBytes, size - part * kMostPartBytes);
    jpeg_write_m_header(cinfo, kProfileMarker, kPartHeadBytes + bytes);
    for (const char letter : kProfileSignature) jpeg_write_m_byte(cinfo, letter);
    jpeg_write_m_byte(cinfo, static_cast<int>(part + 1));
    jpeg_write_m_byte(cinfo, static_cast<int>(count));
    for (unsigned i = 0; i < bytes; ++i) jpeg_write_m_byte(cinfo, profile[part * kMostPartBytes + i]);
  }
}
