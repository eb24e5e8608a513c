/* A hash table from a set of up to three vertices (a vertex, an edge, a face) to a number. */
#ifndef CUTFEM_MESH_FACE_TABLE_H
#define CUTFEM_MESH_FACE_TABLE_H

#include <cutfem/error.h>

typedef struct CfFaceEntry CfFaceEntry;

/* Starts zeroed. */
typedef struct {
  int count, capacity;
  CfFaceEntry *entries;
  int bucket_count, *buckets; /* each with its first entry, plus 1; or 0 */
} CfFaceTable;

/* vertices[count] ascend. Returns -1 if the face is not there. */
int cf_face_table_find(const CfFaceTable *table, int count, const int *vertices);

/* The face must be new. */
CfStatus cf_face_table_insert(CfFaceTable *table, int count, const int *vertices, int value,
                              CfError *error);
void cf_face_table_clear(CfFaceTable *table);

#endif
