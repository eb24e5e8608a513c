/* The data behind linear/condenser.h. */
#ifndef CUTFEM_LINEAR_CONDENSER_STATE_H
#define CUTFEM_LINEAR_CONDENSER_STATE_H

#include "linear/condenser.h"
#include "linear/front.h"
#include "support/threads.h"
#include <stdatomic.h>

typedef struct {
  CfFront front;
  int first_patch;      /* it contains the patches from this one to itself */
  bool stale, in_doubt; /* its matrix has changed; its unknowns may have */
  bool is_restless; /* it holds a leaf that will be stale again, so its matrix is not worth keeping
                     */
  atomic_int awaited; /* the children that are still to be condensed */
  int leaf_count, leaf_capacity;
  int *leaf_indices;
  CfCondensed condensed;
  double bytes; /* that a sweep reads of its factors and its parts' */
} CfNode;

typedef struct {
  int first, last;
} CfLeafRange;

/* One thread's room. */
typedef struct {
  int *places; /* [index] in the front in hand */
  int *list;   /* [2 index_count] */
  int leaf_capacity;
  double *leaves;         /* assembled matrices, one after another, by rows with a spare column */
  size_t filled, emptied; /* the entries of these that are written; that are condensed */
  CfFrontRoom room;
  double *work, *sums; /* [index] for the sweeps; the second is zero between them */
} CfWorkspace;

enum { CF_MAX_BRANCHES = 12 };

/* A patch that one thread sweeps. */
typedef struct {
  int patch, first_front, end_front;
  int first_share; /* of those for its outer unknowns */
} CfBranch;

struct CfCondenser {
  const CfDissection *dissection;
  bool will_change;
  CfPrecision precision;
  int index_count;
  CfNode *nodes;
  int front_count;
  CfFront *fronts; /* copies of those with inner unknowns: of each branch, then the rest */
  int branch_count, share_capacity;
  CfBranch branches[CF_MAX_BRANCHES];
  double *shares;
  bool any_has_moved, *has_moved; /* [index]: it may have other leaves than before */
  CfLeafRange *touching;          /* [index] */
  int *tasks;                     /* [patch] */
  int thread_count;               /* that have workspaces */
  CfWorkspace workspaces[CF_MAX_THREADS];

  /* The leaf being asked for. */
  CfWorkspace *assembling;
  int leaf_size;
};

/* Condenses every patch that is stale. Their unknowns are listed, and the workspaces are there.
 */
CfStatus cf_condenser_eliminate(CfCondenser *condenser, CfLeafAssembler *assemble, void *context,
                                CfError *error);

/* For new factors. */
CfStatus cf_condenser_plan_sweeps(CfCondenser *condenser, CfError *error);

#endif
