// What `info` and `compare` report, under the names that the program gives it.
#include <algorithm>

#include "bindings/c/context.h"
#include "bindings/c/images.h"
#include "notation/words.h"
#include "octile/metrics.h"

namespace octile::c {
namespace {

template <class Enumeration>
Json name_among(std::string_view names, Enumeration value) {
  return split_words(names)[static_cast<size_t>(value)];
}

Json components_of(const Header& header) {
  Json list = Json::empty_list();
  for (const Component& component : header.components) {
    list.append(Json::object({{"id", component.id},
                              {"horizontal_sampling", component.horizontal_sampling},
                              {"vertical_sampling", component.vertical_sampling},
                              {"quant_table", Json::list(component.quant_table)}}));
  }
  return list;
}

Json scans_of(const Inspection& inspection) {
  Json list = Json::empty_list();
  for (size_t i = 0; i < inspection.scans.size(); ++i) {
    const Scan& scan = inspection.scans[i];
    list.append(Json::object({{"components", Json::list(scan.components)},
                              {"first", scan.first},
                              {"last", scan.last},
                              {"previous_bit", scan.previous_bit},
                              {"low_bit", scan.low_bit},
                              {"bytes", inspection.scan_bytes[i]}}));
  }
  return list;
}

const char* place_in(const Inspection& inspection) {
  const auto has = [&](MetadataPart::Place place) {
    return std::ranges::count(inspection.parts, place, &MetadataPart::place) > 0;
  };
  return has(MetadataPart::Place::kYes) ? "yes" : has(MetadataPart::Place::kUnknown) ? "unknown" : "no";
}

}  // namespace
}  // namespace octile::c

using namespace octile::c;

OctileStatus octile_inspect(OctileContext* context, const void* jpeg, size_t size) {
  return guarded(context, [&] {
    const octile::Inspection inspection = octile::inspect(bytes_at(jpeg, size));
    const octile::Header& header = inspection.header;
    context->report = {{"width", header.width},
                       {"height", header.height},
                       {"process", name_among("baseline extended progressive", header.process)},
                       {"arithmetic", header.arithmetic},
                       {"precision", header.precision},
                       {"color_space", name_among("gray YCbCr RGB CMYK YCCK", header.color_space)},
                       {"subsampling", subsampling_name(header)},
                       {"quality", inspection.quality},
                       {"standard_tables", inspection.standard_tables},
                       {"restart_interval", header.restart_interval},
                       {"components", components_of(header)},
                       {"scans", scans_of(inspection)},
                       {"orientation", header.metadata.orientation()},
                       {"place", place_in(inspection)},
                       {"trailing_bytes", inspection.trailing_bytes},
                       {"warnings", Json::list(inspection.warnings)}};
    context->metadata = items_of(header.metadata);
  });
}

OctileStatus octile_compare(OctileContext* context, const OctileImage* original, const OctileImage* other) {
  return guarded(context, [&] {
    const Settings& settings = context->settings;
    const OpaquePixels first(required(original, "original"), settings.background);
    const OpaquePixels second(required(other, "other"), settings.background);
    const octile::Distortion distortion = octile::compare(first.view(), second.view(), settings.execution);
    context->report = {
        {"psnr", distortion.psnr},           {"channel_psnr", Json::list(distortion.channel_psnr)},
        {"luma_psnr", distortion.luma_psnr}, {"ssim", distortion.ssim},
        {"max_error", distortion.max_error}, {"ssimulacra2", distortion.ssimulacra2}};
  });
}

OctileStatus octile_psnr(OctileContext* context, const OctileImage* original, const OctileImage* other,
                         double* decibels) {
  return guarded(context, [&] {
    const Settings& settings = context->settings;
    const OpaquePixels first(required(original, "original"), settings.background);
    const OpaquePixels second(required(other, "other"), settings.background);
    required(decibels, "decibels") = octile::psnr(first.view(), second.view(), settings.execution);
  });
}
