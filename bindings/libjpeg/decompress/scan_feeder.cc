#include "bindings/libjpeg/decompress/scan_feeder.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "bindings/libjpeg/decompress/decompression.h"
#include "codec/frame/marker.h"

namespace octile::libjpeg {

void ScanFeeder::begin_scan(j_decompress_ptr cinfo, ScanDecoder& decoder) {
  *this = {};
  cinfo_ = cinfo;
  decoder_ = &decoder;
  const uint64_t mcus = uint64_t{cinfo->MCUs_per_row} * cinfo->MCU_rows_in_scan;
  if (cinfo->restart_interval > 0) restarts_ = (mcus - 1) / cinfo->restart_interval;
}

bool ScanFeeder::feed() {
  if (is_resyncing_ || cinfo_->unread_marker != 0) return pass_marker();
  const bool was_empty = cinfo_->src->bytes_in_buffer == 0;
  if (!fill_source(cinfo_)) return false;
  if (was_empty && cinfo_->src->bytes_in_buffer == 1) {
    gather_single_bytes();
  } else {
    take_buffered_data();
  }
  return true;
}

/// Poppler's source gives one byte a call, and a turn of the decoder costs as much as a hundred such calls.
/// So this is the one place that refills before the decoder has asked, though never beyond a marker.
void ScanFeeder::gather_single_bytes() {
  std::array<JOCTET, 16 << 10> gathered;
  size_t count = 0;
  do {
    const JOCTET byte = *cinfo_->src->next_input_byte;
    advance_source(cinfo_, 1);
    if (!after_ff_ && byte != 0xFF) {
      gathered[count++] = byte;
    } else if (ends_stuffed_ff(byte)) {
      gathered[count++] = 0xFF;
      gathered[count++] = 0;
    }
  } while (count + 2 <= gathered.size() && cinfo_->unread_marker == 0 && fill_source(cinfo_) &&
           cinfo_->src->bytes_in_buffer == 1);
  push(gathered.data(), count);
}

void ScanFeeder::take_buffered_data() {
  // As much as the decoder's threads take at once. A whole file would no longer be in cache when its turn
  // came.
  const int threads = decoder_->executor().threads();
  const size_t most = codec::StretchSizes().task_bytes * (threads == 1 ? 1 : 4 * threads);
  size_t left = std::min(cinfo_->src->bytes_in_buffer, most);
  while (left > 0 && cinfo_->unread_marker == 0) {
    const JOCTET* const bytes = cinfo_->src->next_input_byte;
    const size_t plain = after_ff_ ? 0 : pass_plain_data(bytes, left);
    if (plain > 0) {
      push(bytes, plain);
    } else if (ends_stuffed_ff(bytes[0])) {
      push_after_ff(0);
    }
    advance_source(cinfo_, std::max<size_t>(plain, 1));
    left -= std::max<size_t>(plain, 1);
  }
}

/// Returns how many bytes can go to the decoder as they are: data, and the restart markers that are due.
size_t ScanFeeder::pass_plain_data(const JOCTET* bytes, size_t count) {
  const JOCTET* const end = bytes + count;
  for (const JOCTET* next = bytes;;) {
    const auto* const ff = static_cast<const JOCTET*>(std::memchr(next, 0xFF, end - next));
    if (ff == nullptr) return count;
    const bool is_due = ff + 1 < end && ff[1] == due_restart() && restarts_passed_ < restarts_;
    if (!is_due && (ff + 1 == end || ff[1] != 0)) return ff - bytes;
    restarts_passed_ += is_due ? 1 : 0;
    next = ff + 2;
  }
}

/// Takes an FF or the byte after one. Returns whether the pair stands for an FF of the data; if it is a
/// marker, that is noted.
bool ScanFeeder::ends_stuffed_ff(int byte) {
  after_ff_ = byte == 0xFF;
  if (!after_ff_) cinfo_->unread_marker = byte;
  return byte == 0;
}

/// Takes two calls for a restart marker, so that the decoder can report on the interval before it first.
bool ScanFeeder::pass_marker() {
  if (is_resyncing_) {
    if (cinfo_->unread_marker == 0 && !reader_of(cinfo_).markers.find_marker()) return false;
    if (cinfo_->unread_marker == due_restart()) {
      cinfo_->unread_marker = 0;
    } else if (!cinfo_->src->resync_to_restart(cinfo_, due_restart() - JPEG_RST0)) {
      return false;
    }
    is_resyncing_ = false;
    ++restarts_passed_;
  } else if (restarts_passed_ < restarts_) {
    push_after_ff(due_restart());
    is_resyncing_ = true;
  } else if (!has_ended_) {
    push_after_ff(JPEG_EOI);
    decoder_->input().end();
    has_ended_ = true;
  }
  return true;
}

void ScanFeeder::push(const JOCTET* bytes, size_t count) {
  guarded(cinfo_, [&] { decoder_->input().push({bytes, count}); });
}

void ScanFeeder::push_after_ff(int byte) {
  const JOCTET pair[kMarkerBytes] = {0xFF, static_cast<JOCTET>(byte)};
  push(pair, kMarkerBytes);
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

// Leaving the marker unread makes the interval that is due an empty one; clearing it makes the data after it
// that interval's. Which is chosen when is libjpeg's documented policy, so damaged files recover alike.
boolean jpeg_resync_to_restart(j_decompress_ptr cinfo, int due) {
  warn(cinfo, JWRN_MUST_RESYNC, {cinfo->unread_marker, due});
  while (true) {
    const int code = cinfo->unread_marker;
    if (octile::codec::marker::is_restart(code)) {
      const int ahead = (code - JPEG_RST0 - due) & 7;
      if (ahead == 1 || ahead == 2) return TRUE;  // Intervals were lost.
      if (ahead < 6) {                            // It is the one that is due, or its number is damaged.
        cinfo->unread_marker = 0;
        return TRUE;
      }
    } else if (code >= octile::codec::marker::kSof0) {
      return TRUE;  // The scan ends early.
    }
    // A marker that cannot exist, or a restart that has already been passed
    if (!reader_of(cinfo).markers.find_marker()) return FALSE;
  }
}
