if(NOT OCTILE_BUILD_TESTS AND NOT OCTILE_BUILD_FUZZERS)
  return()
endif()

# What the tests and the fuzzers share.
add_library(octile_codec_testing STATIC decoding.cc definition.cc file_parts.cc pictures.cc properties.cc samples.cc)
octile_configure(octile_codec_testing)
target_compile_options(octile_codec_testing PRIVATE -O1)
target_link_libraries(octile_codec_testing PUBLIC octile::codec octile_testimages Threads::Threads)

# A cross-build may lack libjpeg, and then goes without what needs it.
find_package(JPEG)
if(JPEG_FOUND)
  target_sources(octile_codec_testing PRIVATE libjpeg.cc)
  target_compile_definitions(octile_codec_testing PRIVATE OCTILE_HAS_LIBJPEG)
  target_link_libraries(octile_codec_testing PRIVATE JPEG::JPEG)
endif()

set(tests
  api/coefficients_test.cc
  api/decoder_test.cc
  api/encoder_test.cc
  api/pushed_bytes_test.cc
  api/scan_script_test.cc
  color/color_test.cc
  decoder/damage_test.cc
  decoder/picture_decoder_test.cc
  decoder/reconstructor_test.cc
  encoder/own_transform_test.cc
  encoder/plan_test.cc
  entropy/bytes/stuffing_test.cc
  entropy/sequential/scan_decoder_test.cc
  entropy/sequential/tokenize_test.cc
  frame/huffman_table_test.cc
  lossless/edit_test.cc
  lossless/optimize_test.cc
  markers/parser_test.cc
  markers/thumbnail_test.cc
  metadata/metadata_test.cc
  metrics/metrics_test.cc
  postfilter/restoring_test.cc
  quantization/quantization_test.cc
  scans/search/script_search_test.cc
  search/searching_encoder_test.cc
  search/trellis/trellis_test.cc
  threads/executor_test.cc
  tiling/tiling_test.cc
)
if(JPEG_FOUND)
  list(APPEND tests decoder/from_libjpeg_test.cc encoder/outputs_test.cc encoder/to_libjpeg_test.cc)
endif()
list(TRANSFORM tests PREPEND ../)
octile_add_test(codec_test SOURCES ${tests} LIBRARIES octile_codec_testing)
if(TARGET codec_test)
  # The tests name only the options that they change, and their heavy loops are in the libraries.
  target_compile_options(codec_test PRIVATE -O0 -Wno-missing-field-initializers)
  set_target_properties(codec_test PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
endif()
