/* The solution during an unsteady run: a series of VTU files with their PVD index, and pictures. */
#ifndef CB_RUNNER_FRAMES_H
#define CB_RUNNER_FRAMES_H

#include "case/setup.h"

/* Writes what the case asks for at the flow's step. A picture is described in `snapshots`. */
bool cb_frames_write(const CbSetup *setup, CfFlow *flow, const char *directory, json_t *snapshots,
                     CbError *error);

/* Sets the record's "snapshots" and "collection", if the run has written any up to this step. */
void cb_frames_record(const CbSetup *setup, int step, json_t *snapshots, json_t *record);

#endif
