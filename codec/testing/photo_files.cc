#include "codec/testing/photo_files.h"

#include <algorithm>
#include <array>

#include "octile/encode.h"

namespace octile::testing {
namespace {

using std::string_view_literals::operator""sv;

constexpr int kFirstApp = codec::marker::kApp0;

Bytes concatenated(std::initializer_list<Bytes> parts) {
  Bytes all;
  for (const Bytes& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

Bytes little_endian(uint32_t value) {
  const Bytes big = big_endian(value);
  return {big.rbegin(), big.rend()};
}

Part exif_part(const Bytes& exif) { return {kFirstApp + 1, joined(bytes_of("Exif\0\0"sv), exif)}; }

Part xmp_part(const std::string& xmp) {
  return {kFirstApp + 1, joined(bytes_of("http://ns.adobe.com/xap/1.0/\0"sv), bytes_of(xmp))};
}

/// As a camera writes it: with standard Huffman tables, and these segments in place of JFIF's.
Bytes scene_file(int width, int height, const std::vector<Part>& segments, bool gray = false) {
  EncodeOptions options;
  options.effort = 0;
  options.subsampling = gray ? Subsampling::kGray : Subsampling::k420;
  FileParts file(encode(photo_scene(width, height).view(), options));
  file.erase_all(kFirstApp);
  for (const Part& segment : segments) file.insert_before(codec::marker::kDqt, segment);
  return file.file();
}

Tag gps_tag() {
  return {0x8825,
          4,
          {},
          {text_tag(1, "N"),
           number_tag(2, 5, {12, 1, 34, 1, 56, 1}),
           {0x1C, 7, joined(bytes_of("ASCII\0\0\0"sv), bytes_of(kTown))}}};
}

Bytes main_exif(const PhotoRecipe& recipe, uint32_t preview_offset, uint32_t preview_size) {
  std::vector<Tag> photo = {number_tag(0x9214, 3, {24, 16, 12, 8})};
  if (recipe.note_preview)
    photo.push_back(
        {0x927C, 7,
         directory_of({number_tag(0x88, 4, {preview_offset}), number_tag(0x89, 4, {preview_size})}, 0)});
  photo.insert(photo.end(), {number_tag(0xA002, 4, {kPhotoWidth}), number_tag(0xA003, 3, {kPhotoHeight})});
  return exif_of({text_tag(0x10F, "Minolta"),
                  number_tag(0x112, 3, {static_cast<uint32_t>(recipe.orientation)}),
                  number_tag(0x11A, 5, {300, 1}),
                  number_tag(0x11B, 5, {200, 1}),
                  number_tag(0x128, 3, {2}),
                  text_tag(0x13B, "exif-artist"),
                  {0x8769, 4, {}, photo},
                  gps_tag()},
                 scene_file(48, 32, {}));
}

std::string directory_item(std::string_view role, std::string_view type, size_t length, size_t padding) {
  return R"(<rdf:li rdf:parseType="Resource"><Container:Item Item:Semantic=")" + std::string(role) +
         R"(" Item:Mime=")" + std::string(type) + R"(" Item:Length=")" + std::to_string(length) +
         R"(" Item:Padding=")" + std::to_string(padding) + R"("/></rdf:li>)";
}

std::string main_xmp(const PhotoRecipe& recipe, size_t gain_map_size, size_t before_clip, size_t from_clip) {
  std::string attributes;
  std::string elements;
  if (recipe.xmp) {
    attributes = R"(xmlns:ps="http://ns.adobe.com/photoshop/1.0/" xmlns:exif="http://ns.adobe.com/exif/1.0/"
        xmlns:dc="http://purl.org/dc/elements/1.1/" exif:PixelXDimension='96' ps:City=")" +
                 std::string(kTown) + "\"";
    elements = R"(<dc:creator><rdf:Seq><rdf:li>xmp-creator</rdf:li></rdf:Seq></dc:creator>
        <exif:PixelYDimension>64</exif:PixelYDimension><exif:GPSLatitude>12,34.9N</exif:GPSLatitude>
        <rs:Regions xmlns:rs="http://www.metadataworkinggroup.com/schemas/regions/" rdf:parseType="Resource">
        <rs:RegionList><rdf:Bag><rdf:li rdf:parseType="Resource"><rs:Type>Face</rs:Type>
        <rs:Area xmlns:a="http://ns.adobe.com/xmp/sType/Area#" a:x="0.25" a:y="0.125" a:w="0.2" a:h="0.1"/>
        </rdf:li></rdf:Bag></rs:RegionList></rs:Regions>)";
  }
  if (recipe.gain_map)
    attributes += R"( xmlns:hdrgm="http://ns.adobe.com/hdr-gain-map/1.0/" hdrgm:Version="1.0")";
  if (recipe.clip)
    attributes += R"( xmlns:GCamera="http://ns.google.com/photos/1.0/camera/" GCamera:MotionPhoto="1")";
  if (recipe.gain_map || recipe.clip) {
    elements += R"(<Container:Directory xmlns:Container="http://ns.google.com/photos/1.0/container/"
        xmlns:Item="http://ns.google.com/photos/1.0/container/item/"><rdf:Seq>)" +
                directory_item("Primary", "image/jpeg", 0, recipe.gain_map ? 0 : before_clip) +
                (recipe.gain_map
                     ? directory_item("GainMap", "image/jpeg", gain_map_size, recipe.clip ? before_clip : 0)
                     : "") +
                (recipe.clip ? directory_item("MotionPhoto", "video/mp4", from_clip, 0) : "") +
                "</rdf:Seq></Container:Directory>";
  }
  return xmp_of(attributes, elements);
}

