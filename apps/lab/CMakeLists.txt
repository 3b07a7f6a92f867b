# What the laboratory shares with the benchmarks.
add_library(octile_measure STATIC
  sweep/pixels.cc
  timing/kernel_loop.cc)
octile_configure(octile_measure)
target_link_libraries(octile_measure PUBLIC octile::codec octile_testimages)

file(READ page/page.css page_style)
file(READ page/page.js page_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/page.css page/page.js)
configure_file(page/assets.h.in page/assets.h @ONLY)

add_library(octile_lab STATIC
  commands/bench.cc
  commands/compare.cc
  commands/metric_options.cc
  commands/rd.cc
  commands/report_files.cc
  commands/transforms.cc
  curves/bd_rate.cc
  curves/comparison.cc
  curves/monotone_cubic.cc
  curves/selection.cc
  curves/stored_curves.cc
  page/curve_sections.cc
  page/page.cc
  page/timing_sections.cc
  plots/markup.cc
  plots/plot.cc
  plots/svg_plot.cc
  plots/text_plot.cc
  report/algorithm_report.cc
  report/curve_report.cc
  report/json.cc
  report/timing_report.cc
  sweep/coder.cc
  sweep/crops.cc
  sweep/picture.cc
  sweep/sweep.cc
  system/machine.cc
  system/process.cc
  system/scratch_folder.cc
  tables/csv.cc
  tables/table.cc
  timing/race.cc
  timing/spread.cc
  timing/stage_sampler.cc)
octile_configure(octile_lab)
octile_optimize_lightly(octile_lab)
target_compile_definitions(octile_lab PRIVATE OCTILE_VERSION="${PROJECT_VERSION}"
                           OCTILE_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
target_link_libraries(octile_lab PUBLIC octile_app octile_measure octile_analysis
                                 PRIVATE nlohmann_json::nlohmann_json)

octile_add_test(lab_test
  SOURCES commands/commands_test.cc
          curves/bd_rate_test.cc
          curves/stored_curves_test.cc
          page/page_test.cc
          plots/plot_test.cc
          report/timing_report_test.cc
          system/process_test.cc
          timing/race_test.cc
  LIBRARIES octile_lab octile_app_testing nlohmann_json::nlohmann_json)
