/* libcutfem: unfitted finite elements for incompressible flow around rigid bodies. */
#ifndef CUTFEM_CUTFEM_H
#define CUTFEM_CUTFEM_H

#include <cutfem/body.h>
#include <cutfem/error.h>
#include <cutfem/flow.h>
#include <cutfem/function.h>
#include <cutfem/interface.h>
#include <cutfem/method.h>
#include <cutfem/network.h>
#include <cutfem/output.h>
#include <cutfem/problem.h>
#include <cutfem/runtime.h>
#include <cutfem/stepping.h>

#endif
