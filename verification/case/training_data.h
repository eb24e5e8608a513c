/* The samples that a `training` takes from its data sets. */
#ifndef CB_CASE_TRAINING_DATA_H
#define CB_CASE_TRAINING_DATA_H

#include "case/data_file.h"
#include "case/training.h"

/* The first file or network sets the scales, and all others must agree. */
bool cb_training_scales(const CbDataFile *file, CfNetworkScales *scales, CbError *error);

/* Adds the samples of files[index]. An ordinary network has one for each row of a resolved run. A
 * corrector has one for each row of a coarse run, with the loads of the resolved run among
 * files[count] that has the same period and angle. */
bool cb_training_samples(const CfNetworkDesign *design, const CbDataFile *files, int count,
                         int index, CbSampleSet *set, CbError *error);

#endif
