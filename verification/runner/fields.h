/* A run's solution as files: VTU for ParaView, and the data of the report's pictures. */
#ifndef CB_RUNNER_FIELDS_H
#define CB_RUNNER_FIELDS_H

#include "case/setup.h"

/* Writes the VTU file into `directory`, and the data of a `picture` if that is wanted. `suffix`
 * ends the stem of each name. The result describes them as a record's "fields"; NULL on failure. */
json_t *cb_fields_write(const CbSetup *setup, CfFlow *flow, const char *directory,
                        const char *suffix, bool picture, CbError *error);

/* Writes the speed and the bodies' outlines as this frame of an animation, counted from 1. */
bool cb_fields_write_frame(const CbSetup *setup, CfFlow *flow, const char *directory, int frame,
                           CbError *error);

/* A new description of the frames' pixels. */
json_t *cb_fields_describe_frames(const CbSetup *setup);

#endif
