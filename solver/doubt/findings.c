#include "doubt/findings.h"

#include "support/vector.h"

void cf_findings_note(CfFindings *findings, CfDoubtKind kind, double weight, double time,
                      const CfSighting *sighting) {
  double *finding = findings->of[kind];
  if (!(weight > finding[CF_FINDING_WEIGHT])) return;
  finding[CF_FINDING_WEIGHT] = weight;
  finding[CF_FINDING_BODY] = sighting->body;
  finding[CF_FINDING_OTHER] = sighting->other;
  finding[CF_FINDING_TIME] = time;
  cf_copy(sighting->x, &finding[CF_FINDING_X]);
  finding[CF_FINDING_FOUND] = sighting->found;
  finding[CF_FINDING_BESIDE] = sighting->beside;
}

const char *cf_doubt_kind_name(CfDoubtKind kind) {
  static const char *const names[CF_DOUBT_KINDS] = {
      [CF_DOUBT_GAP] = "unresolved_gap",         [CF_DOUBT_THIN_WALL] = "thin_wall",
      [CF_DOUBT_REFINEMENT] = "left_refinement", [CF_DOUBT_STEP] = "long_step",
      [CF_DOUBT_GEOMETRY] = "geometry_fallback", [CF_DOUBT_CONTACT] = "default_contact",
      [CF_DOUBT_NETWORK] = "network_range",      [CF_DOUBT_FRAME] = "no_steady_frame",
      [CF_DOUBT_SHORT_STEP] = "short_step",      [CF_DOUBT_INTERFACE] = "unresolved_interface",
      [CF_DOUBT_LOST_VOLUME] = "lost_volume",    [CF_DOUBT_RESTLESS] = "moving_interface",
      [CF_DOUBT_LAPLACE_FORM] = "laplace_form"};
  return names[kind];
}
