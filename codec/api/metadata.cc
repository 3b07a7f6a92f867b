// The parts of octile/metadata.h that need the rest of the codec.

#include "octile/metadata.h"

#include "codec/lossless/edit_embedded.h"
#include "codec/markers/file_model.h"
#include "codec/pixels/orient.h"
#include "transform/simd/default_rounding.h"

namespace octile {

void Metadata::follow(const PictureChange& change, std::vector<std::string>& warnings) {
  const simd::DefaultRounding rounding;
  codec::MetadataModel model = codec::model_of(*this);
  codec::follow_change(model, change, codec::edit_embedded, warnings);
  *this = codec::view_of(std::move(model));
}

Image turn_upright(ImageView stored, int orientation) {
  if (orientation < 1 || orientation > 8)
    throw Error(ErrorKind::kInvalid, "an orientation is a number from 1 to 8");
  if (stored.data == nullptr || stored.width <= 0 || stored.height <= 0)
    throw Error(ErrorKind::kInvalid, "the picture is empty");
  const bool swaps = codec::swaps_sides(orientation);
  Image upright(swaps ? stored.height : stored.width, swaps ? stored.width : stored.height, stored.format);
  codec::copy_upright(stored, orientation, 0, upright.mutable_view());
  return upright;
}

Metadata read_metadata(std::span<const uint8_t> jpeg) {
  codec::Parser parser(codec::Input(jpeg), false);
  parser.skip_to_end();
  return codec::checked_view_of(codec::read_model(jpeg, parser), parser.header().color_space);
}

}  // namespace octile
