cmake_minimum_required(VERSION 3.25)
project(octile_examples LANGUAGES CXX)

if(NOT TARGET octile::codec)
  find_package(octile 1 REQUIRED)
endif()

foreach(name any_length decode encode own_transform push stream)
  add_executable(example_${name} ${name}.cc)
  target_link_libraries(example_${name} PRIVATE octile::codec)
endforeach()
