/* A run's solution as files: VTU for ParaView, and the data of the report's pictures. */
#ifndef CB_RUNNER_FIELDS_H
#define CB_RUNNER_FIELDS_H

#include "case/setup.h"

/* Writes the VTU file into `directory`, and the data of a `picture` if that is wanted. `suffix`
 * ends the stem of each name. The result describes them as a record's "fields"; NULL on failure. */
json_t *cb_fields_write(const CbSetup *setup, CfFlow *flow, const char *directory,
                        const char *suffix, bool picture, CbError *error);

#endif
