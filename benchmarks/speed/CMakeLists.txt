add_executable(step_cost step_cost.c)
target_include_directories(step_cost PRIVATE ${PROJECT_SOURCE_DIR}/solver ${PROJECT_BINARY_DIR}/solver)
target_link_libraries(step_cost PRIVATE cutfem m)
