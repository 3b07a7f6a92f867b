# octile.wasm: the C interface, built by Emscripten. `./dev web` configures this folder with emcmake.
cmake_minimum_required(VERSION 3.25)
project(octile_wasm LANGUAGES CXX)

# Highway's headers are copied, as the folder that holds them also holds the build machine's C library.
find_path(OCTILE_HOST_HIGHWAY_DIR hwy/highway.h PATHS /usr/local/include /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
set(OCTILE_HIGHWAY_INCLUDE_DIR ${PROJECT_BINARY_DIR}/highway)
file(COPY ${OCTILE_HOST_HIGHWAY_DIR}/hwy DESTINATION ${OCTILE_HIGHWAY_INCLUDE_DIR} PATTERN wasm_128-inl.h EXCLUDE)

# Highway 1.0.3 shuffles bytes one at a time, to avoid a fault that V8 had until 2021. Turn the instruction back on.
file(READ ${OCTILE_HOST_HIGHWAY_DIR}/hwy/ops/wasm_128-inl.h operations)
string(REGEX REPLACE "#if 0(\n[^\n]*wasm_i8x16_swizzle)" "#if 1\\1" operations "${operations}")
file(WRITE ${PROJECT_BINARY_DIR}/wasm_128-inl.h "${operations}")
file(COPY_FILE ${PROJECT_BINARY_DIR}/wasm_128-inl.h ${OCTILE_HIGHWAY_INCLUDE_DIR}/hwy/ops/wasm_128-inl.h
     ONLY_IF_DIFFERENT)

# Every engine that has SIMD and exceptions has the other three too.
set(features -msimd128 -fwasm-exceptions -mbulk-memory -mnontrapping-fptoint -msign-ext)
# Debian's Emscripten turns inlining off, which makes the module both larger and several times slower.
add_compile_options(${features} -finline-functions -fno-rtti -Wno-unused-command-line-argument
                    "SHELL:-include ${PROJECT_SOURCE_DIR}/missing_standard_library.h")
add_compile_definitions(OCTILE_WITHOUT_SCALAR)
set(CMAKE_BUILD_TYPE MinSizeRel)
set(CMAKE_CXX_FLAGS_MINSIZEREL "-Os -DNDEBUG")
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(OCTILE_BUILD_C ON)
set(OCTILE_USE_EXPAT OFF)
add_subdirectory(../../.. octile EXCLUDE_FROM_ALL)

set_target_properties(octile_graphs octile_transform octile_codec octile_notation
                      PROPERTIES POSITION_INDEPENDENT_CODE OFF)

# Code without inner loops is made as small as can be. Of the codec, that is all but the vector code (whose files have
# absolute paths) and the parts named here.
foreach(library octile_c octile_graphs octile_notation)
  target_compile_options(${library} PRIVATE -Oz)
endforeach()
get_target_property(codec_folder octile_codec SOURCE_DIR)
get_target_property(cold_sources octile_codec SOURCES)
list(FILTER cold_sources EXCLUDE REGEX "^(/|color/|entropy/|metrics/|pixels/|postfilter/|search/(trellis|visual)/)")
list(FILTER cold_sources EXCLUDE REGEX "reconstructor|quantizer")
list(TRANSFORM cold_sources PREPEND ${codec_folder}/)
set_source_files_properties(${cold_sources} TARGET_DIRECTORY octile_codec PROPERTIES HEADER_FILE_ONLY ON)
octile_add_cold_sources(octile_codec ${cold_sources})

# The functions that the package calls. The linker drops the rest.
set(exports new free message set describe_options report_json add_metadata get_metadata encode decode optimize edit
            inspect compare psnr read_coefficients get_component dct_new dct_free dct_forward dct_inverse)
list(TRANSFORM exports PREPEND _octile_)
list(JOIN exports "," exports)

# Emscripten's own JavaScript is left out: ../octile/module.ts loads the module.
add_executable(octile_module $<TARGET_OBJECTS:octile_c>)
target_link_libraries(octile_module PRIVATE octile::codec octile_notation)
set_target_properties(octile_module PROPERTIES OUTPUT_NAME octile SUFFIX .wasm LINKER_LANGUAGE CXX)
target_link_options(octile_module PRIVATE ${features} -Oz --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0
                    -sALLOW_MEMORY_GROWTH -sERROR_ON_UNDEFINED_SYMBOLS=0 -sTOTAL_STACK=1MB
                    -sEXPORTED_FUNCTIONS=_malloc,_free,${exports})

get_directory_property(octile_VERSION DIRECTORY ../../.. DEFINITION PROJECT_VERSION)
configure_file(package.json.in package.json @ONLY)
