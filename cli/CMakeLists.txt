find_package(CLI11 CONFIG REQUIRED)
find_package(tomlplusplus CONFIG REQUIRED)

add_custom_target(twobody_version
  COMMAND ${CMAKE_COMMAND} -DVERSION=${PROJECT_VERSION} -DSOURCE=${PROJECT_SOURCE_DIR}
          -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/version.cc -P ${PROJECT_SOURCE_DIR}/cmake/version.cmake
  BYPRODUCTS version.cc)

# Object libraries, because nothing refers to a command: it registers itself.
twobody_sources(sources frame instance)
add_library(twobody_instance_commands OBJECT ${sources} version.cc)
set_source_files_properties(version.cc frame/parser.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(twobody_instance_commands
  PUBLIC twobody::matching twobody_external absl::strings nlohmann_json::nlohmann_json
  PRIVATE CLI11::CLI11)
twobody_compile_in_groups(twobody_instance_commands -O1)

twobody_sources(sources campaign hosting report views)
# A report needs no network, so it carries its scripts and style.
find_file(TWOBODY_CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED)
file(READ ${TWOBODY_CHART_JS} CHART_JS)
file(READ report/charts.js CHARTS_JS)
file(READ report/style.css STYLE_CSS)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report/charts.js report/style.css)
configure_file(report/assets.cc.in assets.cc @ONLY)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/assets.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(twobody_whole whole_main.cc ${CMAKE_CURRENT_BINARY_DIR}/assets.cc ${sources})
target_link_libraries(twobody_whole PRIVATE
  twobody_instance_commands twobody_coordinator twobody_worker tomlplusplus::tomlplusplus)
twobody_compile_in_groups(twobody_whole -O1)
set_target_properties(twobody_whole PROPERTIES
  OUTPUT_NAME twobody RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec)

add_executable(twobody main.cc)
target_link_libraries(twobody PRIVATE twobody_instance_commands)
target_link_options(twobody PRIVATE -Wl,--as-needed)
set_target_properties(twobody PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
file(RELATIVE_PATH libexec ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR})
target_compile_definitions(twobody PRIVATE
  TWOBODY_WHOLE_WHEN_BUILT="libexec/twobody"
  TWOBODY_WHOLE_WHEN_INSTALLED="${libexec}/twobody/twobody")

add_custom_target(program DEPENDS twobody twobody_whole)
