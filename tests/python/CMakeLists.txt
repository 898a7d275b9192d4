# A module that is built with the sanitizers does not load into an ordinary Python.
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  return()
endif()

# Each file of pytest's tests is one test to ctest, such as Python.solve.
get_directory_property(python DIRECTORY ${PROJECT_SOURCE_DIR}/python DEFINITION Python_EXECUTABLE)
file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file ${files})
  string(REGEX REPLACE "^.*/test_(.*)\\.py$" "Python.\\1" name ${file})
  add_test(NAME ${name} COMMAND ${python} -m pytest -q -p no:cacheprovider ${file}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 400 LABELS python_tests ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;TWOBODY_PROGRAM=${PROJECT_BINARY_DIR}/twobody")
endforeach()
add_dependencies(tests twobody_python)
