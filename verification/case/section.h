/* The readers of a case's sections, and what they share. All take a case that fits the schema. */
#ifndef CB_CASE_SECTION_H
#define CB_CASE_SECTION_H

#include "case/setup.h"

/* In the order in which they run: each may use what those before it have set. */
bool cb_section_domain(CbSetup *setup, CbError *error);
bool cb_section_spoil(CbSetup *setup, CbError *error);
bool cb_section_mesh(CbSetup *setup, CbError *error);
bool cb_section_time(CbSetup *setup, CbError *error);
bool cb_section_exact(CbSetup *setup, CbError *error);
bool cb_section_fluid(CbSetup *setup, CbError *error);
bool cb_section_interface(CbSetup *setup, CbError *error);
bool cb_section_boundaries(CbSetup *setup, CbError *error);
bool cb_section_bodies(CbSetup *setup, CbError *error);
bool cb_section_loads(CbSetup *setup, CbError *error);
void cb_load_law_destroy(CbLoadLaw **law);

/* For one body. */
bool cb_section_shape(CbSetup *setup, CfBody *body, const json_t *shape, CbError *error);

/* In place of them all. */
bool cb_section_training(CbSetup *setup, CbError *error);

/* Each spoils what the case asks it to, and notes in the set-up what could be spoiled. The first
 * two scale what is not zero. The third scales how far one coordinate of a body moves from its
 * start. The fourth comes when the method is read, and the fifth when the quantities are. */
void cb_spoil_numbers(CbSetup *setup, CbSpoilKind kind, int count, double *numbers);
void cb_spoil_expressions(CbSetup *setup, CbSpoilKind kind, int count, CbExpression *expressions);
void cb_spoil_motion(CbSetup *setup, CbExpression *place);
bool cb_spoil_method(CbSetup *setup, CbError *error);
void cb_spoil_measures(CbSetup *setup);

/* Exchanges the two fluids' properties and exact solutions, so that the readers give the inner
 * one's data. A second call undoes it. */
void cb_setup_swap_fluids(CbSetup *setup);

/* Sets the exact solution from a map with a velocity and a pressure, unless that is NULL. */
bool cb_exact_read(CbSetup *setup, const json_t *map, CbError *error);

/* From the node, or derived from the exact solution; zero if there is neither. */
bool cb_fluid_read_force(CbSetup *setup, const json_t *node, CfFunction *force, CbError *error);

/* Refuses an exact solution that does not repeat along an axis, and blames the node. */
bool cb_exact_check_period(const CbSetup *setup, int axis, const json_t *node, CbError *error);

/* The force under which the exact solution solves the fluid's equations: force[3]. */
void cb_exact_force(CbSetup *setup, CbExpression *force);

/* The node at a dotted path, or NULL. */
const json_t *cb_setup_node(const CbSetup *setup, const char *path);

#define cb_setup_refuse(setup, ...) cb_document_fail((setup)->document, __VA_ARGS__)

/* Passes on a solver's verdict on what was read from `node`. */
bool cb_setup_accept(const CbSetup *setup, CfStatus status, const CfError *fault,
                     const json_t *node, CbError *error);

/* For the next four, a NULL node leaves the result as it is. */
bool cb_setup_number(CbSetup *setup, const json_t *node, double *value, CbError *error);
bool cb_setup_scalar(CbSetup *setup, const json_t *node, CbExpression *scalar, CbError *error);

/* A list with an entry for each dimension: point[dimension], vector[dimension]. A vector may also
 * be the word `exact`, for the exact velocity. */
bool cb_setup_point(CbSetup *setup, const json_t *node, double *point, CbError *error);
bool cb_setup_vector(CbSetup *setup, const json_t *node, CbExpression *vector, CbError *error);

/* Two opposite corners, the lower first. */
bool cb_setup_box(CbSetup *setup, const json_t *node, CbBox *box, CbError *error);

/* Compiles components[count], which were read from `node`, to a function that the set-up owns. */
bool cb_setup_function(CbSetup *setup, const json_t *node, int count,
                       const CbExpression *components, CfFunction *function, CbError *error);

/* Reads and compiles in one step. A NULL node gives the zero function. */
bool cb_setup_scalar_function(CbSetup *setup, const json_t *node, CfFunction *function,
                              CbError *error);
bool cb_setup_vector_function(CbSetup *setup, const json_t *node, CfFunction *function,
                              CbError *error);

/* Point `index` of a sequence that fills the box evenly and avoids its sides: point[3]. */
void cb_setup_probe(const CbSetup *setup, int index, double *point);

#endif
