// Writes the first inputs of the drop-in's fuzzer into the folder that its argument names.

#include <cstdio>
#include <exception>

#include "bindings/libjpeg/tests/writing_client.h"
#include "codec/fuzz/seed_folder.h"

int main(int argc, char** argv) try {
  using namespace octile::libjpeg::testing;
  for (const NamedJob& kind : file_kinds(40, 24)) {
    octile::testing::write_seed(argc > 1 ? argv[1] : ".", "libjpeg", kind.name,
                                write_with(theirs(), kind.job).file);
  }
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 1;
}
