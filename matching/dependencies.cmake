# The libraries that `matching` needs, found for our build and for those who link it.
find_package(absl CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)

# These ship no CMake package.
foreach(name cadical csv expat minizip simdjson uchardet utf8proc xxhash)
  if(NOT TARGET twobody::${name})
    find_library(TWOBODY_${name}_LIBRARY ${name} REQUIRED)
    add_library(twobody::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(twobody::${name} PROPERTIES IMPORTED_LOCATION ${TWOBODY_${name}_LIBRARY})
  endif()
endforeach()
