find_package(benchmark REQUIRED)
find_package(JPEG REQUIRED)
find_path(OCTILE_FFTW_INCLUDE_DIR fftw3.h REQUIRED)
find_library(OCTILE_FFTW_LIBRARY fftw3f REQUIRED)

add_executable(octile_benchmarks
  codec_contests.cc
  contest.cc
  kernel_contests.cc
  main.cc
  pictures.cc
  png_contests.cc
  turbo.cc)
octile_configure(octile_benchmarks)
set_target_properties(octile_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(octile_benchmarks SYSTEM PRIVATE ${OCTILE_FFTW_INCLUDE_DIR})
target_link_libraries(octile_benchmarks PRIVATE octile_app octile_measure benchmark::benchmark JPEG::JPEG
                                                PNG::PNG ${OCTILE_FFTW_LIBRARY})
