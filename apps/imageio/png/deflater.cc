#include "apps/imageio/png/deflater.h"

#include <isa-l/igzip_lib.h>
#include <zlib.h>

#include <array>
#include <bit>
#include <cstring>
#include <memory>
#include <vector>

namespace octile::app {
namespace {

constexpr size_t kRunStep = 8;  // Runs are found a word at a time. Shorter ones would save about 3 %.
constexpr size_t kLongestRun = 256;
constexpr int kEndOfBlock = 256;

/// Bytes that repeat the one before them.
struct ByteRun {
  size_t start;
  size_t length;
};

std::vector<ByteRun> find_byte_runs(std::span<const uint8_t> data) {
  const auto repeats = [data](size_t at) {
    return at + kRunStep <= data.size() && std::memcmp(&data[at], &data[at - 1], kRunStep) == 0;
  };
  std::vector<ByteRun> runs;
  for (size_t at = 1; at < data.size();) {
    size_t length = 0;
    while (length < kLongestRun && repeats(at + length)) length += kRunStep;
    if (length > 0) runs.push_back({at, length});
    at += length > 0 ? length : kRunStep;
  }
  runs.push_back({data.size(), 0});  // So that every literal comes before a run
  return runs;
}

/// RFC 1951, section 3.2.5, for lengths up to 257.
int deflate_length_symbol(size_t length) {
  const int extra_bits = std::bit_width((length - 3) / 8);
  return 257 + 4 * extra_bits + static_cast<int>((length - 3) >> extra_bits);
}

/// ISA-L makes the Huffman codes, and the header of the block that uses them.
isal_hufftables make_deflate_codes(std::span<const uint8_t> data, std::span<const ByteRun> runs) {
  // Neighbours are often equal, and would wait for each other's count if they shared a table.
  std::array<std::array<uint32_t, 256>, 4> counts{};
  isal_huff_histogram histogram = {};
  size_t at = 0;
  for (const ByteRun& run : runs) {
    for (; at + 4 <= run.start; at += 4) {
#pragma GCC unroll 4
      for (size_t i = 0; i < 4; ++i) ++counts[i][data[at + i]];
    }
    for (; at < run.start; ++at) ++counts[0][data[at]];
    ++histogram.lit_len_histogram[run.length > 0 ? deflate_length_symbol(run.length) : kEndOfBlock];
    at += run.length;
  }
  for (size_t byte = 0; byte < 256; ++byte)
    histogram.lit_len_histogram[byte] = counts[0][byte] + counts[1][byte] + counts[2][byte] + counts[3][byte];
  histogram.dist_histogram[0] = runs.size();
  isal_hufftables codes;
  isal_create_hufftables_subset(&codes, &histogram);
  return codes;
}

/// Packs bits from the low end of each byte. Its buffer needs 8 bytes to spare.
class DeflateBits {
 public:
  explicit DeflateBits(uint8_t* out) : out_(out) {}

  /// Up to 56 bits may be put between two calls of flush().
  void put(uint64_t code, unsigned length) {
    pending_ |= code << count_;
    count_ += length;
  }

  /// As ISA-L's tables of lengths and distances hold it: the code, and below it 5 bits for its length.
  void put_packed(uint32_t entry) { put(entry >> 5, entry & 31); }

  void flush() {
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) out_[i] = static_cast<uint8_t>(pending_ >> (8 * i));
    out_ += count_ / 8;
    pending_ >>= count_ & 56;
    count_ %= 8;
  }

  /// An empty stored block, which brings the stream to a whole byte. Returns the end.
  uint8_t* align() {
    put(0, 3);
    put(0, -count_ % 8);
    put(0xFFFF0000, 32);
    flush();
    return out_;
  }

 private:
  uint8_t* out_;
  uint64_t pending_ = 0;
  unsigned count_ = 0;
};

}  // namespace

Bytes deflate_runs(std::span<const uint8_t> data) {
  const std::vector<ByteRun> runs = find_byte_runs(data);
  const isal_hufftables codes = make_deflate_codes(data, runs);
  // In bounds: a literal takes at most 15 bits, and a run of 8 bytes or more at most 35.
  const auto buffer = std::make_unique_for_overwrite<uint8_t[]>(2 * data.size() + ISAL_DEF_MAX_HDR_SIZE + 32);
  const size_t header_bytes = codes.deflate_hdr_count;
  std::memcpy(buffer.get(), codes.deflate_hdr, header_bytes);
  buffer[0] &= 0xFE;  // ISA-L marks the block as the final one.
  DeflateBits bits(buffer.get() + header_bytes);
  bits.put(codes.deflate_hdr[header_bytes] & ((1U << codes.deflate_hdr_extra_bits) - 1),
           codes.deflate_hdr_extra_bits);
  const auto put_symbol = [&](int symbol) {
    bits.put(codes.lit_table[symbol], codes.lit_table_sizes[symbol]);
  };
  size_t at = 0;
  for (const ByteRun run : runs) {
    for (; at + 3 <= run.start; at += 3) {
      put_symbol(data[at]);
      put_symbol(data[at + 1]);
      put_symbol(data[at + 2]);
      bits.flush();
    }
    for (; at < run.start; ++at) put_symbol(data[at]);
    bits.flush();
    if (run.length > 0) {
      bits.put_packed(codes.len_table[run.length - ISAL_DEF_MIN_MATCH]);
      bits.put_packed(codes.dist_table[0]);
    } else {
      put_symbol(kEndOfBlock);
    }
    bits.flush();
    at += run.length;
  }
  return {buffer.get(), bits.align()};
}

Bytes deflate_matches(std::span<const uint8_t> data, bool is_filtered) {
  z_stream stream = {};
  constexpr int kHeaderless = -15;
  if (deflateInit2(&stream, 6, Z_DEFLATED, kHeaderless, 8, is_filtered ? Z_FILTERED : Z_DEFAULT_STRATEGY) !=
      Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> end_stream(&stream, deflateEnd);
  constexpr size_t kFlushBytes = 16;  // With this much room one call takes all the data, and cannot fail.
  Bytes deflated(deflateBound(&stream, data.size()) + kFlushBytes);
  stream.next_in = data.data();
  stream.avail_in = data.size();
  stream.next_out = deflated.data();
  stream.avail_out = deflated.size();
  deflate(&stream, Z_SYNC_FLUSH);
  deflated.resize(stream.total_out);
  return deflated;
}

}  // namespace octile::app
