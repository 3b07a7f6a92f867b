// Writes the first inputs of the codec's fuzzers into the folder that its argument names.

#include <cstdio>
#include <exception>

#include "codec/base/bytes.h"
#include "codec/fuzz/choices.h"
#include "codec/fuzz/seed_folder.h"
#include "codec/testing/file_parts.h"
#include "codec/testing/photo_files.h"
#include "codec/testing/pictures.h"
#include "codec/testing/samples.h"
#include "octile/encode.h"

namespace octile::testing {
namespace {

Bytes two_pictures(const Bytes& jpeg) {
  FileParts first(jpeg);
  first.insert_before(codec::marker::kDqt, picture_index(jpeg.size(), jpeg.size(), jpeg.size()));
  return joined(first.file(), jpeg);
}

/// As large as a phone's: Exif that nearly fills its segment, and XMP that needs more than one.
Bytes file_of_large_metadata(std::string_view maker, std::string_view note_signature) {
  const Bytes note =
      joined(bytes_of(note_signature),
             directory_of({number_tag(0x21, 5, {1, 2}), text_tag(0x39, kTown), text_tag(0x67, kTown)},
                          note_signature.size()));
  EncodeOptions options;
  options.metadata = read_metadata(photo_file(recipe_of_everything()));
  options.metadata.exif =
      exif_of({text_tag(0x10F, maker), {0x8769, 4, {}, {{0x927C, 7, joined(note, Bytes(40'000))}}}},
              encode(photo(160, 120).view()));
  options.metadata.xmp =
      xmp_of(R"(xmlns:n="notes" n:City="Atlantis" n:Data=")" + std::string(70'000, 'x') + '"');
  return encode(photo_scene(kPhotoWidth, kPhotoHeight).view(), options);
}

std::vector<SampleFile> photo_samples() {
  using std::string_view_literals::operator""sv;
  return {{"everything", photo_file(recipe_of_everything())},
          {"camera", photo_file({.orientation = 6, .exif = true, .note_preview = true})},
          {"agency", photo_file({.xmp = true, .iptc = true, .manifest = true})},
          {"phone", photo_file({.gain_map = true, .clip = true})},
          {"large_apple", file_of_large_metadata("Apple", "Apple iOS\0\0\1MM"sv)},
          {"large_panasonic", file_of_large_metadata("Panasonic", "Panasonic\0\0\0"sv)}};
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
               joined(bytes_of(script), Bytes(Choices::kBytes)));
  for (const SampleFile& sample : photo_samples()) {
    for (const uint8_t choice : {0, 1}) {  // Keep all; strip and change some of it.
      const Bytes seed = joined(sample.jpeg, Bytes(Choices::kBytes, choice));
      write_seed(root, "metadata", sample.name + std::to_string(choice), seed);
      if (choice > 0 || sample.name.starts_with("large")) continue;
      write_seed(root, "optimize", sample.name, seed);
      write_seed(root, "edit", sample.name, seed);
    }
  }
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
