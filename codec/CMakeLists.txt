add_library(octile_codec
  api/coefficients.cc
  api/decoder.cc
  api/encoder.cc
  api/inspect.cc
  decoder/geometry.cc
  decoder/reconstructor.cc
  encoder/direct_encoder.cc
  encoder/settings.cc
  encoder/strip_encoder.cc
  entropy/arithmetic/scan_decoder.cc
  entropy/huffman/tokens.cc
  entropy/sequential/automaton.cc
  entropy/sequential/scan_decoder.cc
  entropy/sequential/track.cc
  frame/frame.cc
  frame/huffman_table.cc
  lossless/optimize.cc
  lossless/trailer.cc
  lossless/writable.cc
  markers/coding_tables.cc
  markers/input.cc
  markers/parser.cc
  markers/writer.cc
  metadata/metadata.cc
  metadata/segments.cc
  pixels/image.cc
  pixels/orient.cc
  quantization/tables.cc
  scans/progressive_encoder.cc
  scans/scan_reader.cc
  scans/scans.cc
  scans/script.cc
  scans/search/script_search.cc
  scans/sequential_encoder.cc
  search/analysis/analyzer.cc
  search/dc_step.cc
  search/drafts.cc
  search/fitter.cc
  search/searching_encoder.cc
  search/targets.cc
  search/trellis/dc_trellis.cc
  search/trellis/rates.cc
  search/tuning.cc
  threads/executor.cc
)
octile_add_simd_sources(octile_codec
  color/to_pixels.cc
  color/to_ycc.cc
  quantization/dequantize.cc
  quantization/quantize.cc
  resample/downsample.cc
  resample/upsample.cc
  tiling/tile.cc
  tiling/untile.cc
)
octile_add_simd_sources(octile_codec
  entropy/bytes/stuffing.cc
  entropy/huffman/bit_string.cc
  entropy/progressive/scan_decoder.cc
  entropy/progressive/tokenize.cc
  entropy/sequential/stretch.cc
  entropy/sequential/tokenize.cc
)
octile_add_simd_sources(octile_codec
  scans/search/band_statistics.cc
  search/analysis/residual.cc
  search/trellis/trellis.cc
)
octile_configure_library(octile_codec codec)
target_link_libraries(octile_codec PUBLIC octile::transform PRIVATE Threads::Threads)

if(OCTILE_BUILD_TESTS)
  add_executable(octile_fingerprints testing/fingerprints.cc)
  octile_configure(octile_fingerprints)
  octile_optimize_lightly(octile_fingerprints)
  set_target_properties(octile_fingerprints PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                                       EXCLUDE_FROM_ALL ON)
  target_link_libraries(octile_fingerprints PRIVATE octile_testimages)
endif()

add_subdirectory(testing)
if(OCTILE_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
