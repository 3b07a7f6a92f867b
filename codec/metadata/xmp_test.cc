#include "codec/metadata/formats/md5.h"
#include "codec/testing/metadata_expectations.h"

namespace octile::testing {
namespace {

std::string md5_in_hex(std::string_view text) {
  std::string hex;
  for (const uint8_t byte : codec::md5(codec::as_bytes(text)))
    hex += {"0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15]};
  return hex;
}

/// Fails unless the main packet names it by its digest.
std::string extension_of(const Metadata& metadata) {
  std::string text;
  for (const Bytes& part : metadata.extended_xmp) text += codec::as_text(part).substr(40);
  EXPECT_TRUE(holds_text(codec::as_bytes(metadata.xmp), "HasExtendedXMP=\"" + md5_in_hex(text)));
  return text;
}

TEST(Md5, GivesTheDigestsOfRfc1321) {
  EXPECT_EQ(md5_in_hex(""), "D41D8CD98F00B204E9800998ECF8427E");
  EXPECT_EQ(md5_in_hex("abc"), "900150983CD24FB0D6963F7D28E17F72");
  std::string digits;
  for (int i = 0; i < 8; ++i) digits += "1234567890";
  EXPECT_EQ(md5_in_hex(digits), "57EDF4A22BE3C955AC49DA2E2107B67A");
}

TEST(Xmp, AnEditChangesItsOwnBytesAndNoOthers) {
  OCTILE_NEEDS_EXPAT();
  const auto packet = [](const std::string& attribute, const std::string& element) {
    return "<?xpacket begin='\xEF\xBB\xBF'?>\n" +
           xmp_of("xmlns:e='urn:e'\n\t e:Note = 'City=\"a > b\"'" + attribute,
                  "<!-- <e:City>x</e:City> -->" + element +
                      "<e:Text><![CDATA[<e:City/>]]>&amp;\xC3\xA9</e:Text >") +
           "   \n<?xpacket end='w'?>" + std::string(1, '\0');
  };
  Metadata metadata = {
      .xmp = packet("\n xmlns:dji='urn:dji' dji:GpsLongtitude=\"+1\"",
                    "<e:LocationShown><rdf:Bag><rdf:li e:City='x'/></rdf:Bag></e:LocationShown><e:City/>")};
  metadata.strip({.gps = true});
  EXPECT_EQ(metadata.xmp, packet("", ""));
}

TEST(Xmp, NamespacesCountAndPrefixesDoNot) {
  OCTILE_NEEDS_EXPAT();
  const auto packet = [](const std::string& digit) {
    return xmp_of(
        R"(xmlns:t="http://ns.adobe.com/tiff/1.0/" xmlns:tiff="urn:other" tiff:Orientation="6" t:Orientation=")" +
        digit + "\"");
  };
  Metadata metadata = {.xmp = packet("6")};
  metadata.set_orientation(3);
  EXPECT_EQ(metadata.xmp, packet("3"));
}

TEST(Xmp, EntitiesAndPacketsOverTheLimitsAreNotRead) {
  OCTILE_NEEDS_EXPAT();
  const auto nested = [](size_t depth) {
    std::string text;
    for (size_t i = 0; i < depth; ++i) text.insert(0, "<a>").append("</a>");
    return text;
  };
  EXPECT_TRUE(codec::XmpDocument::parse(nested(codec::kMaxXmpDepth)));
  for (const std::string& packet :
       {nested(codec::kMaxXmpDepth + 1), std::string("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>"),
        "<a xmlns='" + std::string(codec::kMaxXmpNamespaceBytes + 1, 'n') + "'/>", std::string("<a/><b/>"),
        std::string("<\0a\0/\0>\0", 8)})
    EXPECT_FALSE(codec::XmpDocument::parse(packet)) << packet;
}

TEST(Xmp, ALargePacketIsExtendedAndAPlaceIsFoundThereToo) {
  OCTILE_NEEDS_EXPAT();
  const std::string large(140000, 'h');
  Coefficients picture = read_coefficients(small_file());
  picture.header.metadata.xmp =
      xmp_of("xmlns:e='urn:e' e:Small='stays'", "<e:History e:City='Atlantis'>" + large + "</e:History>");
  Metadata metadata = read_metadata(write_coefficients(picture));
  EXPECT_TRUE(holds_text(codec::as_bytes(metadata.xmp), "e:Small='stays'"));
  EXPECT_EQ(extension_of(metadata),
            xmp_of("xmlns:e='urn:e'", "<e:History e:City='Atlantis'>" + large + "</e:History>"));
  metadata.strip({.gps = true});
  EXPECT_EQ(extension_of(metadata), xmp_of("xmlns:e='urn:e'", "<e:History>" + large + "</e:History>"));
}

TEST(Xmp, IsNeverLostSilentlyWithCoefficients) {
  Coefficients picture = read_coefficients(small_file());
  picture.header.metadata.xmp = "<a/>" + std::string(70000, ' ');
  EXPECT_EQ(read_metadata(write_coefficients(picture)).xmp, "<a/>");
  picture.header.metadata.xmp = std::string(70000, 'x');
  EXPECT_TRUE(fails([&] { write_coefficients(picture); }, ErrorKind::kOverLimit, "XMP"));
  std::vector<std::string> warnings;
  write_coefficients(picture, false, {}, &warnings);
  EXPECT_TRUE(mentions(warnings, "XMP"));

  FileParts late(small_file({.metadata = {.xmp = "<late/>"}}));
  late.insert_before(marker::kEoi, *late.find(marker::kApp0 + 1));
  late.parts.erase(late.find(marker::kApp0 + 1));
  EXPECT_EQ(read_header(write_coefficients(read_coefficients(late.file()))).metadata.xmp, "<late/>");
}

}  // namespace
}  // namespace octile::testing
