# The package `twobody`. It is put together in python/twobody of the build folder, from where
# PYTHONPATH=build/python imports it.

# `python3` on the path may be another Python than the one that the system's packages are for.
if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

# The program and the module share the library's objects. The second flag lets the compiler inline
# as it would in a program.
set_target_properties(twobody_matching PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(twobody_matching PRIVATE -fno-semantic-interposition)

set(package ${CMAKE_CURRENT_BINARY_DIR}/twobody)
twobody_sources(sources binding)
Python_add_library(twobody_python MODULE WITH_SOABI ${sources})
target_link_libraries(twobody_python PRIVATE twobody::matching pybind11::headers)
target_compile_definitions(twobody_python PRIVATE TWOBODY_VERSION="${PROJECT_VERSION}")
twobody_compile_in_groups(twobody_python -O2)
# The old kind of run path also holds for what the libraries in a wheel need of each other.
target_link_options(twobody_python PRIVATE LINKER:--as-needed,--exclude-libs,ALL,--disable-new-dtags)
set_target_properties(twobody_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)

file(GLOB files CONFIGURE_DEPENDS twobody/*.py twobody/*.pyi twobody/py.typed)
file(GLOB old_links ${package}/*.py ${package}/*.pyi)
file(REMOVE ${package}/py.typed ${old_links})
file(MAKE_DIRECTORY ${package})
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()

if(TWOBODY_WHEEL)
  # setup.py adds the Python files. A wheel carries the shared libraries that the module needs, but
  # for those that any machine with Python has.
  set_target_properties(twobody_python PROPERTIES INSTALL_RPATH $ORIGIN/libraries)
  install(TARGETS twobody_python RUNTIME_DEPENDENCY_SET libraries DESTINATION . COMPONENT wheel)
  install(RUNTIME_DEPENDENCY_SET libraries DESTINATION libraries COMPONENT wheel
          PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+|z|expat)\\.so")
  return()
endif()

# Debian's Python looks in another folder under each prefix, which is known only when installing.
set(version ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR})
install(CODE "
  set(site lib/python${version}/site-packages)
  if(EXISTS /etc/debian_version AND CMAKE_INSTALL_PREFIX STREQUAL /usr)
    set(site lib/python3/dist-packages)
  elseif(EXISTS /etc/debian_version AND CMAKE_INSTALL_PREFIX STREQUAL /usr/local)
    set(site lib/python${version}/dist-packages)
  endif()")
install(TARGETS twobody_python DESTINATION \${site}/twobody)
install(FILES ${files} DESTINATION \${site}/twobody)
