# How the values of options are written, for the program and for the C interface alike.
add_library(octile_notation STATIC values.cc words.cc)
octile_configure(octile_notation)
octile_optimize_lightly(octile_notation)
set_target_properties(octile_notation PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(octile_notation PUBLIC octile::codec)

octile_add_test(notation_test SOURCES values_test.cc words_test.cc LIBRARIES octile_notation)
