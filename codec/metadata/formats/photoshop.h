// Photoshop's image resources, and IPTC's datasets (IIM 4), which are one of them.
#pragma once

#include <optional>
#include <vector>

#include "codec/metadata/formats/numbers.h"

namespace octile::codec {

inline constexpr size_t kMaxPhotoshopResources = 4096;

struct PhotoshopResource {
  static constexpr uint32_t kResolution = 1005, kIptc = 1028, kOldThumbnail = 1033, kThumbnail = 1036,
                            kProfile = 1039, kExif = 1058, kSecondExif = 1059, kXmp = 1060,
                            kIptcDigest = 1061;

  uint32_t id = 0;
  Bytes head;  ///< The signature, the id and the name, as they were
  Bytes data;

  bool is_thumbnail() const { return id == kThumbnail || id == kOldThumbnail; }
  /// A clipping path, another saved path or the working one
  bool is_path() const { return (id >= 2000 && id <= 2997) || id == 1025; }
  bool operator==(const PhotoshopResource&) const = default;
};

using PhotoshopResources = std::vector<PhotoshopResource>;

/// Nothing if they are damaged or too many.
std::optional<PhotoshopResources> read_resources(std::span<const uint8_t> bytes);

Bytes write_resources(const PhotoshopResources& resources);

/// Bare datasets become a resource; anything else stays as it is.
Bytes as_resources(std::span<const uint8_t> iptc);

/// Takes out the datasets that name a town, a country or the like, and keeps the digest of the rest current.
/// Returns whether there were any, and nothing if the datasets are damaged.
std::optional<bool> erase_iptc_places(PhotoshopResources& resources);

}  // namespace octile::codec
