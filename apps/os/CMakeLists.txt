set(sources attributes.cc descriptor.cc heap.cc machine.cc mapping.cc paths.cc)

add_library(octile_os STATIC ${sources})
octile_configure(octile_os)
target_compile_definitions(octile_os PUBLIC $<$<BOOL:${OCTILE_POSIX_ONLY}>:OCTILE_POSIX_ONLY>)
target_link_libraries(octile_os PUBLIC Threads::Threads)

octile_add_test(os_test SOURCES os_test.cc LIBRARIES octile_os)
octile_add_test(os_posix_test SOURCES os_test.cc ${sources} LIBRARIES Threads::Threads)
if(TARGET os_posix_test)
  target_compile_definitions(os_posix_test PRIVATE OCTILE_POSIX_ONLY)
endif()
