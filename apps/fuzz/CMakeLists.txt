foreach(library octile_app octile_lab octile_notation)
  target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()

octile_add_fuzzer(image octile_app octile_codec_testing)
octile_add_fuzzer(qtables octile_app octile_codec_testing)
octile_add_fuzzer(curves octile_lab octile_codec_testing)

add_executable(app_seeds seeds.cc)
octile_configure(app_seeds)
set_target_properties(app_seeds PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzz)
target_link_libraries(app_seeds PRIVATE octile_sample_files octile_codec_testing)
add_dependencies(fuzzers app_seeds)
