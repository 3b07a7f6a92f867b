// Metadata's own edits, each made on the model.

#include "octile/metadata.h"

#include <utility>

#include "codec/metadata/formats/exif.h"
#include "codec/metadata/segments.h"
#include "codec/metadata/xmp.h"
#include "octile/error.h"

namespace octile {

std::optional<ColorSpace> profile_color_space(std::span<const uint8_t> profile) {
  constexpr size_t kHeaderBytes = 132;  // ICC.1 section 7.2, and the count of tags
  const std::string_view text = codec::as_text(profile);
  if (text.size() < kHeaderBytes || codec::read_number(profile, 0, 4) > text.size() ||
      text.substr(36, 4) != "acsp")
    return std::nullopt;
  if (text.substr(16, 4) == "GRAY") return ColorSpace::kGray;
  if (text.substr(16, 4) == "RGB ") return ColorSpace::kRgb;
  if (text.substr(16, 4) == "CMYK") return ColorSpace::kCmyk;
  return std::nullopt;
}

int Metadata::orientation() const { return codec::exif_orientation(codec::bare_exif(exif)); }

void Metadata::set_orientation(int orientation) {
  if (orientation < 1 || orientation > 8)
    throw Error(ErrorKind::kInvalid, "an orientation is a number from 1 to 8");
  exif = codec::copy_of(codec::bare_exif(exif));
  codec::set_exif_orientation(orientation, exif);
  codec::set_xmp_orientation(orientation, xmp);
}

void Metadata::strip(const Strip& what) {
  codec::Warnings unheard;
  strip(what, unheard);
}

void Metadata::strip(const Strip& what, std::vector<std::string>& warnings) {
  if (what == Strip{}) return;
  Metadata copy = *this;
  if (!copy.density) copy.density = codec::exif_density(codec::bare_exif(exif));
  const std::optional<Density> kept_density = copy.density;
  codec::MetadataModel model = codec::model_of(std::move(copy));
  if (!codec::strip_model(model, what, warnings)) return;
  *this = codec::view_of(std::move(model));
  density = kept_density;
}

std::vector<MetadataPart> Metadata::parts() const { return codec::list_parts(codec::model_of(*this)); }

}  // namespace octile