Part photoshop_part() {
  const auto dataset = [](int number, std::string_view text) {
    return concatenated(
        {{0x1C, 2, static_cast<uint8_t>(number)}, big_endian(text.size(), 2), bytes_of(text)});
  };
  const auto resource = [](int id, const Bytes& data) {
    return concatenated(
        {bytes_of("8BIM"), big_endian(id, 2), {0, 0}, big_endian(data.size()), data, Bytes(data.size() % 2)});
  };
  const Bytes knot = joined(big_endian(1 << 21), big_endian(1 << 22));  // y 1/8, x 1/4
  return {kFirstApp + 13, concatenated({bytes_of("Photoshop 3.0\0"sv),
                                        resource(1028, concatenated({dataset(0, "\0\4"sv), dataset(90, kTown),
                                                                     dataset(110, "iptc-credit")})),
                                        resource(2000, concatenated({{0, 1}, knot, knot, knot}))})};
}

Part manifest_part() {
  const Bytes label = box_of("jumd", bytes_of("c2pa\0\x11\0\x10\x80\0\0\xAA\0\x38\x9B\x71\3c2pa\0"sv));
  return {kFirstApp + 11,
          joined(bytes_of("JP\0\1\0\0\0\1"sv),
                 box_of("jumb", joined(label, box_of("json", bytes_of("\"signed-claim\"")))))};
}

/// `pictures` has the type, the size and the offset of each.
Part index_part(const std::vector<std::array<uint32_t, 3>>& pictures) {
  Bytes table;
  for (const auto& [type, size, offset] : pictures)
    table = concatenated({table, big_endian(type), big_endian(size), big_endian(offset), Bytes(4)});
  return {kFirstApp + 2, joined(bytes_of("MPF\0"sv),
                                exif_of({{0xB000, 7, bytes_of("0100")},
                                         number_tag(0xB001, 4, {static_cast<uint32_t>(pictures.size())}),
                                         {0xB002, 7, table}}))};
}

Bytes samsung_trailer(const Bytes& clip) {
  struct Block {
    uint32_t type;
    std::string_view name;
    Bytes data;
  };
  std::vector<Block> blocks = {{0x0A01, "Image_UTC_Data", bytes_of("samsung-note")},
                               {0x0AA1, "MCC_Data", bytes_of("262")}};
  if (!clip.empty()) blocks.push_back({0x0A30, "MotionPhoto_Data", clip});
  Bytes body;
  std::vector<size_t> starts;
  for (const Block& block : blocks) {
    starts.push_back(body.size());
    body = concatenated({body, little_endian(block.type << 16), little_endian(block.name.size()),
                         bytes_of(block.name), block.data});
  }
  starts.push_back(body.size());
  Bytes directory = concatenated({bytes_of("SEFH"), little_endian(107), little_endian(blocks.size())});
  for (size_t i = 0; i < blocks.size(); ++i) {
    directory =
        concatenated({directory, little_endian(blocks[i].type << 16), little_endian(body.size() - starts[i]),
                      little_endian(starts[i + 1] - starts[i])});
  }
  return concatenated({body, directory, little_endian(directory.size()), bytes_of("SEFT")});
}

