# What `cmake --install` copies, and the Debian package that `cpack` makes of it.

include(CMakePackageConfigHelpers)

install(TARGETS octile_codec octile_transform EXPORT octile INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY codec/include/ transform/include/ TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/octile)
write_basic_package_version_file(octile-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT octile NAMESPACE octile:: FILE octile-targets.cmake DESTINATION ${package_folder})
# Whoever links the static codec must link Expat too.
set(needs_expat FALSE)
if(OCTILE_HAS_EXPAT AND NOT BUILD_SHARED_LIBS)
  set(needs_expat TRUE)
  set(expat_flag " -lexpat")
endif()
configure_file(cmake/octile-config.cmake.in octile-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/octile-config.cmake ${PROJECT_BINARY_DIR}/octile-config-version.cmake
        DESTINATION ${package_folder})

# Paths are relative to the file that holds them, so that the prefix can be chosen or moved after the build.
file(RELATIVE_PATH libraries_to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/octile.pc.in octile.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/octile.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
if(BUILD_SHARED_LIBS)
  set_target_properties(octile_codec PROPERTIES INSTALL_RPATH "$ORIGIN")
endif()

if(OCTILE_BUILD_APPS)
  install(TARGETS octile)
  install(DIRECTORY docs examples TYPE DOC PATTERN package_test EXCLUDE)
  install(FILES README.md TYPE DOC)
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH program_to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(octile PROPERTIES INSTALL_RPATH "$ORIGIN/${program_to_libraries}")
  endif()
endif()

if(OCTILE_BUILD_TESTS AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME package_test
           COMMAND ${PROJECT_SOURCE_DIR}/examples/package_test ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
  set_property(TEST package_test PROPERTY ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER}" "CXXFLAGS=${CMAKE_CXX_FLAGS}"
                                                      "CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endif()

# A parent project makes its own package.
if(PROJECT_IS_TOP_LEVEL AND OCTILE_BUILD_APPS)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Octile project" CACHE STRING "The Debian package's maintainer: Name <address>")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON) # The dependencies are read off the program.
  if(needs_expat)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS libexpat1-dev)
  endif()
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS graphviz)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ${BUILD_SHARED_LIBS})
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "Octile encodes, decodes and losslessly recompresses JPEG files, and measures
PSNR against bitrate and the speed of DCT algorithms. This package holds the
program, and the C and C++ libraries with their headers.")
  include(CPack)
endif()
