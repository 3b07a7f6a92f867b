# For tests that use files, or run the real program.
add_library(octile_app_testing STATIC program.cc scratch.cc)
octile_configure(octile_app_testing)
list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
target_compile_definitions(octile_app_testing PRIVATE OCTILE_PROGRAM="$<TARGET_FILE:octile>"
                                                      OCTILE_EMULATOR="${emulator}")
target_compile_options(octile_app_testing PRIVATE -O0)
target_link_libraries(octile_app_testing PUBLIC octile_app octile_testimages GTest::gtest)
add_dependencies(octile_app_testing octile)

octile_add_test(app_test
  SOURCES ../cli/quant_tables_test.cc ../cli/suggestions_test.cc ../files/files_test.cc ../base/text_test.cc
          ../imageio/bmp_test.cc ../imageio/image_reader_test.cc ../imageio/jpeg_reader_test.cc ../imageio/pnm_test.cc
          ../imageio/png/png_test.cc ../imageio/psd_test.cc ../imageio/tga_test.cc
          ../imageio/color_test.cc ../imageio/gif_test.cc ../imageio/png/pixels_test.cc ../threads/read_ahead_test.cc
  LIBRARIES octile_app_testing octile_sample_files PNG::PNG ZLIB::ZLIB ${OCTILE_LCMS_LIBRARY})

octile_add_test(program_test SOURCES batches_test.cc commands_test.cc edit_test.cc outputs_test.cc replacing_test.cc
                                     file_kinds_test.cc metadata_test.cc usage_test.cc
                             LIBRARIES octile_app_testing octile_sample_files octile_codec_testing)
target_compile_definitions(program_test PRIVATE OCTILE_VERSION="${PROJECT_VERSION}"
                                                OCTILE_DESCRIPTIONS="${CMAKE_CURRENT_BINARY_DIR}/../packaging")
if(TARGET octile_descriptions)
  add_dependencies(program_test octile_descriptions)
endif()
if(OCTILE_BUILD_C)
  target_sources(program_test PRIVATE bindings_test.cc)
  target_link_libraries(program_test PRIVATE octile::c octile_commands nlohmann_json::nlohmann_json)
endif()
