twobody_sources(sources .)
add_library(twobody_client STATIC ${sources})
target_link_libraries(twobody_client
  PUBLIC twobody_proto PRIVATE nlohmann_json::nlohmann_json OpenSSL::Crypto)
twobody_compile_in_groups(twobody_client -O2)
