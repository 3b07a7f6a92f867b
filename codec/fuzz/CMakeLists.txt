if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "OCTILE_BUILD_FUZZERS needs Clang's libFuzzer; the preset `fuzz` chooses Clang.")
endif()

add_custom_target(fuzzers)

# octile_add_fuzzer(NAME libraries...): fuzz/NAME_fuzzer in the build folder, from NAME_fuzzer.cc.
function(octile_add_fuzzer name)
  add_executable(${name}_fuzzer ${name}_fuzzer.cc)
  octile_configure(${name}_fuzzer)
  set_target_properties(${name}_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzz)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
  add_dependencies(fuzzers ${name}_fuzzer)
endfunction()

# Coverage guides the fuzzers only through code that branches on its input, which the transforms do not.
target_compile_options(octile_codec PRIVATE -fsanitize=fuzzer-no-link)
target_link_options(octile_codec INTERFACE -fsanitize=fuzzer-no-link)

foreach(name decoder edit encoder metadata optimize scans)
  octile_add_fuzzer(${name} octile_codec_testing)
endforeach()

add_executable(codec_seeds seeds.cc)
octile_configure(codec_seeds)
set_target_properties(codec_seeds PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzz)
target_link_libraries(codec_seeds PRIVATE octile_codec_testing)
add_dependencies(fuzzers codec_seeds)
