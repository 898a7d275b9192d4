find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

twobody_sources(sources support)
add_library(twobody_test_support STATIC ${sources})
target_link_libraries(twobody_test_support
  PUBLIC twobody::matching twobody_external absl::strings nlohmann_json::nlohmann_json GTest::gmock)
target_compile_definitions(twobody_test_support PRIVATE
  TWOBODY_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TWOBODY_PROGRAM_PATH="$<TARGET_FILE:twobody>")

twobody_compile_in_groups(twobody_test_support -O2)

add_custom_target(tests)

# One program, `name`, from the tests in the given folders.
function(twobody_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINK")
  twobody_sources(sources ${arg_FOLDERS})
  add_executable(${name} ${sources})
  # Optimising tests costs more time than it saves.
  twobody_compile_in_groups(${name} -O0)
  target_link_libraries(${name} PRIVATE twobody_test_support GTest::gmock_main ${arg_LINK})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES TIMEOUT 400 LABELS "${name}" ENVIRONMENT
    "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp:print_suppressions=0")
  add_dependencies(tests ${name})
endfunction()

twobody_tests(core_tests FOLDERS matching/core released)
twobody_tests(format_tests FOLDERS matching/formats)
twobody_tests(solver_tests FOLDERS matching/solvers external)
twobody_tests(family_tests FOLDERS matching/families LINK hwy::hwy)
twobody_tests(command_tests FOLDERS cli)

add_library(twobody_pipeline_support STATIC pipeline_support/cluster.cc)
target_compile_options(twobody_pipeline_support PRIVATE -O0)
target_link_libraries(twobody_pipeline_support
  PUBLIC twobody_test_support twobody_coordinator twobody_worker)
twobody_tests(pipeline_tests FOLDERS proto storage worker coordinator LINK twobody_pipeline_support)
twobody_tests(campaign_tests FOLDERS end_to_end faults LINK twobody_pipeline_support)
twobody_tests(root_tests FOLDERS root LINK twobody_pipeline_support)
add_dependencies(tests program python_stubs)

twobody_sources(sources benchmarks)
find_package(benchmark CONFIG REQUIRED)
add_executable(benchmarks ${sources})
twobody_compile_in_groups(benchmarks -O3)
target_link_libraries(benchmarks PRIVATE twobody_test_support hwy::hwy benchmark::benchmark_main)

add_executable(pipeline_benchmarks pipeline_benchmarks/pipeline_benchmark.cc)
target_link_libraries(pipeline_benchmarks PRIVATE twobody_pipeline_support benchmark::benchmark_main)

add_subdirectory(fuzz)
add_subdirectory(stress)
