#include "geometry/node_copies.h"

#include "geometry/connectivity.h"
#include "support/sets.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum { MAX_SUPPORT = 256 }; /* a node with more pieces stays one */

typedef struct {
  int count;
  int uses[MAX_SUPPORT]; /* where the table of nodes has it */
  int pieces[MAX_SUPPORT], parents[MAX_SUPPORT];
} Support;

/* holders[place] is -1 before and after. */
static void join_touching(const CfDomain *domain, Support *support, int *holders) {
  cf_sets_reset(support->count, support->parents);
  for (int i = 0; i < support->count; i++)
    for (int j = 0, place; (place = cf_piece_place(domain, support->pieces[i], j)) >= 0; j++) {
      if (holders[place] >= 0) cf_sets_join(support->parents, holders[place], i);
      holders[place] = i;
    }
  for (int i = 0; i < support->count; i++)
    for (int j = 0, place; (place = cf_piece_place(domain, support->pieces[i], j)) >= 0; j++)
      holders[place] = -1;
}

static bool are_walled_off(const CfDomain *domain, const Support *support, const int *groups, int a,
                           int b) {
  bool are_held = false, are_apart = false;
  for (int i = 0; i < support->count; i++)
    for (int j = 0; j < support->count && groups[i] == a; j++) {
      if (groups[j] != b) continue;
      const CfPieceLinks *one = &domain->connectivity->links[support->pieces[i]],
                         *other = &domain->connectivity->links[support->pieces[j]];
      are_held |= one->root >= 0 && other->root >= 0;
      are_apart = are_apart || one->fluid != other->fluid ||
                  cf_are_back_to_back(domain, &one->faces, &other->faces);
    }
  return are_held && are_apart;
}

static void join_unless_walled_off(const CfDomain *domain, Support *support) {
  int groups[MAX_SUPPORT] = {0};
  for (int i = 0; i < support->count; i++) groups[i] = cf_sets_find(support->parents, i);
  for (int a = 0; a < support->count; a++)
    for (int b = 0; b < a && groups[a] == a; b++)
      if (groups[b] == b && !are_walled_off(domain, support, groups, a, b))
        cf_sets_join(support->parents, a, b);
}

static void number_copies(const CfDomain *domain, Support *support, int *nodes, int *count) {
  int numbers[MAX_SUPPORT], keeper = 0;
  for (int i = 0; i < support->count; i++) {
    numbers[i] = -1;
    if (domain->cuts[domain->pieces[support->pieces[i]].cell].region == CF_FLUID) keeper = i;
  }
  numbers[cf_sets_find(support->parents, keeper)] = nodes[support->uses[0]];
  for (int i = 0; i < support->count; i++) {
    int *number = &numbers[cf_sets_find(support->parents, i)];
    if (*number < 0) *number = (*count)++;
    nodes[support->uses[i]] = *number;
  }
}

CfStatus cf_node_copies_make(const CfDomain *domain, int per_piece, int *nodes, int *count,
                             CfError *error) {
  if (!domain->connectivity) return CF_OK;
  const int originals = *count, uses = domain->piece_count * per_piece;
  const size_t size = (size_t)originals + uses + domain->connectivity->corners.place_count;
  int *heads;
  CF_TRY(CF_ALLOCATE(heads, size, error));
  memset(heads, -1, size * sizeof *heads);
  int *next = heads + originals, *holders = next + uses;
  for (int use = 0; use < uses; use++) {
    if (!cf_domain_is_active(domain, domain->pieces[use / per_piece].cell)) continue;
    next[use] = heads[nodes[use]];
    heads[nodes[use]] = use;
  }
  for (int node = 0; node < originals; node++) {
    Support support;
    support.count = 0;
    bool is_cut = false;
    for (int use = heads[node]; use >= 0 && support.count < MAX_SUPPORT; use = next[use]) {
      is_cut |= domain->cuts[domain->pieces[use / per_piece].cell].region == CF_CUT;
      support.uses[support.count] = use;
      support.pieces[support.count++] = use / per_piece;
    }
    if (!is_cut || support.count < 2 || support.count == MAX_SUPPORT) continue;
    join_touching(domain, &support, holders);
    join_unless_walled_off(domain, &support);
    number_copies(domain, &support, nodes, count);
  }
  free(heads);
  return CF_OK;
}
