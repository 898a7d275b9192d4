twobody_sources(sources .)
add_library(twobody_external STATIC ${sources})
target_link_libraries(twobody_external PUBLIC twobody::matching PRIVATE absl::strings twobody::xxhash)
twobody_compile_in_groups(twobody_external -O2)
