find_package(GIF 5.1 REQUIRED)
find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_library(OCTILE_LCMS_LIBRARY lcms2 REQUIRED)
find_path(OCTILE_LCMS_INCLUDE_DIR lcms2.h REQUIRED)
find_library(OCTILE_ISAL_LIBRARY isal REQUIRED)
find_path(OCTILE_ISAL_INCLUDE_DIR isa-l/igzip_lib.h REQUIRED)

# Loading the C++ library takes a fifth of the program's start-up, and fmt's would load it too.
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc" OCTILE_CAN_LINK_RUNTIME_STATICALLY)
set(fmt_library fmt::fmt)
if(OCTILE_CAN_LINK_RUNTIME_STATICALLY AND CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT BUILD_SHARED_LIBS)
  set(fmt_library fmt::fmt-header-only)
  set(runtime_options -static-libstdc++ -static-libgcc)
endif()

add_subdirectory(os)

# What every command builds on: options, messages, files and image formats.
add_library(octile_app STATIC
  imageio/bmp_reader.cc imageio/colorimetry.cc imageio/density.cc imageio/flat_reader.cc imageio/format.cc
  imageio/gif_reader.cc imageio/image_reader.cc imageio/image_writer.cc imageio/jpeg_reader.cc imageio/levels.cc
  imageio/pnm_reader.cc imageio/pnm_writer.cc imageio/profile.cc imageio/psd_reader.cc imageio/raster.cc
  imageio/losses.cc imageio/planar_file.cc imageio/srgb_reader.cc imageio/tables_file.cc imageio/tga_reader.cc
  imageio/png/deflater.cc imageio/png/inflater.cc imageio/png/read_chunks.cc imageio/png/reader.cc
  imageio/png/text.cc imageio/png/write_chunks.cc imageio/png/writer.cc
  base/failure.cc base/text.cc
  batch/inputs.cc
  cli/quant_tables.cc cli/scan_options.cc cli/shared_options.cc cli/suggestions.cc cli/text_file.cc
  files/file_traits.cc files/input_file.cc files/output_file.cc files/temporary_file.cc
  terminal/messages.cc terminal/progress.cc
  threads/parallel.cc threads/read_ahead.cc)
octile_add_simd_sources(octile_app imageio/png/filters.cc)
octile_configure(octile_app)
target_compile_definitions(octile_app PRIVATE ZLIB_CONST)
target_include_directories(octile_app SYSTEM PRIVATE ${OCTILE_LCMS_INCLUDE_DIR} ${OCTILE_ISAL_INCLUDE_DIR})
target_link_libraries(octile_app PUBLIC octile::codec octile_notation octile_os ${fmt_library}
                                 PRIVATE GIF::GIF PNG::PNG ZLIB::ZLIB ${OCTILE_ISAL_LIBRARY} ${OCTILE_LCMS_LIBRARY})

add_subdirectory(lab)
if(OCTILE_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()

add_library(octile_commands STATIC
  batch/batch.cc batch/plan.cc batch/results.cc
  cli/help.cc cli/parser.cc
  commands/commands.cc commands/decode.cc commands/description.cc commands/encode.cc commands/info.cc
  commands/edit.cc commands/file_kinds.cc commands/optimize.cc commands/size_target.cc)
octile_configure(octile_commands)
target_compile_definitions(octile_commands INTERFACE OCTILE_VERSION="${PROJECT_VERSION}")
octile_optimize_lightly(octile_commands)
set_source_files_properties(cli/parser.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(octile_commands PUBLIC octile_app
                      PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json octile_lab)

add_executable(octile main.cc)
octile_configure(octile)
octile_optimize_lightly(octile)
set_target_properties(octile PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(octile PRIVATE octile_commands)
target_link_options(octile PRIVATE ${runtime_options})

add_subdirectory(packaging)

if(OCTILE_BUILD_TESTS OR OCTILE_BUILD_FUZZERS)
  add_library(octile_sample_files STATIC tests/sample_files.cc)
  octile_configure(octile_sample_files)
  target_compile_options(octile_sample_files PRIVATE -O0)
  target_link_libraries(octile_sample_files PRIVATE ZLIB::ZLIB)
endif()
if(OCTILE_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(OCTILE_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
