/* The doubts of cutfem/flow.h, from the findings. */
#include "doubt/narrow_features.h"
#include "doubt/review.h"

#include "support/status.h"

static void name_party(const CfProblem *problem, int party, char *text, size_t size) {
  const char *name = party < 0 ? cf_problem_side_name(problem, problem->walls[-1 - party].group)
                               : cf_problem_body_name(problem, party);
  snprintf(text, size, party < 0 ? "the side '%.40s'" : "'%.40s'", name ? name : "");
}

static void word(const CfDiscretisation *d, const double *finding, CfDoubtKind kind, char *text,
                 size_t size) {
  const double found = finding[CF_FINDING_FOUND], beside = finding[CF_FINDING_BESIDE];
  const bool is_alone = finding[CF_FINDING_BODY] == finding[CF_FINDING_OTHER];
  char body[56], other[56], place[96];
  name_party(d->problem, (int)finding[CF_FINDING_BODY], body, sizeof body);
  name_party(d->problem, (int)finding[CF_FINDING_OTHER], other, sizeof other);
  const double *x = &finding[CF_FINDING_X];
  int length = d->problem->box.dimension == 3
                   ? snprintf(place, sizeof place, "near (%.4g, %.4g, %.4g)", x[0], x[1], x[2])
                   : snprintf(place, sizeof place, "near (%.4g, %.4g)", x[0], x[1]);
  if (d->problem->step > 0)
    snprintf(place + length, sizeof place - length, " at t = %.4g", finding[CF_FINDING_TIME]);
  switch (kind) {
  case CF_DOUBT_GAP:
    snprintf(
        text, size,
        "the gap between %s and %s %s is %.2g wide, which cells of size %.2g do not "
        "resolve, so the forces across it are wrong; refine the mesh there, or raise method.order",
        body, is_alone ? "itself" : other, place, found, beside);
    return;
  case CF_DOUBT_THIN_WALL:
    snprintf(
        text, size,
        "%s is %.2g thick %s, where the cells have size %.2g, so the flow on its two "
        "sides is not kept apart; refine until the cells are thinner than it, for instance with "
        "more levels of {where: cut}%s",
        body, found, place, beside,
        cf_extension_separates(d->problem, d->extension) || cf_problem_has_interface(d->problem)
            ? ""
            : ", or take the extension comoving");
    return;
  case CF_DOUBT_REFINEMENT:
    snprintf(
        text, size,
        "%s left its refinement: %s its cells have size %.2g, and at the start %.2g. "
        "Give the refinement follow: true, or refine a region that holds the body's whole path",
        body, place, found, beside);
    return;
  case CF_DOUBT_STEP:
    snprintf(text, size,
             "%s moves too far in a step %s for its method.extension, which spoils the forces; "
             "take a time.step below %.2g%s",
             body, place, beside,
             d->extension == CF_EXTEND_COMOVING ||
                     cf_choice(d->problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP
                 ? ""
                 : ", or the extension comoving");
    return;
  case CF_DOUBT_SHORT_STEP:
    snprintf(
        text, size,
        "the steps are so short for the cells of %s %s that the penalty of the extension scaled "
        "adds up, and the error grows; take a time.step above %.2g%s",
        body, place, beside,
        cf_choice(d->problem, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_MULTISTEP
            ? ", or the extension comoving"
            : "");
    return;
  case CF_DOUBT_GEOMETRY:
    snprintf(text, size,
             "the surface of %s could not be followed %s, and was cut straight or bent too "
             "little; refine the mesh there, or write its level set as a min or max of smooth ones",
             body, place);
    return;
  case CF_DOUBT_CONTACT:
    snprintf(text, size,
             "%s met %s %s, and the default contact held a gap of %.2g, which comes from the "
             "mesh and not from the materials; refine the mesh there, or give contact.range and "
             "contact.restitution",
             body, other, place, found);
    return;
  case CF_DOUBT_NETWORK:
    snprintf(text, size,
             "the flow round %s %s lies outside the range that a network was trained on, so its "
             "loads are extrapolated; train it on such flows, or take method.force flux",
             body, place);
    return;
  case CF_DOUBT_INTERFACE:
    snprintf(text, size,
             "the interface has a film, a neck or a tip %s that cells of size %.2g do not resolve, "
             "so the mesh decides how it bends, parts or merges there; refine with {where: cut, "
             "levels: N, follow: true}",
             place, beside);
    return;
  case CF_DOUBT_LOST_VOLUME:
    snprintf(text, size,
             "by t = %.4g the inner fluid has %s %.2g %% of the lesser fluid's volume, through the "
             "error of the level set's transport; refine the mesh at the interface, or take a "
             "smaller time.step",
             finding[CF_FINDING_TIME], found > 0 ? "lost" : "gained", 100 * fabs(found));
    return;
  case CF_DOUBT_RESTLESS:
    snprintf(text, size,
             "the flow would move the interface, most of all %s, at a Reynolds number of %.2g, so "
             "it is not steady; give the case a 'time' section, or say interface.fixed: true",
             place, found);
    return;
  case CF_DOUBT_LAPLACE_FORM:
    snprintf(text, size,
             "the fluids' viscosities differ, so the Laplace form balances the wrong stress at the "
             "interface; take method.viscous_form symmetric");
    return;
  default:
    snprintf(
        text, size,
        "no frame is steady, since %s %s%s %s, at a Reynolds number of %.2g; "
        "the steady equations leave out how the flow changes, so give the case a 'time' section",
        body, is_alone ? "turns" : "moves against ", is_alone ? "" : other, place, found);
  }
}

static bool doubt_seam(const CfImportedMesh *imported, CfDoubt *doubt) {
  if (!imported || !imported->has_seam) return false;
  doubt->kind = "unfused_mesh";
  snprintf(doubt->message, sizeof doubt->message,
           "cells of the mesh touch at %s and share no nodes, so a wall stands between them; "
           "unless that is meant, fuse the pieces in Gmsh, with Coherence or BooleanFragments",
           cf_point_text(imported->seam).text);
  return true;
}

bool cf_review_doubt(const CfReview *review, const CfDiscretisation *d, int index, CfDoubt *doubt) {
  for (CfDoubtKind kind = 0; kind < CF_DOUBT_KINDS; kind++) {
    const double *finding = review->findings.of[kind];
    const bool is_narrow = kind == CF_DOUBT_GAP || kind == CF_DOUBT_THIN_WALL;
    if (!(finding[CF_FINDING_WEIGHT] > 0) || (is_narrow && !cf_narrow_features_matter(finding)) ||
        (kind == CF_DOUBT_SHORT_STEP && !cf_review_is_crawling(review, d)) || index-- != 0)
      continue;
    doubt->kind = cf_doubt_kind_name(kind);
    word(d, finding, kind, doubt->message, sizeof doubt->message);
    return true;
  }
  return index == 0 && doubt_seam(d->problem->imported, doubt);
}