size_t position_of(std::span<const uint8_t> bytes, std::string_view text) {
  return codec::as_text(bytes).find(text);
}

}  // namespace

Bytes photo_file(const PhotoRecipe& recipe) {
  const auto only_if = [](bool wanted, const Bytes& bytes) { return wanted ? bytes : Bytes(); };
  const Bytes gain_map = only_if(
      recipe.gain_map,
      scene_file(
          48, 32,
          {xmp_part(xmp_of(
              R"(xmlns:hdrgm="http://ns.adobe.com/hdr-gain-map/1.0/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
         hdrgm:Version="1.0" hdrgm:GainMapMax="2" xmp:CreatorTool="map-maker")"))},
          true));
  const Bytes second = only_if(
      recipe.second_picture, scene_file(kPhotoWidth, kPhotoHeight,
                                        {exif_part(exif_of({text_tag(0x13B, "second-artist"), gps_tag()}))}));
  const Bytes preview =
      only_if(recipe.note_preview, scene_file(48, 32, {{codec::marker::kCom, bytes_of("preview-comment")}}));
  const Bytes clip = only_if(
      recipe.clip,
      clip_with(box_of("udta", box_of("\xA9xyz", joined({0, 18, 0x15, 0xC7}, bytes_of(kCoordinates))))));
  const Bytes trailer =
      concatenated({gain_map, second, preview,
                    only_if(recipe.unknown_trailer, bytes_of("unknown-tail, of no known format")),
                    recipe.samsung ? samsung_trailer(clip) : clip});
  const size_t clip_at = recipe.clip ? position_of(trailer, "ftyp") - 4 : trailer.size();

  // The offsets depend on the first picture's size, which does not depend on them.
  Bytes first;
  for (int pass = 0; pass < 2; ++pass) {
    const auto size = static_cast<uint32_t>(first.size());
    const auto gain_size = static_cast<uint32_t>(gain_map.size());
    std::vector<Part> segments;
    constexpr uint32_t kExifOrigin = 12;
    if (recipe.exif)
      segments.push_back(
          exif_part(main_exif(recipe, size - kExifOrigin + gain_size + second.size(), preview.size())));
    if (recipe.second_exif)
      segments.push_back(exif_part(exif_of({text_tag(0x13B, "spare-artist"), gps_tag()})));
    if (recipe.xmp || recipe.gain_map || recipe.clip)
      segments.push_back(
          xmp_part(main_xmp(recipe, gain_size, clip_at - gain_size, trailer.size() - clip_at)));
    if (recipe.iptc) segments.push_back(photoshop_part());
    if (recipe.makers_segment) segments.push_back({kFirstApp + 5, bytes_of("Maker\0makers-data"sv)});
    if (recipe.manifest) segments.push_back(manifest_part());
    const auto to_trailer = static_cast<uint32_t>(size - position_of(first, "MPF\0"sv) - 4);
    std::vector<std::array<uint32_t, 3>> pictures = {{0x030000, size, 0}};
    if (recipe.gain_map) pictures.push_back({0, gain_size, to_trailer});
    if (recipe.second_picture)
      pictures.push_back({0x020002, static_cast<uint32_t>(second.size()), to_trailer + gain_size});
    if (pictures.size() > 1) segments.push_back(index_part(pictures));
    if (recipe.comment) segments.push_back({codec::marker::kCom, bytes_of("a-comment")});
    first = scene_file(kPhotoWidth, kPhotoHeight, segments);
  }
  return joined(first, trailer);
}

PhotoRecipe recipe_of_everything() {
  return {1, true, true, true, true, true, true, true, true, true, true, true, true, true};
}

Image photo_scene(int width, int height) {
  Image scene(width, height, PixelFormat::kRgb);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x)
      std::fill_n(scene.mutable_view().row(y) + 3 * x, 3,
                  30 + (x >= width / 2 ? 60 : 0) + (y >= height / 2 ? 120 : 0));
  }
  return scene;
}

