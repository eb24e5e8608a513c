#include "shape/csg.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum { UNASKED = 2 };
enum { AS_IS = 1, NEGATED = 2 }; /* how a node enters the shape */

static int arity(CfCsgOperation operation) {
  return operation == CF_CSG_IF ? 3 : 1 + (operation >= CF_CSG_AND);
}

static bool is_valid(const CfCsg *csg) {
  for (int i = 0; i < csg->face_count; i++)
    if (!csg->faces[i].level_set.evaluate) return false;
  for (int i = 0; i < csg->node_count; i++) {
    const CfCsgNode *node = &csg->nodes[i];
    if ((unsigned)node->operation > CF_CSG_IF) return false;
    const int end = node->operation == CF_CSG_FACE ? csg->face_count : i;
    for (int j = 0; j < arity(node->operation); j++)
      if (node->operands[j] < 0 || node->operands[j] >= end) return false;
  }
  return true;
}

/* uses[node_count + face_count] arrives zeroed. */
static void find_polarities(CfCsg *csg, unsigned char *uses) {
  unsigned char *face_uses = uses + csg->node_count;
  uses[csg->node_count - 1] = AS_IS;
  for (int i = csg->node_count - 1; i >= 0; i--) {
    const CfCsgNode *node = &csg->nodes[i];
    const int turned = (uses[i] & AS_IS ? NEGATED : 0) | (uses[i] & NEGATED ? AS_IS : 0);
    for (int j = 0; j < arity(node->operation); j++) {
      unsigned char *use = &(node->operation == CF_CSG_FACE ? face_uses : uses)[node->operands[j]];
      if (node->operation != CF_CSG_NOT) *use |= uses[i];
      if (node->operation == CF_CSG_NOT || (node->operation == CF_CSG_IF && j == 0)) *use |= turned;
    }
  }
  for (int i = 0; i < csg->face_count; i++)
    csg->polarities[i] = (signed char)((face_uses[i] == AS_IS) - (face_uses[i] == NEGATED));
}

CfStatus cf_csg_build(int face_count, const CfFace *faces, int node_count, const CfCsgNode *nodes,
                      const char *subject, CfCsg *csg, CfError *error) {
  if (face_count < 1 || node_count < 1)
    return CF_FAIL(error, CF_BAD_INPUT, subject, "a shape needs at least one face");
  *csg = (CfCsg){.face_count = face_count, .node_count = node_count};
  CF_TRY(CF_ALLOCATE(csg->faces, face_count, error));
  CF_TRY(CF_ALLOCATE(csg->polarities, face_count, error));
  CF_TRY(CF_ALLOCATE(csg->nodes, node_count, error));
  memcpy(csg->faces, faces, face_count * sizeof *faces);
  memcpy(csg->nodes, nodes, node_count * sizeof *nodes);
  if (!is_valid(csg))
    return CF_FAIL(
        error, CF_BAD_INPUT, subject,
        "each face needs a level set, and each operand must be a face or an earlier node");
  unsigned char *uses;
  CF_TRY(CF_ALLOCATE(uses, (size_t)node_count + face_count, error));
  find_polarities(csg, uses);
  free(uses);
  return CF_OK;
}

void cf_csg_clear(CfCsg *csg) {
  free(csg->faces);
  free(csg->polarities);
  free(csg->nodes);
  *csg = (CfCsg){0};
}

typedef struct {
  const CfCsg *csg;
  CfFaceSign *sign_of;
  void *context;
  signed char *signs;
} Query;

static int sign_at(const Query *query, int index);

static int work_out(const Query *query, const CfCsgNode *node) {
  const int *operands = node->operands;
  if (node->operation == CF_CSG_FACE) return query->sign_of(query->context, operands[0]);
  const int first = sign_at(query, operands[0]);
  if (node->operation == CF_CSG_NOT) return -first;
  if (node->operation == CF_CSG_IF) {
    if (first != 0) return sign_at(query, operands[first < 0 ? 1 : 2]);
    const int within = sign_at(query, operands[1]);
    return within == sign_at(query, operands[2]) ? within : 0;
  }
  const int decisive = node->operation == CF_CSG_AND ? 1 : -1;
  if (first == decisive) return first;
  const int second = sign_at(query, operands[1]);
  return second == decisive || second == first ? second : 0;
}

static int sign_at(const Query *query, int index) {
  if (query->signs[index] == UNASKED)
    query->signs[index] = (signed char)work_out(query, &query->csg->nodes[index]);
  return query->signs[index];
}

int cf_csg_sign(const CfCsg *csg, CfFaceSign *sign_of, void *context, signed char *signs) {
  memset(signs, UNASKED, csg->node_count);
  return sign_at(&(Query){csg, sign_of, context, signs}, csg->node_count - 1);
}

static void list_from(const CfCsg *csg, int index, signed char *signs, int first, int *undecided,
                      int *count) {
  if (signs[index] != 0) return;
  signs[index] = UNASKED;
  const CfCsgNode *node = &csg->nodes[index];
  if (node->operation == CF_CSG_FACE) {
    for (int i = 0; i < *count; i++)
      if (undecided[i] == first + node->operands[0]) return;
    undecided[(*count)++] = first + node->operands[0];
    return;
  }
  const int condition = node->operation == CF_CSG_IF ? signs[node->operands[0]] : 0;
  for (int j = 0; j < arity(node->operation); j++)
    if (!(condition == -1 && j == 2) && !(condition == 1 && j == 1))
      list_from(csg, node->operands[j], signs, first, undecided, count);
}

void cf_csg_list_undecided(const CfCsg *csg, signed char *signs, int first, int *undecided,
                           int *count) {
  list_from(csg, csg->node_count - 1, signs, first, undecided, count);
}

CfCsgDistance cf_csg_distance(const CfCsg *csg, const double *distances, CfCsgDistance *room) {
  for (int i = 0; i < csg->node_count; i++) {
    const CfCsgOperation operation = csg->nodes[i].operation;
    const int *operands = csg->nodes[i].operands;
    if (operation == CF_CSG_FACE) {
      room[i] = (CfCsgDistance){distances[operands[0]], operands[0], 1};
      continue;
    }
    const CfCsgDistance first = room[operands[0]];
    if (operation == CF_CSG_NOT)
      room[i] = (CfCsgDistance){-first.distance, first.face, -first.sign};
    else if (operation == CF_CSG_IF)
      room[i] = room[operands[first.distance <= 0 ? 1 : 2]];
    else
      room[i] = (first.distance > room[operands[1]].distance) == (operation == CF_CSG_AND)
                    ? first
                    : room[operands[1]];
  }
  return room[csg->node_count - 1];
}
