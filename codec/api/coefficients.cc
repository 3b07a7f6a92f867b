#include "octile/coefficients.h"

#include "codec/lossless/writable.h"
#include "codec/metadata/segments.h"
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
  return {parser.header(), std::move(planes)};
}

Bytes write_coefficients(const Coefficients& coefficients, bool progressive, const Execution& execution) {
  codec::check_writable(coefficients);
  codec::Executor executor(execution);
  const Header& header = coefficients.header;
  const codec::Frame frame(header);
  std::vector<std::string> warnings;
  const std::vector<codec::Segment> segments =
      codec::make_segments(header.metadata, header.color_space, warnings);
  return codec::make_file(coefficients,
                          progressive ? codec::progressive_script(frame) : codec::sequential_script(frame),
                          {.segments = segments, .restart_interval = header.restart_interval}, executor);
}

}  // namespace octile
