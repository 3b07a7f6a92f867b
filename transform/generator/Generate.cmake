# The target octile_generated_kernels builds the generator and runs it. Needs graph_sources and octile_graphs.

set(generator_sources generator/main.cc generator/schedule.cc generator/straight_line.cc)

if(CMAKE_CROSSCOMPILING)
  find_program(OCTILE_HOST_CXX NAMES c++ g++ clang++ NO_CMAKE_FIND_ROOT_PATH REQUIRED
               DOC "A C++20 compiler for the build machine, on which the kernel generator runs")
  set(generator ${CMAKE_CURRENT_BINARY_DIR}/octile_generator)
  # As one file, the sources read the standard headers only once, which is most of the work.
  octile_include_lines(includes ${generator_sources} ${graph_sources})
  file(CONFIGURE OUTPUT ${generator}.cc CONTENT "${includes}")
  add_custom_command(
    OUTPUT ${generator}
    COMMAND ${OCTILE_HOST_CXX} -std=c++20 -ffp-contract=off -I${PROJECT_SOURCE_DIR} -Iinclude ${generator}.cc
            -o ${generator}
    # The target's objects stand in for the headers: they change when those do.
    DEPENDS ${generator_sources} ${graph_sources} kernels/kernel_set.h octile_graphs $<TARGET_OBJECTS:octile_graphs>
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Building the kernel generator for the build machine"
    VERBATIM)
else()
  set(generator octile_generator)
  add_executable(octile_generator ${generator_sources})
  octile_configure(octile_generator)
  target_compile_options(octile_generator PRIVATE -O0) # It runs for less time than optimising it would take.
  target_link_libraries(octile_generator PRIVATE octile_graphs)
endif()

set(generated_folder ${PROJECT_BINARY_DIR}/transform/generated)
set(generated_files ${generated_folder}/kernels.inc ${generated_folder}/scales.inc)
file(MAKE_DIRECTORY ${generated_folder})
add_custom_command(
  OUTPUT ${generated_files}
  COMMAND ${generator} ${generated_files}
  DEPENDS ${generator}
  COMMENT "Generating the DCT kernels"
  VERBATIM)
add_custom_target(octile_generated_kernels DEPENDS ${generated_files})
