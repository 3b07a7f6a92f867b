// Decodes the JPEG on standard input as its bytes come, the way an event loop would.
#include <octile/decode.h>

#include <array>
#include <iostream>

int main() try {
  octile::Decoder decoder;
  octile::Image image;
  int rows = 0;
  const auto on_bytes = [&](std::span<const uint8_t> piece) {
    piece.empty() ? decoder.end_input() : decoder.push(piece);
    if (!decoder.has_header()) return;
    if (image.height() == 0) image = octile::Image(decoder.width(), decoder.height(), decoder.format());
    rows += decoder.read_rows(image.mutable_view().rows(rows, image.height() - rows));
  };

  std::array<uint8_t, 512> packet;
  for (size_t count = 1; count > 0;) {
    count = std::cin.read(reinterpret_cast<char*>(packet.data()), packet.size()).gcount();
    on_bytes({packet.data(), count});
    std::cout << rows << " of " << image.height() << " rows\n";
  }
} catch (const octile::Error& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
