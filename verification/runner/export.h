/* What `cutbench train` keeps of a part whose runs are done: the file that its output.export names.
 */
#ifndef CB_RUNNER_EXPORT_H
#define CB_RUNNER_EXPORT_H

#include "case/study.h"

/* NULL if the part has none. */
const char *cb_export_name(const json_t *part);

/* Writes into `directory` the weights of a training, or the samples of its runs. The part's
 * records are under `output`. */
bool cb_export_write(const char *output, const CbStudy *study, const CbPart *part,
                     const char *directory, CbError *error);

#endif
