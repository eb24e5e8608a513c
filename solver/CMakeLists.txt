pkg_check_modules(SPARSE REQUIRED IMPORTED_TARGET SLEPc PETSc mpi-c)
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas lapacke)
# By file rather than through pkg-config, which would add GSL's own slow CBLAS.
find_library(GSL_LIBRARY gsl REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(cutfem STATIC ${sources})
target_include_directories(cutfem PUBLIC include PRIVATE .)
target_compile_options(cutfem PRIVATE -fopenmp-simd -fno-math-errno -ffp-contract=fast)
target_link_libraries(cutfem PRIVATE PkgConfig::OPENBLAS PkgConfig::SPARSE ${GSL_LIBRARY} m)
