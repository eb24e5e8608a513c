/* The set where a piecewise expression is negative, in terms of its smooth pieces. */
#ifndef CB_EXPRESSION_PIECEWISE_H
#define CB_EXPRESSION_PIECEWISE_H

#include "expression/logic.h"

/* A formula of expression/logic.h, over faces that are free of abs, min, max, sign and comparisons,
 * and finite beyond their pieces too. It holds up to lines and surfaces. Where pieces meet at a
 * seam, with solid on both sides of it, it has a CB_LOGIC_IF. Unless `allows_curved_seams`, what
 * needs those between curved faces stays one face, as does what has too many pieces.
 * The first `dimension` variables are those of space. */
CbExpression cb_piecewise_negative(CbScope *scope, CbExpression expression, int dimension,
                                   bool allows_curved_seams);

/* Whether it is linear in space, and depends on no other variable. */
bool cb_face_is_plane(CbScope *scope, CbExpression face, int dimension);

/* Whether it takes a root of something that changes sign, so that its gradient has no bound. */
bool cb_face_is_singular(const CbScope *scope, CbExpression face);

#endif
