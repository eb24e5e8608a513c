/* STL files, as text and in binary. */
#ifndef CB_CASE_STL_H
#define CB_CASE_STL_H

#include "support/error.h"

#include <stdint.h>

/* Starts zeroed. The file's normals are passed over. */
typedef struct {
  int count;
  double *corners; /* [count][3][3]; the caller frees them, after a failure too */
  uint64_t hash;   /* of the corners */
} CbStl;

bool cb_stl_read(const char *path, CbStl *stl, CbError *error);

#endif
