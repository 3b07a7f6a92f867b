// Writes the first inputs of the codec's fuzzers into the folder that its argument names.

#include <cstdio>
#include <exception>

#include "codec/base/bytes.h"
#include "codec/fuzz/choices.h"
#include "codec/fuzz/seed_folder.h"
#include "codec/testing/file_parts.h"
#include "codec/testing/pictures.h"
#include "codec/testing/samples.h"

namespace octile::testing {
namespace {

Bytes two_pictures(const Bytes& jpeg) {
  FileParts first(jpeg);
  first.insert_before(codec::marker::kDqt, picture_index(jpeg.size(), jpeg.size(), jpeg.size()));
  return joined(first.file(), jpeg);
}

void write_seeds(const std::filesystem::path& root) {
  std::vector<SampleFile> samples = all_samples();
  samples.push_back({"two_pictures", two_pictures(samples[0].jpeg)});
  for (const SampleFile& sample : samples) {
    const Bytes seed = joined(sample.jpeg, Bytes(Choices::kBytes));
    write_seed(root, "decoder", sample.name, seed);
    write_seed(root, "optimize", sample.name, seed);
    write_seed(root, "edit", sample.name, seed);
  }
  const std::string_view scripts[] = {
      "0; # Luma\n1 2;",
      "0,1,2: 0-0, 0, 1;\n0: 1-5, 0, 2; 1: 1-63, 0, 0; 2: 1-63, 0, 0; 0: 6-63, 0, 2;\n"
      "0: 1-63, 2, 1; 0: 1-63, 1, 0; 0,1,2: 0-0, 1, 0;"};
  for (const std::string_view script : scripts)
    write_seed(root, "scans", std::to_string(script.size()),
               joined(codec::as_bytes(script), Bytes(Choices::kBytes)));
  for (uint32_t seed = 0; seed < 32; ++seed) {
    const Image bytes = noise(200, 1, PixelFormat::kGray, seed);
    write_seed(root, "encoder", std::to_string(seed), {bytes.view().data, bytes.view().row_bytes()});
  }
}

}  // namespace
}  // namespace octile::testing

int main(int argc, char** argv) try {
  octile::testing::write_seeds(argc > 1 ? argv[1] : ".");
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 1;
}
