# What fit.py loads. It is built only when asked for by name.
if(PROJECT_IS_TOP_LEVEL AND NOT EMSCRIPTEN AND NOT BUILD_SHARED_LIBS)
  add_library(octile_visual_probe MODULE EXCLUDE_FROM_ALL probe.cc)
  octile_configure(octile_visual_probe)
  set_target_properties(octile_visual_probe PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(octile_visual_probe PRIVATE octile::codec)
endif()