Tag text_tag(int id, std::string_view text) { return {id, 2, joined(bytes_of(text), Bytes(1))}; }

Tag number_tag(int id, int type, const std::vector<uint32_t>& numbers) {
  Tag tag = {id, type};
  for (const uint32_t number : numbers) tag.value = joined(tag.value, big_endian(number, type == 3 ? 2 : 4));
  return tag;
}

Bytes directory_of(const std::vector<Tag>& tags, size_t at, uint32_t next) {
  Bytes entries = big_endian(tags.size(), 2);
  Bytes values;
  for (const Tag& tag : tags) {
    const size_t offset = at + 6 + 12 * tags.size() + values.size();
    const size_t width = tag.type == 3 ? 2 : tag.type == 4 ? 4 : tag.type == 5 || tag.type == 10 ? 8 : 1;
    const bool is_inline = tag.directory.empty() && tag.value.size() <= 4;
    entries = concatenated({entries, big_endian(tag.id, 2), big_endian(tag.type, 2),
                            big_endian(tag.directory.empty() ? tag.value.size() / width : 1),
                            is_inline ? joined(tag.value, Bytes(4 - tag.value.size())) : big_endian(offset)});
    if (!is_inline)
      values = joined(values, tag.directory.empty() ? tag.value : directory_of(tag.directory, offset));
    values.resize(values.size() + values.size() % 2);
  }
  return concatenated({entries, big_endian(next), values});
}

Bytes exif_of(const std::vector<Tag>& tags, const Bytes& thumbnail) {
  const Bytes header = bytes_of("MM\0*\0\0\0\x08"sv);
  if (thumbnail.empty()) return joined(header, directory_of(tags, 8));
  const auto second = static_cast<uint32_t>(8 + directory_of(tags, 8).size());
  return concatenated({header, directory_of(tags, 8, second),
                       directory_of({number_tag(0x103, 3, {6}), number_tag(0x201, 4, {second + 42}),
                                     number_tag(0x202, 4, {static_cast<uint32_t>(thumbnail.size())})},
                                    second),
                       thumbnail});
}

std::string xmp_of(std::string_view attributes, std::string_view elements) {
  return R"(<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">)"
         R"(<rdf:Description rdf:about="" )" +
         std::string(attributes) + ">" + std::string(elements) + "</rdf:Description></rdf:RDF></x:xmpmeta>";
}

Bytes big_endian(uint32_t value, int width) {
  Bytes bytes;
  for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) bytes.push_back(value >> shift & 0xFF);
  return bytes;
}

Bytes box_of(std::string_view type, const Bytes& body) {
  return concatenated({big_endian(8 + body.size()), bytes_of(type), body});
}

Bytes clip_with(const Bytes& boxes, std::string_view format) {
  constexpr uint32_t kOne = 1 << 16;
  Bytes header = concatenated({Bytes(4), bytes_of("timetime"), big_endian(1), Bytes(24)});
  for (const uint32_t number :
       {kOne, 0U, 0U, 0U, kOne, 0U, 0U, 0U, 1U << 30, kPhotoWidth * kOne, kPhotoHeight * kOne})
    header = joined(header, big_endian(number));
  const Bytes samples =
      box_of("stbl", box_of("stsd", concatenated({Bytes(4), big_endian(1), box_of(format, Bytes(78))})));
  const Bytes handler = box_of("hdlr", concatenated({Bytes(8), bytes_of("vide"), Bytes(13)}));
  const Bytes track = box_of(
      "trak", joined(box_of("tkhd", header), box_of("mdia", joined(handler, box_of("minf", samples)))));
  return concatenated({box_of("ftyp", bytes_of("mp42\0\0\0\0isommp42"sv)),
                       box_of("mdat", bytes_of("clip-frames")), box_of("moov", joined(track, boxes))});
}

bool holds_text(std::span<const uint8_t> bytes, std::string_view text) {
  return position_of(bytes, text) != std::string_view::npos;
}

}  // namespace octile::testing
