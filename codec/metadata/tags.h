// The tags that describe a picture's geometry: its size, its densities, and areas within it.
#pragma once

#include "codec/metadata/formats/photoshop.h"
#include "codec/metadata/geometry.h"
#include "codec/metadata/model.h"

namespace octile::codec {

// Each makes the tags that are there fit the changed picture. A scaled picture keeps its size on paper, so
// its densities scale with it.

void update_jfif_tags(const ChangeGeometry& geometry, std::span<uint8_t> jfif);
void update_exif_tags(const ChangeGeometry& geometry, std::span<uint8_t> exif);
void update_photoshop_tags(const ChangeGeometry& geometry, PhotoshopResources& resources);
void update_xmp_tags(const ChangeGeometry& geometry, std::vector<Segment>& segments, Warnings& warnings);

}  // namespace octile::codec
