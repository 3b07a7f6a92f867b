// Between the model's segments and Metadata, its typed view.
#pragma once

#include "codec/metadata/model.h"

namespace octile::codec {

/// JFIF decides, then Adobe's flag, then the component ids.
ColorSpace color_space_of(std::span<const Segment> segments, std::span<const Component> components);

/// Whether this is an ICC profile for pixels of that colour space.
bool profile_fits(std::span<const uint8_t> profile, ColorSpace space);

/// Nothing if it gives only square pixels.
std::optional<Density> jfif_density(std::span<const Segment> segments);

/// Each undoes the other. They check nothing, so that editing Metadata through the model loses nothing.
MetadataModel model_of(Metadata metadata);
Metadata view_of(MetadataModel model);

/// The view of a file's segments. What is broken is dropped, with a warning.
Metadata read_metadata(std::span<const Segment> segments, ColorSpace space, Warnings& warnings);

/// The same of a whole file, with its trailer unless that is only padding.
Metadata checked_view_of(MetadataModel model, ColorSpace space);

/// Drops what cannot stay true of a picture that is coded anew, with a warning.
void forget_old_picture(MetadataModel& model, Warnings& warnings);

/// The model for such a picture, with the segment that states its colour space.
MetadataModel model_for_new_picture(const Metadata& metadata, ColorSpace space, Warnings& warnings);

}  // namespace octile::codec
