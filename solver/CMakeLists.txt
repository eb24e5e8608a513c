pkg_check_modules(SPARSE REQUIRED IMPORTED_TARGET SLEPc PETSc mpi-c)
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas lapacke)
# By file rather than through pkg-config, which would add GSL's own slow CBLAS.
find_library(GSL_LIBRARY gsl REQUIRED)

# Each file in flow/penalties/ is a choice of method.ghost_penalty.
file(GLOB penalties CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/flow/penalties flow/penalties/*.c)
list(REMOVE_ITEM penalties direct.c)
list(TRANSFORM penalties REPLACE "^(.*)[.]c$" " X(\\1)")
string(JOIN "" penalties ${penalties})
file(CONFIGURE OUTPUT further_penalties.h CONTENT "#define CF_FURTHER_PENALTIES(X)@penalties@\n")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(cutfem STATIC ${sources})
target_include_directories(cutfem PUBLIC include PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(cutfem PRIVATE -fopenmp-simd -fno-math-errno -ffp-contract=fast)
target_link_libraries(cutfem PRIVATE PkgConfig::OPENBLAS PkgConfig::SPARSE ${GSL_LIBRARY} m)
