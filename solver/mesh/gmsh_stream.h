/* The words and numbers of a Gmsh file, as text or binary. After a failure, reads give zeros. */
#ifndef CUTFEM_MESH_GMSH_STREAM_H
#define CUTFEM_MESH_GMSH_STREAM_H

#include "support/status.h"
#include <stdbool.h>
#include <stdio.h>

typedef struct {
  FILE *file;
  CfError *error;
  CfStatus status;
  int line;
  char word[256];  /* the last that was read */
  bool is_binary;  /* the file */
  bool in_binary;  /* the numbers that follow */
  bool is_swapped; /* its byte order is not this machine's */
  int size_bytes;  /* of a count in format 4.1 */
} CfGmshStream;

void cf_gmsh_refuse(CfGmshStream *stream, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Quotes hold spaces, and are dropped. False at the file's end. */
bool cf_gmsh_word(CfGmshStream *stream);

/* The numbers from the next line on are binary, if the file is. The next word ends that. */
void cf_gmsh_start_data(CfGmshStream *stream);

/* What follows "$MeshFormat" and the version. */
void cf_gmsh_read_encoding(CfGmshStream *stream);

double cf_gmsh_real(CfGmshStream *stream);
int cf_gmsh_int(CfGmshStream *stream, int least);
int cf_gmsh_size(CfGmshStream *stream);

#endif
