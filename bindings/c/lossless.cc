// JPEG to JPEG: optimising, editing, and coefficients in the caller's hands.
#include "bindings/c/context.h"

namespace octile::c {
namespace {

enum class BlockOrder { kRows, kZigzag };

void reorder_blocks(Coefficients& coefficients, BlockOrder wanted) {
  for (CoefficientPlane& plane : coefficients.planes) {
    for (CoefficientBlock& block : plane.blocks) {
      const std::array<int16_t, 64> before = block.zigzag;
      if (wanted == BlockOrder::kRows) {
        for (size_t k = 0; k < before.size(); ++k) block.zigzag[kZigzag[k]] = before[k];
      } else {
        for (size_t k = 0; k < before.size(); ++k) block.zigzag[k] = before[kZigzag[k]];
      }
    }
  }
}

Coefficients& held_coefficients(OctileContext& context) {
  if (!context.coefficients) throw Error(ErrorKind::kInvalid, "no coefficients have been read");
  return *context.coefficients;
}

}  // namespace
}  // namespace octile::c

using namespace octile::c;

OctileStatus octile_optimize(OctileContext* context, const void* jpeg, size_t size, OctileBytes* result) {
  return guarded(context, [&] {
    require_pointer(result, "result");
    octile::Optimized optimized = octile::optimize(bytes_at(jpeg, size), context->settings.for_optimizing());
    context->report = {{"unchanged", !optimized.changed},
                       {"damaged", optimized.report.damaged},
                       {"warnings", Json::list(optimized.report.warnings)}};
    *result = context->keep(std::move(optimized.jpeg));
  });
}

OctileStatus octile_edit(OctileContext* context, const void* jpeg, size_t size, OctileBytes* result) {
  return guarded(context, [&] {
    require_pointer(result, "result");
    octile::Edited edited = octile::edit(bytes_at(jpeg, size), context->settings.for_editing());
    context->report = {{"width", edited.width},
                       {"height", edited.height},
                       {"unchanged", !edited.changed},
                       {"damaged", edited.report.damaged},
                       {"warnings", Json::list(edited.report.warnings)},
                       {"notes", Json::list(edited.notes)}};
    *result = context->keep(std::move(edited.jpeg));
  });
}

OctileStatus octile_read_coefficients(OctileContext* context, const void* jpeg, size_t size,
                                      int* components) {
  return guarded(context, [&] {
    required(components, "components") = 0;
    const Settings& settings = context->settings;
    octile::DecodeReport found;
    octile::Coefficients coefficients = octile::read_coefficients(bytes_at(jpeg, size), settings.execution,
                                                                  settings.strict ? nullptr : &found);
    reorder_blocks(coefficients, BlockOrder::kRows);
    context->report = {{"width", coefficients.header.width},
                       {"height", coefficients.header.height},
                       {"damaged", found.damaged},
                       {"warnings", Json::list(found.warnings)}};
    *components = static_cast<int>(coefficients.planes.size());
    context->coefficients = std::move(coefficients);
  });
}

OctileStatus octile_get_component(OctileContext* context, int index, OctileComponent* component) {
  return guarded(context, [&] {
    octile::Coefficients& coefficients = held_coefficients(*context);
    if (index < 0 || index >= std::ssize(coefficients.planes)) {
      throw octile::Error(octile::ErrorKind::kInvalid, "the file has no component " + std::to_string(index));
    }
    octile::CoefficientPlane& plane = coefficients.planes[index];
    octile::Component& stored = coefficients.header.components[index];
    static_assert(sizeof(octile::CoefficientBlock) == 64 * sizeof(int16_t));
    required(component, "component") = {
        plane.blocks.front().zigzag.data(), stored.quant_table.data(), plane.blocks_across, plane.blocks_down,
        stored.horizontal_sampling,         stored.vertical_sampling};
  });
}

OctileStatus octile_write_coefficients(OctileContext* context, OctileBytes* result) {
  return guarded(context, [&] {
    require_pointer(result, "result");
    octile::Coefficients coefficients = held_coefficients(*context);
    reorder_blocks(coefficients, BlockOrder::kZigzag);
    const Settings& settings = context->settings;
    std::vector<std::string> warnings;
    octile::Bytes file = octile::write_coefficients(coefficients, settings.is_progressive().value_or(false),
                                                    settings.execution, &warnings);
    context->report = {{"warnings", Json::list(warnings)}};
    *result = context->keep(std::move(file));
  });
}
