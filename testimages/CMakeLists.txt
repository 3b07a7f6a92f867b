add_library(octile_testimages STATIC dead_leaves.cc patterns.cc text.cc)
octile_configure(octile_testimages)
octile_optimize_for_checks(octile_testimages)
target_compile_options(octile_testimages PRIVATE -fno-math-errno)
target_link_libraries(octile_testimages PUBLIC octile::codec)

octile_add_test(testimages_test SOURCES testimages_test.cc LIBRARIES octile_testimages)
