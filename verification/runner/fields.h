/* A run's solution as files: VTU for ParaView, and the data of the report's pictures. */
#ifndef CB_RUNNER_FIELDS_H
#define CB_RUNNER_FIELDS_H

#include "case/setup.h"

/* Writes the files into `directory`, and describes them in the record's "fields". */
bool cb_fields_write(const CbSetup *setup, CfFlow *flow, const char *directory, json_t *record,
                     CbError *error);

#endif
