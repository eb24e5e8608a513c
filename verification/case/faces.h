/* A level set with kinks, given to the solver as a formula over smooth faces. */
#ifndef CB_CASE_FACES_H
#define CB_CASE_FACES_H

#include "case/setup.h"

/* For a body that has the level set already, which was read from `node`. A smooth one is left. */
bool cb_faces_give(CbSetup *setup, CfBody *body, const json_t *node, CbExpression level_set,
                   CbError *error);

#endif
