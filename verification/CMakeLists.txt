pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(GSL_SPLINES REQUIRED IMPORTED_TARGET gsl)
find_package(ZLIB REQUIRED)
find_library(CSV_LIBRARY csv REQUIRED)

add_library(cb_support STATIC
  support/encoding.c support/error.c support/file.c support/gzip.c support/json.c
  support/lock.c support/memory.c support/pattern.c support/text.c)
target_include_directories(cb_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR})
file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/cutbench)
target_compile_definitions(cb_support PRIVATE
  CB_SOURCE_DIRECTORY="${PROJECT_SOURCE_DIR}" CB_DATA_FROM_PROGRAM="${data_from_program}")
target_link_libraries(cb_support PUBLIC PkgConfig::JANSSON m PRIVATE ZLIB::ZLIB)

add_library(cb_expression STATIC
  expression/builtin.c expression/derivative.c expression/graph.c expression/logic.c
  expression/parse.c expression/piecewise.c expression/program.c expression/scope.c expression/signs.c)
target_link_libraries(cb_expression PUBLIC cb_support)
target_compile_options(cb_expression PRIVATE -fopenmp-simd -fno-math-errno)
find_library(VECTOR_MATHS mvec)
if(VECTOR_MATHS AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_definitions(cb_expression PRIVATE CB_HAS_VECTOR_MATHS)
  target_link_libraries(cb_expression PRIVATE ${VECTOR_MATHS})
endif()

add_library(cb_document STATIC case/document.c case/yaml.c)
target_link_libraries(cb_document PUBLIC cb_support PRIVATE PkgConfig::YAML)

add_subdirectory(verdict)

add_library(cb_series STATIC series/reduction.c series/sampling.c series/signal.c series/spline.c)
target_link_libraries(cb_series PUBLIC cb_support PRIVATE PkgConfig::GSL_SPLINES)

add_library(cb_sheet STATIC
  sheet/cells.c sheet/dialect.c sheet/latex.c sheet/layout.c sheet/number.c sheet/sheet.c
  sheet/tecplot.c sheet/unit.c)
target_link_libraries(cb_sheet PUBLIC cb_support)

add_library(cb_case STATIC
  case/assignment.c case/constants.c case/data_file.c case/evaluation.c case/exact_norms.c
  case/faces.c case/field.c case/include.c case/inputs.c case/integrals.c
  case/interface_measures.c case/keys.c case/measure.c
  case/overlay.c case/plan.c case/quantities.c case/quantity.c case/run.c case/schema.c
  case/section.c case/section_bodies.c case/section_boundaries.c case/section_exact.c
  case/section_fluid.c case/section_interface.c case/section_loads.c case/section_mesh.c
  case/section_shapes.c case/section_spoil.c
  case/section_time.c case/section_training.c case/training_data.c case/setup.c case/shipped.c case/stl.c
  case/study.c case/sweep.c)
target_compile_definitions(cb_case PRIVATE _DEFAULT_SOURCE) # strsep
target_link_libraries(cb_case PUBLIC cb_document cb_expression cb_series cb_sheet cutfem)

add_library(cb_shipped STATIC shipped/excerpt.c shipped/results.c shipped/sample.c)
target_compile_definitions(cb_shipped PRIVATE _DEFAULT_SOURCE) # strsep
target_link_libraries(cb_shipped PUBLIC cb_case cb_verdict)

set(version_source ${CMAKE_CURRENT_BINARY_DIR}/version.c)
add_custom_target(cb_version
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${version_source}
    -DVERSION=${PROJECT_VERSION} "-DCOMPILER=${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}"
    -P ${CMAKE_CURRENT_SOURCE_DIR}/runner/version.cmake
  BYPRODUCTS ${version_source} COMMENT "Reading the commit" VERBATIM)

add_library(cb_runner STATIC
  runner/attempt.c runner/budget.c runner/checkpoint.c runner/execute.c runner/export.c runner/fields.c
  runner/frames.c runner/history.c runner/job.c runner/launcher.c runner/manifest.c runner/mpi_ranks.c
  runner/outside.c runner/pool.c runner/process.c runner/progress.c runner/provenance.c runner/queue.c
  runner/results.c runner/runner.c runner/solver_options.c runner/time_loop.c runner/training.c
  runner/where.c ${version_source})
add_dependencies(cb_runner cb_version)
target_compile_definitions(cb_runner PRIVATE _GNU_SOURCE) # sched_getaffinity, MAP_ANONYMOUS
target_link_libraries(cb_runner PUBLIC cb_case cb_shipped PRIVATE cb_verdict ${CSV_LIBRARY})

add_library(cb_compare STATIC
  compare/brief.c compare/checks.c compare/column.c
  compare/columns.c compare/comparison.c compare/entry.c compare/formulas.c compare/hint.c
  compare/iterates.c compare/rows.c compare/samples.c compare/series.c compare/vocabulary.c)
target_link_libraries(cb_compare PUBLIC cb_case cb_verdict)

add_library(cb_audit STATIC audit/audit.c audit/sensitivity.c audit/spoilings.c audit/trial.c)
target_link_libraries(cb_audit PUBLIC cb_runner cb_verdict)

add_executable(cutbench
  cli/arguments.c cli/audit.c cli/catalogue.c cli/compare.c cli/describe.c cli/diff.c cli/list.c cli/main.c
  cli/report.c cli/reproduce.c cli/run.c cli/ship.c cli/train.c)
target_compile_definitions(cutbench PRIVATE _GNU_SOURCE) # strverscmp
target_link_libraries(cutbench PRIVATE cb_audit cb_comparison_charts PkgConfig::GSL_SPLINES)
set_target_properties(cutbench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
