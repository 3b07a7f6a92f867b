// Prints the fingerprints of two pictures. Every build on every machine must print the same.
#include <iostream>
#include <stdexcept>

#include "codec/testing/fingerprints.h"
#include "testimages/testimages.h"

int main() try {
  using namespace octile;
  const Image leaves = testimages::dead_leaves(171, 93);
  const Image words = testimages::text(137, 51);
  std::string first;
  for (const Isa isa : supported_isas()) {
    std::cerr << "Fingerprints with " << isa_name(isa) << "\n";
    const std::string text = octile::testing::fingerprints(leaves.view(), {.isa = isa}) +
                             octile::testing::fingerprints(words.view(), {.isa = isa});
    if (first.empty()) first = text;
    if (text != first) throw std::runtime_error("they differ from the first instruction set's:\n" + text);
  }
  std::cout << first;
} catch (const std::exception& failure) {
  std::cerr << failure.what() << "\n";
  return 1;
}
