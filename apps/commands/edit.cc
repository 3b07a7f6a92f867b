#include "octile/edit.h"

#include "apps/batch/batch.h"
#include "apps/cli/shared_options.h"
#include "apps/commands/commands.h"
#include "notation/values.h"

namespace octile::app {
namespace {

struct EditSettings {
  EditOptions options;
  BatchSettings batch;
};

void check_edit_is_asked(const EditOptions& options) {
  if (options.gray || options.auto_orient || options.rotate != 0 || options.flip != Flip::kNone ||
      options.crop)
    return;
  throw UsageError("name an edit: --rotate, --flip, --auto-orient, --crop or --gray");
}

Converted edit_file(const EditSettings& settings, InputFile& input, const Execution& execution,
                    const ByteSink& output) {
  require_jpeg(input.peek(kSniffedBytes));
  const std::span<const uint8_t> jpeg = input.take_rest();
  EditOptions options = settings.options;
  options.strict = settings.batch.strict;
  options.execution = execution;
  const Edited edited = edit(jpeg, options);
  output(edited.jpeg);
  Converted converted = {edited.width,
                         edited.height,
                         {edited.report.damaged, edited.report.warnings, edited.notes},
                         std::nullopt,
                         !edited.changed};
  if (options.crop && !options.auto_orient && read_header(jpeg).metadata.orientation() != 1) {
    converted.warn(
        {"the crop counts stored pixels, which Exif shows turned; with --auto-orient it counts them "
         "as they are shown"});
  }
  return converted;
}

/// The steps have a fixed order, so a second value would silently undo the first.
void refuse_second_use(bool is_set) {
  if (is_set) throw UsageError("it can be given only once");
}

std::vector<Option> edit_options(EditOptions& options) {
  const std::vector<std::string> angles = {"90", "180", "270"};
  const std::vector<std::string> directions = {"horizontal", "vertical"};
  return {
      flag_option("auto-orient", "turn the picture as Exif's orientation says, and reset that",
                  options.auto_orient),
      {.name = "rotate",
       .value = "DEGREES",
       .help = "turn clockwise by 90, 180 or 270",
       .apply =
           [&options, angles](std::string_view text) {
             refuse_second_use(options.rotate != 0);
             options.rotate = 90 * static_cast<int>(1 + parse_choice(text, angles));
           },
       .choices = angles},
      {.name = "flip",
       .value = "DIRECTION",
       .help = "horizontal exchanges left and right, and vertical top and bottom",
       .apply =
           [&options, directions](std::string_view text) {
             refuse_second_use(options.flip != Flip::kNone);
             options.flip = parse_choice(text, directions) == 0 ? Flip::kHorizontal : Flip::kVertical;
           },
       .choices = directions},
      {.name = "crop",
       .value = "WxH+X+Y",
       .help = "keep this region of the turned picture; a corner off the MCU grid moves up and left",
       .apply =
           [&options](std::string_view text) {
             refuse_second_use(options.crop.has_value());
             options.crop = parse_region(text);
           }},
      flag_option("gray", "drop the colour, and keep the luma as it is", options.gray),
      flag_option("trim", "allow a turn to drop the few rows or columns at an edge that do not fill an MCU",
                  options.trim)};
}

}  // namespace

Command edit_command() {
  const auto settings = std::make_shared<EditSettings>();
  Command command = {
      .name = "edit",
      .summary = "rotate, flip or crop JPEG files, or make them grey, without loss",
      .description =
          "Edits each input without encoding it again: a JPEG file, a folder of them, or - for standard "
          "input. "
          "The tags, the thumbnail and a gain map follow the picture, and a progressive file stays "
          "progressive.\n"
          "The steps are taken in this order, whatever the order of the options: --gray, --trim, "
          "--auto-orient, "
          "--rotate, --flip, --crop.\n"
          "JPEG stores a picture in MCUs, mostly of 8 or 16 pixels a side, and only whole ones can move. A "
          "turn "
          "that would move partial ones fails, unless --trim allows them to be dropped.\n"
          "An output has the name of its input, so give either -o or --force.",
      .operands = "INPUT...",
      .min_operands = 1,
      .examples = {{"edit photo.jpg --rotate 90 -o turned.jpg", "turn a picture clockwise"},
                   {"edit photos/ --auto-orient --trim --force", "make a tree of folders upright, in place"},
                   {"edit photo.jpg --auto-orient --crop 800x600+320+160 -o part.jpg",
                    "cut out a part of the picture as it is shown"}},
      .run = [settings](const std::vector<std::string>& operands) {
        check_edit_is_asked(settings->options);
        return run_batch(operands, settings->batch, {"edit", Wanted::kJpegs, Format::kJpeg, ""},
                         std::bind_front(edit_file, std::cref(*settings)));
      }};
  command.add(destination_options(settings->batch.destination));
  command.add(edit_options(settings->options));
  command.add(process_options(settings->options.progressive));
  command.add({strip_option(settings->options.strip)});
  command.add(batch_options(settings->batch));
  return command;
}

}  // namespace octile::app
