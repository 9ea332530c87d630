/* The places at which an expression may fail to be smooth. */
#pragma once

#include "core/expr.h"

typedef enum
{
  MD_SITE_POLE,   /* where the argument is 0 */
  MD_SITE_CUT,    /* the same, with a branch cut where it is negative */
  MD_SITE_SWITCH, /* the form changes its formula where the argument is 0 */
  MD_SITE_STAIR,  /* a floor, which steps where the argument is whole */
} MdSiteKind;

typedef struct
{
  MdSiteKind kind;
  MdExpr argument;
  MdExpr form; /* for a switch or a stair */
} MdSite;

typedef struct
{
  size_t count;
  MdSite *items;    /* the inner ones first */
  bool are_partial; /* whether there is a function whose sites are not all known */
} MdSites;

MdSites md_sites (MdExpr u, MdExpr x);

/* Whether u has a switch or a stair, which its derivative does not show. */
bool md_has_steps (MdExpr u, MdExpr x);

/* Whether u is seen to be smooth at a finite point. */
bool md_is_smooth_at (MdExpr u, MdExpr x, MdExpr point);
