/* What a flow has seen that may make its results doubtful. doubt/wording.c tells it. */
#ifndef CUTFEM_DOUBT_FINDINGS_H
#define CUTFEM_DOUBT_FINDINGS_H

typedef enum {
  CF_DOUBT_GAP,
  CF_DOUBT_THIN_WALL,
  CF_DOUBT_REFINEMENT,
  CF_DOUBT_STEP,
  CF_DOUBT_GEOMETRY,
  CF_DOUBT_CONTACT,
  CF_DOUBT_NETWORK,
  CF_DOUBT_FRAME,
  CF_DOUBT_SHORT_STEP, /* its weight is the most of a cell that any step has moved or diffused over
                        */
  CF_DOUBT_INTERFACE,
  CF_DOUBT_LOST_VOLUME,
  CF_DOUBT_RESTLESS,
  CF_DOUBT_LAPLACE_FORM,
  CF_DOUBT_KINDS
} CfDoubtKind;

/* All are numbers, which checkpoints keep by their places here. So add to the end only. */
typedef enum {
  CF_FINDING_WEIGHT, /* 0 until it is seen */
  CF_FINDING_BODY,
  CF_FINDING_OTHER, /* a body, or -1 - side */
  CF_FINDING_TIME,
  CF_FINDING_X,                        /* and y and z */
  CF_FINDING_FOUND = CF_FINDING_X + 3, /* two figures, whose meaning depends on the kind */
  CF_FINDING_BESIDE,
  CF_FINDING_ERROR, /* of gaps and thin walls: sums over time; see doubt/narrow_features.h */
  CF_FINDING_DISSIPATION,
  CF_FINDING_SIZE
} CfFindingEntry;

typedef struct {
  double of[CF_DOUBT_KINDS][CF_FINDING_SIZE];
} CfFindings;

typedef struct {
  int body, other;
  double x[3], found, beside;
} CfSighting;

/* It takes the place of one that had less weight. */
void cf_findings_note(CfFindings *findings, CfDoubtKind kind, double weight, double time,
                      const CfSighting *sighting);

/* As cutfem/flow.h names them. */
const char *cf_doubt_kind_name(CfDoubtKind kind);

#endif
