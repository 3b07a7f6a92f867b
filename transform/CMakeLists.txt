add_compile_definitions($<$<CONFIG:Check>:OCTILE_FEW_KERNELS>)

# The graphs and the algorithms serve both the generator and the library.
set(graph_sources
    graph/derive.cc
    graph/graph.cc
    algorithms/aan.cc
    algorithms/chan_siu.cc
    algorithms/direct.cc
    algorithms/huang.cc
    algorithms/lee.cc
    algorithms/one_layer.cc
    algorithms/plan.cc
    algorithms/real_dft.cc
    algorithms/registry.cc
    algorithms/stasinski.cc
    algorithms/stasinski_common.cc
    algorithms/stasinski_nested.cc
    algorithms/storn.cc
    algorithms/vetterli_nussbaumer.cc)
add_library(octile_graphs OBJECT ${graph_sources})
octile_configure(octile_graphs)
octile_optimize_for_checks(octile_graphs)
target_include_directories(octile_graphs PUBLIC include)
target_compile_options(octile_graphs PRIVATE $<$<CONFIG:Release>:-O2>) # Compiles sooner, and is no slower.
set_target_properties(octile_graphs PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON
                                               UNITY_BUILD_BATCH_SIZE 0)

include(generator/Generate.cmake)

add_library(octile_transform $<TARGET_OBJECTS:octile_graphs> algorithms/dct.cc kernels/built_in.cc
                             simd/default_rounding.cc simd/isa.cc)
octile_configure_library(octile_transform transform)
add_dependencies(octile_transform octile_generated_kernels)
octile_add_simd_sources(octile_transform kernels/kernels.cc)

# What only the laboratory and the tests need stays out of the installed library.
if(OCTILE_BUILD_APPS OR OCTILE_BUILD_TESTS)
  add_library(
    octile_analysis STATIC
    analysis/analysis.cc
    analysis/definition.cc
    analysis/drawing.cc
    analysis/layout.cc
    analysis/trials.cc
    analysis/word_length.cc
    fixed_point/convolver.cc
    fixed_point/distributed_dct.cc)
  octile_configure(octile_analysis)
  octile_optimize_for_checks(octile_analysis)
  target_compile_options(octile_analysis PRIVATE $<$<CONFIG:Release>:-O2>)
  target_link_libraries(octile_analysis PUBLIC octile::transform)
endif()

octile_add_test(
  transform_test
  SOURCES algorithms/algorithms_test.cc
          algorithms/dct_test.cc
          analysis/analysis_test.cc
          fixed_point/distributed_dct_test.cc
          graph/graph_test.cc
          kernels/ieee1180_test.cc
          kernels/kernels_test.cc
          simd/simd_test.cc
  LIBRARIES octile_analysis)
