set(protos campaign.proto service.proto store.proto)
set(generated campaign.pb.cc service.pb.cc store.pb.cc service.grpc.pb.cc)
add_custom_command(
  OUTPUT ${generated}
  COMMAND protobuf::protoc -I. --cpp_out=${CMAKE_CURRENT_BINARY_DIR} ${protos}
  COMMAND protobuf::protoc -I. --grpc_out=${CMAKE_CURRENT_BINARY_DIR}
          --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin> service.proto
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS ${protos})
add_custom_target(generated_sources DEPENDS ${generated})
set_source_files_properties(${generated} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The stubs only pass calls on, and are slow to optimise.
set_source_files_properties(service.grpc.pb.cc PROPERTIES COMPILE_OPTIONS -O0)

twobody_sources(sources .)
add_library(twobody_proto STATIC ${sources} ${generated})
add_dependencies(twobody_proto generated_sources)
target_include_directories(twobody_proto SYSTEM PUBLIC ${PROJECT_BINARY_DIR})
target_link_libraries(twobody_proto PUBLIC twobody::matching protobuf::libprotobuf gRPC::grpc++)
twobody_compile_in_groups(twobody_proto -O2)

# For examples/client.py.
set(python ${PROJECT_BINARY_DIR}/python)
add_custom_command(
  OUTPUT ${python}/service_pb2_grpc.py
  COMMAND ${CMAKE_COMMAND} -E make_directory ${python}
  COMMAND protobuf::protoc -I. --python_out=${python} --pyi_out=${python} --grpc_out=${python}
          --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_python_plugin> campaign.proto service.proto
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS ${protos})
add_custom_target(python_stubs DEPENDS ${python}/service_pb2_grpc.py)
