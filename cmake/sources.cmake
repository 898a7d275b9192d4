# Sets `result` to every source file below the given folders, so that a new file needs no edit here.
function(twobody_sources result)
  list(TRANSFORM ARGN APPEND "/*.cc" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
  set(${result} ${files} PARENT_SCOPE)
endfunction()

# Parsing protobuf's headers takes longer than compiling most of our files, so targets that include
# them are compiled several files at a time. File-local names must then differ within the target.
function(twobody_compile_in_groups target optimisation)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${optimisation}>
                                           $<$<CONFIG:None>:-O0>)  # The sanitizer build's.
endfunction()

# Replaces the files in the named list by one for each of their folders, which includes them. That
# nearly halves the time to compile. CMake's own groups name files by their full paths, so ccache could
# not reuse them for a wheel, which is built in another folder.
function(twobody_join_by_folder list_name)
  if(CMAKE_UNITY_BUILD)
    return()
  endif()
  set(groups "")
  foreach(file ${${list_name}})
    cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    cmake_path(NORMAL_PATH file)
    cmake_path(GET file PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} group)
    list(APPEND groups ${group})
    string(APPEND includes_${group} "#include \"${file}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES groups)
  foreach(group ${groups})
    file(CONFIGURE OUTPUT ${group}.cc CONTENT "${includes_${group}}")
  endforeach()
  list(TRANSFORM groups REPLACE "(.+)" "${CMAKE_CURRENT_BINARY_DIR}/\\1.cc")
  set(${list_name} ${groups} PARENT_SCOPE)
endfunction()
