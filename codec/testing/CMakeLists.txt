if(NOT OCTILE_BUILD_TESTS AND NOT OCTILE_BUILD_FUZZERS)
  return()
endif()

# What the tests and the fuzzers share.
add_library(octile_codec_testing STATIC decoding.cc definition.cc file_parts.cc photo_files.cc
            pictures.cc properties.cc samples.cc)
octile_configure(octile_codec_testing)
target_compile_options(octile_codec_testing PRIVATE -O1)
target_link_libraries(octile_codec_testing PUBLIC octile::codec octile_testimages Threads::Threads)

# Only a cross-build may lack libjpeg, and then goes without the tests that compare with it.
if(CMAKE_CROSSCOMPILING)
  find_package(JPEG)
else()
  find_package(JPEG REQUIRED)
endif()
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
  api/rounding_test.cc
  api/scan_script_test.cc
  color/color_test.cc
  decoder/damage_test.cc
  decoder/picture_decoder_test.cc
  decoder/reconstructor_test.cc
  decoder/subsampled_to_pixels_test.cc
  encoder/own_transform_test.cc
  encoder/plan_test.cc
  entropy/bytes/stuffing_test.cc
  entropy/progressive/scan_decoder_test.cc
  entropy/sequential/scan_decoder_test.cc
  entropy/sequential/tokenize_test.cc
  frame/huffman_table_test.cc
  lossless/edit_test.cc
  lossless/optimize_test.cc
  markers/parser_test.cc
  markers/thumbnail_test.cc
  metadata/follow_test.cc
  metadata/keeping_test.cc
  metadata/metadata_test.cc
  metrics/metrics_test.cc
  postfilter/restoring_test.cc
  metadata/strip_test.cc
  metadata/xmp_test.cc
  quantization/quantization_test.cc
  scans/search/script_search_test.cc
  search/searching_encoder_test.cc
  search/trellis/trellis_test.cc
  search/visual/visual_tuning_test.cc
  threads/executor_test.cc
  tiling/tiling_test.cc
)
if(JPEG_FOUND)
  list(APPEND tests decoder/from_libjpeg_test.cc encoder/outputs_test.cc encoder/to_libjpeg_test.cc
                    search/compression_test.cc)
endif()
list(TRANSFORM tests PREPEND ../)
octile_add_test(codec_test SOURCES ${tests} LIBRARIES octile_codec_testing)
octile_add_test(page_faults_test SOURCES ../api/page_faults_test.cc LIBRARIES octile::codec)

if(OCTILE_BUILD_TESTS)
  add_library(octile_fingerprinter STATIC fingerprints.cc)
  add_executable(octile_fingerprints fingerprints_main.cc)
  foreach(target octile_fingerprinter octile_fingerprints)
    octile_configure(${target})
    target_compile_options(${target} PRIVATE -O0)
  endforeach()
  set_target_properties(octile_fingerprints PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(octile_fingerprinter PUBLIC octile::codec)
  target_link_libraries(octile_fingerprints PRIVATE octile_fingerprinter octile_testimages)
  target_link_libraries(codec_test PRIVATE octile_fingerprinter)
endif()
