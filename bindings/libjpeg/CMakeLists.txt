# The drop-in libjpeg. Only the headers of the system's are used, and they decide which version it is.

add_custom_target(libjpeg) # Can be asked for even where the library is left out

find_package(JPEG)
if(NOT JPEG_FOUND OR NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  message(STATUS "The drop-in libjpeg is left out: it needs libjpeg-turbo's headers and a system with ELF libraries")
  return()
endif()
include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_INCLUDES ${JPEG_INCLUDE_DIRS})
check_cxx_symbol_exists(JCS_ALPHA_EXTENSIONS "cstdio;jpeglib.h" OCTILE_JPEG_IS_TURBO)
if(NOT OCTILE_JPEG_IS_TURBO OR NOT JPEG_VERSION MATCHES "^(62|70|80)$")
  message(STATUS "The drop-in libjpeg is left out: the system's libjpeg is not libjpeg-turbo")
  return()
endif()

string(REGEX REPLACE "(.)(.)" "\\1.\\2" symbol_version ${JPEG_VERSION})
string(REGEX REPLACE "0$" "" so_version ${JPEG_VERSION})
if(JPEG_VERSION LESS 80)
  set(turbo_symbols "global: jpeg_mem_dest; jpeg_mem_src;")
endif()
configure_file(symbols.map.in symbols.map @ONLY)

add_library(octile_libjpeg SHARED
  common/block_arrays.cc
  common/environment.cc
  common/errors.cc
  common/icc_profile.cc
  common/internals.cc
  common/memory.cc
  common/messages.cc
  common/objects.cc
  common/tables.cc
  common/unsupported.cc
  compress/checks.cc
  compress/compression.cc
  compress/destinations.cc
  compress/markers.cc
  compress/parameters.cc
  compress/picture_encoder.cc
  compress/plan.cc
  compress/program_blocks.cc
  decompress/ac_prediction.cc
  decompress/application_segments.cc
  decompress/coefficients.cc
  decompress/colormap.cc
  decompress/header.cc
  decompress/input.cc
  decompress/marker_reader.cc
  decompress/output.cc
  decompress/output_format.cc
  decompress/output_pass.cc
  decompress/scan_checks.cc
  decompress/scan_decoder.cc
  decompress/scan_feeder.cc
  decompress/segments.cc
  decompress/sources.cc
  palette/ditherer.cc
  palette/palette.cc
)
add_dependencies(libjpeg octile_libjpeg)
octile_configure(octile_libjpeg)
target_include_directories(octile_libjpeg SYSTEM PRIVATE ${JPEG_INCLUDE_DIRS})
target_compile_definitions(octile_libjpeg PRIVATE OCTILE_VERSION="${PROJECT_VERSION}")
# The interface reads both kinds of object through the struct of the fields that they share.
target_compile_options(octile_libjpeg PRIVATE -fno-strict-aliasing -fno-semantic-interposition)
target_link_libraries(octile_libjpeg PRIVATE octile::codec)
# With -Bsymbolic its functions call each other even if the process holds another libjpeg too.
target_link_options(octile_libjpeg PRIVATE LINKER:-Bsymbolic$<$<BOOL:${BUILD_SHARED_LIBS}>:-functions>
                    LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/symbols.map)
set_target_properties(octile_libjpeg PROPERTIES OUTPUT_NAME jpeg SOVERSION ${so_version} UNITY_BUILD_BATCH_SIZE 0
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libjpeg
                      LINK_DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/symbols.map)

if(OCTILE_INSTALL)
  # The loader never searches this folder unless it is told to.
  install(TARGETS octile_libjpeg LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/octile/libjpeg NAMELINK_SKIP)
  if(BUILD_SHARED_LIBS)
    set_target_properties(octile_libjpeg PROPERTIES INSTALL_RPATH "$ORIGIN/../..")
  endif()
endif()

add_subdirectory(tests)
