#include "codec/metadata/formats/photoshop.h"

#include <algorithm>
#include <utility>

#include "codec/base/bytes.h"
#include "codec/metadata/formats/md5.h"

namespace octile::codec {
namespace {

constexpr uint8_t kDatasetMarker = 0x1C;

/// Where the zeros begin that some programs pad with.
size_t end_of_content(std::span<const uint8_t> bytes) { return as_text(bytes).find_last_not_of('\0') + 1; }

/// Of record 2: the code and the name of the content's location, the city, the part of it, the province, and
/// the code and the name of the country.
bool is_place_dataset(int record, int number) {
  return record == 2 && (number == 26 || number == 27 || number == 90 || number == 92 || number == 95 ||
                         number == 100 || number == 101);
}

std::optional<Bytes> without_place_datasets(std::span<const uint8_t> datasets) {
  Bytes kept;
  size_t at = 0;
  for (const size_t end = end_of_content(datasets); at < end;) {
    uint64_t header = 5;
    uint64_t length = read_number(datasets, at + 3, 2);
    if (length >= 0x8000) {  // It then gives the width of the length, which follows.
      const size_t width = length & 0x7FFF;
      if (width > 4) return std::nullopt;
      length = read_number(datasets, at + header, width);
      header += width;
    }
    if (datasets[at] != kDatasetMarker || !lies_within(datasets, at, header + length)) return std::nullopt;
    if (!is_place_dataset(datasets[at + 1], datasets[at + 2]))
      append_bytes(kept, datasets.subspan(at, header + length));
    at += header + length;
  }
  append_bytes(kept, datasets.subspan(at));
  return kept;
}

}  // namespace

std::optional<PhotoshopResources> read_resources(std::span<const uint8_t> bytes) {
  PhotoshopResources resources;
  for (size_t at = 0, end = end_of_content(bytes); at < end;) {
    const size_t head =
        6 + (read_number(bytes, at + 6, 1) + 2) / 2 * 2;  // The name is padded to an even length.
    const uint64_t size = read_number(bytes, at + head, 4);
    const std::string_view signature = as_text(part_of(bytes, at, 4));
    const bool is_known = signature == "8BIM" || signature == "PHUT" || signature == "AgHg" ||
                          signature == "DCSR" || signature == "MeSa";
    if (!is_known || !lies_within(bytes, at, head + 4 + size) || resources.size() == kMaxPhotoshopResources)
      return std::nullopt;
    resources.push_back({signature == "8BIM" ? read_number(bytes, at + 4, 2) : 0,
                         copy_of(bytes.subspan(at, head)), copy_of(bytes.subspan(at + head + 4, size))});
    at += head + 4 + size;
    if (size % 2 == 1 && read_number(bytes, at, 1) == 0) ++at;  // Not every program pads.
  }
  return resources;
}

Bytes write_resources(const PhotoshopResources& resources) {
  Bytes bytes;
  for (const PhotoshopResource& resource : resources) {
    append_bytes(bytes, resource.head);
    append_number(bytes, 4, resource.data.size());
    append_bytes(bytes, resource.data);
    if (resource.data.size() % 2 == 1) bytes.push_back(0);
  }
  return bytes;
}

Bytes as_resources(std::span<const uint8_t> iptc) {
  if (iptc.empty() || iptc[0] != kDatasetMarker) return copy_of(iptc);
  return write_resources({{PhotoshopResource::kIptc, {'8', 'B', 'I', 'M', 4, 4, 0, 0}, copy_of(iptc)}});
}

std::optional<bool> erase_iptc_places(PhotoshopResources& resources) {
  bool found = false;
  for (PhotoshopResource& resource : resources) {
    if (resource.id != PhotoshopResource::kIptc) continue;
    std::optional<Bytes> kept = without_place_datasets(resource.data);
    if (!kept) return std::nullopt;
    if (kept->size() == resource.data.size()) continue;
    found = true;
    // A digest that no longer matched tells readers to prefer IPTC to XMP, and must go on doing so.
    const Bytes old_digest = copy_of(md5(resource.data));
    resource.data = std::move(*kept);
    const Bytes new_digest = copy_of(md5(resource.data));
    for (PhotoshopResource& other : resources) {
      if (other.id == PhotoshopResource::kIptcDigest && other.data == old_digest) other.data = new_digest;
    }
  }
  return found;
}

}  // namespace octile::codec
