#include "octile/coefficients.h"

#include "codec/lossless/writable.h"
#include "codec/markers/file_model.h"
#include "codec/scans/scans.h"
#include "codec/scans/script.h"

namespace octile {

Coefficients read_coefficients(std::span<const uint8_t> jpeg, const Execution& execution,
                               DecodeReport* report) {
  codec::Executor executor(execution);
  codec::Parser parser(codec::Input(jpeg), report == nullptr);
  codec::check_limits(parser, execution);
  std::vector<CoefficientPlane> planes = codec::decode_all_scans(parser, executor);
  if (report != nullptr) *report = parser.diagnostics().report;
  Header header = parser.header();
  header.metadata = codec::checked_view_of(codec::read_model(jpeg, parser), header.color_space);
  return {std::move(header), std::move(planes)};
}

Bytes write_coefficients(const Coefficients& coefficients, bool progressive, const Execution& execution,
                         std::vector<std::string>* warnings) {
  codec::check_writable(coefficients);
  codec::Executor executor(execution);
  const Header& header = coefficients.header;
  const codec::Frame frame(header);
  codec::Warnings unheard;
  codec::Warnings& told = warnings != nullptr ? *warnings : unheard;
  codec::MetadataModel model = codec::model_for_new_picture(header.metadata, header.color_space, told);
  const size_t told_before = told.size();
  codec::prepare_to_write(model, told);
  if (warnings == nullptr && told.size() > told_before)
    throw Error(ErrorKind::kOverLimit, told.back() + "; pass `warnings` to allow that");
  Bytes file = codec::make_file(
      coefficients, progressive ? codec::progressive_script(frame) : codec::sequential_script(frame),
      {.segments = model.segments, .restart_interval = header.restart_interval}, executor);
  codec::append_trailer(model, file);
  return file;
}

}  // namespace octile
