option(TWOBODY_FUZZ "Build the fuzzer; needs clang and the flags that tests/fuzz/run gives" OFF)

file(GLOB harnesses CONFIGURE_DEPENDS *_harness.cc)
list(APPEND harnesses ${PROJECT_SOURCE_DIR}/cli/campaign/campaign_file.cc)
find_package(tomlplusplus CONFIG REQUIRED)
set(fuzzed_libraries twobody_coordinator twobody_external absl::strings tomlplusplus::tomlplusplus)

if(TWOBODY_FUZZ)
  add_executable(fuzzer fuzzer.cc ${harnesses})
  target_link_libraries(fuzzer PRIVATE ${fuzzed_libraries})
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()

add_executable(fuzz_tests replay_test.cc ${harnesses})
target_compile_options(fuzz_tests PRIVATE -O0)
target_link_libraries(fuzz_tests PRIVATE ${fuzzed_libraries} twobody_test_support GTest::gmock_main)
gtest_discover_tests(fuzz_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                     PROPERTIES TIMEOUT 300 LABELS fuzz_tests)
add_dependencies(tests fuzz_tests)
