// What a photo_file() may hold, for the property that each item is kept, or was asked to go, or is named in a
// warning.
#pragma once

#include <random>

#include "codec/testing/photo_files.h"
#include "octile/metadata.h"

namespace octile::testing {

struct KeptItem {
  bool PhotoRecipe::*is_there;
  std::string_view text;
  std::string_view name;  ///< In a warning
  bool (*was_asked_to_go)(const Strip&);
};

// clang-format off
inline const std::vector<KeptItem> kept_items = {
    {&PhotoRecipe::exif, "exif-artist", "Exif", [](const Strip& s) { return s.exif; }},
    {&PhotoRecipe::second_exif, "spare-artist", "Exif", [](const Strip& s) { return s.exif; }},
    {&PhotoRecipe::xmp, "xmp-creator", "XMP", [](const Strip& s) { return s.xmp; }},
    {&PhotoRecipe::iptc, "iptc-credit", "IPTC", [](const Strip& s) { return s.iptc || s.others; }},
    {&PhotoRecipe::comment, "a-comment", "comment", [](const Strip& s) { return s.comments; }},
    {&PhotoRecipe::makers_segment, "makers-data", "APP5", [](const Strip& s) { return s.others; }},
    {&PhotoRecipe::manifest, "signed-claim", "C2PA", [](const Strip& s) { return s.c2pa || s.others; }},
    {&PhotoRecipe::gain_map, "GainMapMax", "gain map", [](const Strip& s) { return s.trailer; }},
    {&PhotoRecipe::gain_map, "map-maker", "gain map", [](const Strip& s) { return s.trailer || s.xmp; }},
    {&PhotoRecipe::second_picture, "second-artist", "second picture", [](const Strip& s) { return s.trailer || s.exif; }},
    {&PhotoRecipe::note_preview, "preview-comment", "preview", [](const Strip& s) { return s.trailer || s.exif || s.others || s.comments; }},
    {&PhotoRecipe::unknown_trailer, "unknown-tail", "unknown trailer", [](const Strip& s) { return s.trailer || s.others; }},
    {&PhotoRecipe::clip, "clip-frames", "clip", [](const Strip& s) { return s.trailer; }},
    {&PhotoRecipe::samsung, "samsung-note", "Samsung", [](const Strip& s) { return s.trailer || s.others; }}};
// clang-format on

inline PhotoRecipe random_recipe(std::mt19937& random) {
  PhotoRecipe recipe = {.orientation = static_cast<int>(1 + random() % 8)};
  for (const KeptItem& item : kept_items) recipe.*item.is_there = random() % 2 == 0;
  recipe.exif |= recipe.note_preview || recipe.second_exif;
  return recipe;
}

inline Strip random_strip(std::mt19937& random) {
  Strip strip;
  for (bool* const kind : {&strip.exif, &strip.xmp, &strip.comments, &strip.others, &strip.iptc, &strip.gps,
                           &strip.c2pa, &strip.trailer})
    *kind = random() % 5 == 0;
  return strip;
}

}  // namespace octile::testing
