#include "codec/metadata/formats/md5.h"

#include <bit>

#include "codec/metadata/formats/numbers.h"

namespace octile::codec {
namespace {

/// The whole part of 2^32 |sin(i + 1)|
constexpr std::array<uint32_t, 64> kMd5Sines = {
    0xD76AA478, 0xE8C7B756, 0x242070DB, 0xC1BDCEEE, 0xF57C0FAF, 0x4787C62A, 0xA8304613, 0xFD469501,
    0x698098D8, 0x8B44F7AF, 0xFFFF5BB1, 0x895CD7BE, 0x6B901122, 0xFD987193, 0xA679438E, 0x49B40821,
    0xF61E2562, 0xC040B340, 0x265E5A51, 0xE9B6C7AA, 0xD62F105D, 0x02441453, 0xD8A1E681, 0xE7D3FBC8,
    0x21E1CDE6, 0xC33707D6, 0xF4D50D87, 0x455A14ED, 0xA9E3E905, 0xFCEFA3F8, 0x676F02D9, 0x8D2A4C8A,
    0xFFFA3942, 0x8771F681, 0x6D9D6122, 0xFDE5380C, 0xA4BEEA44, 0x4BDECFA9, 0xF6BB4B60, 0xBEBFBC70,
    0x289B7EC6, 0xEAA127FA, 0xD4EF3085, 0x04881D05, 0xD9D4D039, 0xE6DB99E5, 0x1FA27CF8, 0xC4AC5665,
    0xF4292244, 0x432AFF97, 0xAB9423A7, 0xFC93A039, 0x655B59C3, 0x8F0CCC92, 0xFFEFF47D, 0x85845DD1,
    0x6FA87E4F, 0xFE2CE6E0, 0xA3014314, 0x4E0811A1, 0xF7537E82, 0xBD3AF235, 0x2AD7D2BB, 0xEB86D391};

void digest_block(std::span<const uint8_t> block, std::array<uint32_t, 4>& state) {
  constexpr std::array<int, 16> kRotations = {7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
  std::array<uint32_t, 4> v = state;
  for (size_t i = 0; i < 64; ++i) {
    const auto [a, b, c, d] = v;
    const std::array<uint32_t, 4> mixed = {(b & c) | (~b & d), (b & d) | (c & ~d), b ^ c ^ d, c ^ (b | ~d)};
    const std::array<size_t, 4> words = {i, 5 * i + 1, 3 * i + 5, 7 * i};
    const size_t round = i / 16;
    const uint32_t word = read_number(block, words[round] % 16 * 4, 4, ByteOrder::kLittle);
    v = {d, b + std::rotl(a + mixed[round] + word + kMd5Sines[i], kRotations[4 * round + i % 4]), b, c};
  }
  for (size_t i = 0; i < 4; ++i) state[i] += v[i];
}

}  // namespace

std::array<uint8_t, 16> md5(std::span<const uint8_t> message) {
  constexpr size_t kBlockBytes = 64;
  Bytes padded = copy_of(message);
  padded.push_back(0x80);
  while (padded.size() % kBlockBytes != kBlockBytes - 8) padded.push_back(0);
  const uint64_t bits = uint64_t{8} * message.size();
  append_number(padded, 4, bits & 0xFFFFFFFF, ByteOrder::kLittle);
  append_number(padded, 4, bits >> 32, ByteOrder::kLittle);

  std::array<uint32_t, 4> state = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
  for (size_t at = 0; at < padded.size(); at += kBlockBytes)
    digest_block(std::span(padded).subspan(at, kBlockBytes), state);
  std::array<uint8_t, 16> digest{};
  for (size_t i = 0; i < 4; ++i) write_number(digest, 4 * i, 4, state[i], ByteOrder::kLittle);
  return digest;
}

}  // namespace octile::codec
