# What every target of the project has in common.

find_package(Threads REQUIRED)

# Only Highway's headers are used: loading its shared library calibrates a timer for several milliseconds.
find_path(OCTILE_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)

# Without Expat, XMP that needs rewriting is dropped. A cross-build must ask for it, or would find the host's.
if(CMAKE_CROSSCOMPILING)
  option(OCTILE_USE_EXPAT "Rewrite XMP with Expat, if it is found" OFF)
else()
  option(OCTILE_USE_EXPAT "Rewrite XMP with Expat, if it is found" ON)
endif()
set(OCTILE_HAS_EXPAT FALSE)
if(OCTILE_USE_EXPAT)
  find_package(EXPAT)
  set(OCTILE_HAS_EXPAT ${EXPAT_FOUND})
endif()

# libc++ tells types apart by their addresses. So a library that hides its symbols must still export these, to catch
# what a shared codec throws.
if(BUILD_SHARED_LIBS)
  set(OCTILE_ERROR_TYPE_SYMBOLS "_ZTIN6octile5ErrorE; _ZTSN6octile5ErrorE;")
endif()

function(octile_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  # Every CPU must round alike to write the same bytes. So there are no fused multiply-adds, and a parent project's
  # -ffast-math is undone.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-fast-math -Wall -Wextra -Wshadow
                                           -Wno-missing-field-initializers $<$<BOOL:${OCTILE_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 18)
    target_compile_options(${target} PRIVATE -Wno-overriding-option) # It would warn of just that.
  endif()
endfunction()

# The build type Check, of the sanitizers and the like, optimises only the code in which the tests spend their time.
function(octile_optimize_for_checks target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Check>:-O1>)
endfunction()

# Makes `target` the library octile::`name`, whose public headers are in the current folder's include/.
function(octile_configure_library target name)
  octile_configure(${target})
  octile_optimize_for_checks(${target})
  add_library(octile::${name} ALIAS ${target})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  # Even a static library may end up inside a shared one. Its functions may still be inlined into each other.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON
                        VISIBILITY_INLINES_HIDDEN ON VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endfunction()

# For code that no pixel passes through, and that takes longer to optimise than it ever runs.
function(octile_optimize_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# Sets `result` to lines that include each of the sources, which makes them one file.
function(octile_include_lines result)
  set(lines "")
  foreach(source IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH source)
    string(APPEND lines "#include \"${source}\"\n")
  endforeach()
  set(${result} "${lines}" PARENT_SCOPE)
endfunction()

# Adds sources that are optimised lightly, as above. A unity build must have them in one file to give them flags of
# their own.
function(octile_add_cold_sources target first)
  set(sources ${first} ${ARGN})
  if(CMAKE_UNITY_BUILD)
    octile_include_lines(includes ${sources})
    cmake_path(GET first STEM name)
    set(sources ${CMAKE_CURRENT_BINARY_DIR}/cold_${name}.cc)
    file(CONFIGURE OUTPUT ${sources} CONTENT "${includes}")
  endif()
  target_sources(${target} PRIVATE ${sources})
  set(smallest $<IF:$<CXX_COMPILER_ID:Clang>,-Oz,-Os>)
  set_source_files_properties(${sources} TARGET_DIRECTORY ${target} PROPERTIES COMPILE_OPTIONS
                              "$<$<CONFIG:Release>:-O1>;$<$<CONFIG:MinSizeRel>:${smallest}>")
endfunction()

# Adds sources that Highway compiles once per instruction set (see transform/simd/dispatch.h). Reading Highway's
# headers takes longer than compiling most of them, so a unity build compiles the sources of one call as one file.
function(octile_add_simd_sources target first)
  set(sources ${first} ${ARGN})
  target_include_directories(${target} SYSTEM PRIVATE ${OCTILE_HIGHWAY_INCLUDE_DIR})
  if(OCTILE_X86_ISAS)
    string(REPLACE avx512 avx3_dl highway_targets "${OCTILE_X86_ISAS}")
    string(TOUPPER "hwy_${highway_targets}" highway_targets)
    string(REPLACE ";" "+HWY_" highway_targets "${highway_targets}")
    target_compile_definitions(${target} PRIVATE "OCTILE_X86_TARGETS=(${highway_targets})")
  endif()
  set_property(GLOBAL APPEND PROPERTY OCTILE_SIMD_LIBRARIES $<TARGET_FILE:${target}>)
  if(CMAKE_UNITY_BUILD AND ARGN)
    octile_include_lines(includes ${sources})
    string(MAKE_C_IDENTIFIER ${first} name)
    set(sources ${CMAKE_CURRENT_BINARY_DIR}/simd_${name}.cc)
    configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/simd_unity.cc.in ${sources} @ONLY)
  endif()
  target_sources(${target} PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
