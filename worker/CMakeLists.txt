twobody_sources(sources .)
add_library(twobody_worker STATIC ${sources})
target_link_libraries(twobody_worker PUBLIC twobody_client twobody_external)
twobody_compile_in_groups(twobody_worker -O2)
