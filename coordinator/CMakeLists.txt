find_package(PkgConfig REQUIRED)
pkg_check_modules(microhttpd REQUIRED IMPORTED_TARGET GLOBAL libmicrohttpd)

twobody_sources(sources .)
add_library(twobody_coordinator STATIC ${sources})
target_link_libraries(twobody_coordinator
  PUBLIC twobody_storage twobody_client
  PRIVATE gRPC::grpc++_reflection OpenSSL::Crypto PkgConfig::microhttpd twobody::xxhash)
twobody_compile_in_groups(twobody_coordinator -O2)
