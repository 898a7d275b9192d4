# What `cmake --install` and the .deb hold.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/twobody)
install(TARGETS twobody_matching EXPORT twobody-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/twobody)
install(DIRECTORY matching DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/twobody FILES_MATCHING PATTERN *.h)
install(EXPORT twobody-targets NAMESPACE twobody:: DESTINATION ${package_folder})
write_basic_package_version_file(twobody-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/twobody-config.cmake matching/dependencies.cmake
              ${PROJECT_BINARY_DIR}/twobody-config-version.cmake
        DESTINATION ${package_folder})
if(NOT TWOBODY_PROGRAM)
  return()
endif()

install(TARGETS twobody)
install(TARGETS twobody_whole RUNTIME DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/twobody)
install(PROGRAMS deploy/slurm/twobody-slurm TYPE BIN)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS)
install(DIRECTORY deploy/container DESTINATION ${CMAKE_INSTALL_DOCDIR}/deploy)
install(DIRECTORY proto DESTINATION ${CMAKE_INSTALL_DATADIR}/twobody FILES_MATCHING PATTERN *.proto)

add_custom_command(
  OUTPUT twobody.1.gz twobody.bash
  COMMAND twobody_whole manual > twobody.1
  COMMAND gzip -9nf twobody.1
  COMMAND twobody_whole completion > twobody.bash
  DEPENDS twobody_whole)
add_custom_target(documents ALL DEPENDS twobody.1.gz twobody.bash)
install(FILES ${PROJECT_BINARY_DIR}/twobody.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/twobody.bash RENAME twobody
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# The units name the program by its full path, and the prefix is known only when installing.
foreach(unit twobody-coordinator.service twobody-worker.service)
  install(CODE "
    set(BINDIR \"${CMAKE_INSTALL_BINDIR}\")
    cmake_path(ABSOLUTE_PATH BINDIR BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
    configure_file(\"${PROJECT_SOURCE_DIR}/deploy/systemd/${unit}.in\" \"${PROJECT_BINARY_DIR}/${unit}\" @ONLY)")
  install(FILES ${PROJECT_BINARY_DIR}/${unit} DESTINATION lib/systemd/system)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The twobody authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Solves, checks and generates instances of the couples problem, and runs campaigns over them.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Graphviz is loaded at run time, so it does not show among the linked libraries.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "graphviz")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libabsl-dev, libcadical-dev, libcsv-dev, libexpat1-dev, libfmt-dev, libhwy-dev, libminizip-dev, libpcg-cpp-dev, libsimdjson-dev, libuchardet-dev, libutf8proc-dev, libxxhash-dev, nlohmann-json3-dev, python3, python3-pandas, slurm-client")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/cmake/prerm)
include(CPack)
