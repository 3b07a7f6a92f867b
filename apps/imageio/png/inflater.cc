#include "apps/imageio/png/inflater.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <array>

#include "apps/base/bytes.h"
#include "apps/imageio/byte_cursor.h"

namespace octile::app {
namespace {

// Each call of ISA-L copies its window, so the chunks, which are often of 8 kB, are joined into larger
// pieces.
constexpr size_t kCompressedBytes = 256 << 10;

uint32_t crc_of_idat_type() { return crc32_gzip_refl(0, bytes_of("IDAT").data(), 4); }

/// RFC 1950, section 2.2: deflate, with a window of at most 32 kB and no dictionary.
bool is_zlib_header(int method, int flags) {
  return method % 16 == 8 && method / 16 <= 7 && (flags & 0x20) == 0 && (method << 8 | flags) % 31 == 0;
}

}  // namespace

void refuse_png(std::string_view cause) {
  throw Error(ErrorKind::kInvalid, "broken PNG file: " + std::string(cause));
}

IdatInflater::IdatInflater(InputFile& file, uint32_t first_length)
    : file_(file),
      state_(std::make_unique<inflate_state>()),
      compressed_(std::make_unique_for_overwrite<uint8_t[]>(kCompressedBytes)),
      left_in_chunk_(first_length),
      crc_(crc_of_idat_type()) {
  isal_inflate_init(state_.get());
  state_->crc_flag = ISAL_ZLIB_NO_HDR_VER;
  refill();
  if (state_->avail_in < 2 && file_.peek(8).size() < 8) throw_cut_short();
  if (state_->avail_in < 2 || !is_zlib_header(compressed_[0], compressed_[1]))
    refuse_png("the compressed pixels have no valid header");
  state_->next_in += 2;
  state_->avail_in -= 2;
}

IdatInflater::~IdatInflater() = default;

void IdatInflater::read(std::span<uint8_t> out) {
  if (inflate_into(out) < out.size()) refuse_png("it has too few pixels");
}

void IdatInflater::finish() {
  // If there are more pixels than the picture needs, they are not inflated just to reach their checksum.
  std::array<uint8_t, 1> surplus;
  inflate_into(surplus);
  while (in_chunk_) take_from_chunk(kCompressedBytes);
}

/// Falls short only at the end of the stream, whose checksum has then been verified.
size_t IdatInflater::inflate_into(std::span<uint8_t> out) {
  state_->next_out = out.data();
  state_->avail_out = out.size();
  while (true) {
    const int status = isal_inflate(state_.get());
    if (status == ISAL_INCORRECT_CHECKSUM) refuse_png("the pixels do not match their checksum");
    if (status != ISAL_DECOMP_OK) refuse_png("the compressed pixels are damaged");
    if (state_->avail_out == 0 || state_->block_state == ISAL_BLOCK_FINISH)
      return out.size() - state_->avail_out;
    if (state_->avail_in > 0 || refill()) continue;
    if (file_.peek(8).size() < 8) throw_cut_short();
    refuse_png("the compressed pixels end too soon");
  }
}

/// Returns whether any data was left.
bool IdatInflater::refill() {
  size_t size = 0;
  while (size < kCompressedBytes && (in_chunk_ || begin_chunk())) {
    const std::span<const uint8_t> data = take_from_chunk(kCompressedBytes - size);
    std::copy(data.begin(), data.end(), compressed_.get() + size);
    size += data.size();
  }
  state_->next_in = compressed_.get();
  state_->avail_in = size;
  return size > 0;
}

/// Moves on only if the next chunk is an IDAT too.
bool IdatInflater::begin_chunk() {
  const std::span<const uint8_t> header = file_.peek(8);
  if (header.size() < 8 || text_of(header.last(4)) != "IDAT") return false;
  left_in_chunk_ = ByteCursor(file_.take(8)).big_endian(4);
  crc_ = crc_of_idat_type();
  in_chunk_ = true;
  return true;
}

/// Once the chunk has no data left, this verifies its CRC and returns nothing.
std::span<const uint8_t> IdatInflater::take_from_chunk(size_t most) {
  if (left_in_chunk_ == 0) {
    if (ByteCursor(file_.take(4)).big_endian(4) != crc_) refuse_png("IDAT: CRC error");
    in_chunk_ = false;
    return {};
  }
  const std::span<const uint8_t> data = file_.take(std::min<size_t>(most, left_in_chunk_));
  if (data.empty()) throw_cut_short();
  crc_ = crc32_gzip_refl(crc_, data.data(), data.size());
  left_in_chunk_ -= data.size();
  return data;
}

}  // namespace octile::app
