twobody_sources(sources .)
twobody_join_by_folder(sources)
# This code runs once for a command, and never for each instance of a campaign.
set_source_files_properties(
  ${CMAKE_CURRENT_BINARY_DIR}/matching_analysis.cc ${CMAKE_CURRENT_BINARY_DIR}/matching_explain.cc
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
add_library(twobody_matching STATIC ${sources})
add_library(twobody::matching ALIAS twobody_matching)
set_target_properties(twobody_matching PROPERTIES EXPORT_NAME matching)
target_compile_features(twobody_matching PUBLIC cxx_std_20)
target_include_directories(twobody_matching PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(twobody_matching
  PUBLIC absl::status absl::statusor absl::function_ref fmt::fmt
  PRIVATE absl::flat_hash_map absl::flat_hash_set absl::strings nlohmann_json::nlohmann_json
          hwy::hwy twobody::cadical twobody::csv twobody::expat twobody::minizip twobody::simdjson
          twobody::uchardet twobody::utf8proc twobody::xxhash)
