if(NOT OCTILE_BUILD_TESTS AND NOT OCTILE_BUILD_FUZZERS)
  return()
endif()

# Programs that run on either library, for the tests and the fuzzer.
add_library(octile_libjpeg_testing STATIC client.cc comparison.cc library.cc reading_client.cc writing_client.cc)
octile_configure(octile_libjpeg_testing)
octile_optimize_lightly(octile_libjpeg_testing)
target_include_directories(octile_libjpeg_testing SYSTEM PUBLIC ${JPEG_INCLUDE_DIRS})
target_compile_options(octile_libjpeg_testing PUBLIC -fno-strict-aliasing)
target_compile_definitions(octile_libjpeg_testing PRIVATE OCTILE_SYSTEM_LIBJPEG="${JPEG_LIBRARY}"
                                                          OCTILE_DROP_IN_LIBJPEG="$<TARGET_FILE:octile_libjpeg>")
target_link_libraries(octile_libjpeg_testing PUBLIC octile_codec_testing ${CMAKE_DL_LIBS})
add_dependencies(octile_libjpeg_testing octile_libjpeg)

octile_add_test(libjpeg_test
  SOURCES damage_test.cc environment_test.cc jumps_test.cc reading_test.cc writing_test.cc
  LIBRARIES octile_libjpeg_testing)

if(OCTILE_BUILD_TESTS)
  list(GET JPEG_INCLUDE_DIRS 0 headers)
  add_test(NAME libjpeg_exports_test
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exports_test $<TARGET_FILE:octile_libjpeg> ${JPEG_LIBRARY} ${headers}/jpeglib.h)
endif()

# The system's programs cannot load a library that is built for a sanitizer or for another CPU.
if(OCTILE_BUILD_TESTS AND NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize" AND JPEG_LIBRARY MATCHES "^/usr/")
  add_test(NAME libjpeg_programs_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/programs_test $<TARGET_FILE_DIR:octile_libjpeg>)
  set_tests_properties(libjpeg_programs_test PROPERTIES SKIP_RETURN_CODE 77)
endif()

if(OCTILE_BUILD_FUZZERS)
  target_compile_options(octile_libjpeg PRIVATE -fsanitize=fuzzer-no-link)
  octile_add_fuzzer(libjpeg octile_libjpeg_testing)

  add_executable(libjpeg_seeds seeds.cc)
  octile_configure(libjpeg_seeds)
  set_target_properties(libjpeg_seeds PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzz)
  target_link_libraries(libjpeg_seeds PRIVATE octile_libjpeg_testing)
  add_dependencies(fuzzers libjpeg_seeds)
endif()
