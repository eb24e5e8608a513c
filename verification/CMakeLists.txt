pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)

add_library(cb_support STATIC
  support/encoding.c support/error.c support/file.c support/json.c support/memory.c support/text.c)
target_include_directories(cb_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR})
target_compile_definitions(cb_support PRIVATE CB_SOURCE_DIRECTORY="${PROJECT_SOURCE_DIR}")
target_link_libraries(cb_support PUBLIC PkgConfig::JANSSON m)

add_library(cb_expression STATIC
  expression/builtin.c expression/derivative.c expression/graph.c expression/parse.c
  expression/program.c expression/scope.c)
target_link_libraries(cb_expression PUBLIC cb_support)

add_library(cb_document STATIC case/document.c case/yaml.c)
target_link_libraries(cb_document PUBLIC cb_support PRIVATE PkgConfig::YAML)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/verdict/CMakeLists.txt)
  add_subdirectory(verdict)
endif()
