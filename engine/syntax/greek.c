/* The Greek alphabet by name, so that linear output can stay in ASCII. */
#include "syntax/greek.h"

#include <string.h>

#define SMALL_ALPHA 0x3B1
#define CAPITAL_ALPHA 0x391

/* In Unicode's order, where the final sigma has a place of its own. Capital pi and phi differ from
 * the constants by more than their case, which built-in names ignore. */
static const char *const names[][2] = {
  { "alpha", "Alpha" }, { "beta", "Beta" },       { "gamma", "Gamma" },
  { "delta", "Delta" }, { "epsilon", "Epsilon" }, { "zeta", "Zeta" },
  { "eta", "Eta" },     { "theta", "Theta" },     { "iota", "Iota" },
  { "kappa", "Kappa" }, { "lambda", "Lambda" },   { "mu", "Mu" },
  { "nu", "Nu" },       { "xi", "Xi" },           { "omicron", "Omicron" },
  { "pi", "Pi_" },      { "rho", "Rho" },         { "varsigma", "Sigma_" },
  { "sigma", "Sigma" }, { "tau", "Tau" },         { "upsilon", "Upsilon" },
  { "phi", "Phi_" },    { "chi", "Chi" },         { "psi", "Psi" },
  { "omega", "Omega" },
};

const char *
md_greek_name (gunichar letter)
{
  gunichar plain = letter;

  /* The micro and ohm signs, and the variant and mathematical forms. */
  if (letter >= 0x80 && g_unichar_fully_decompose (letter, TRUE, &plain, 1) != 1)
    return NULL;
  if (plain >= SMALL_ALPHA && plain < SMALL_ALPHA + G_N_ELEMENTS (names))
    return names[plain - SMALL_ALPHA][0];
  if (plain >= CAPITAL_ALPHA && plain < CAPITAL_ALPHA + G_N_ELEMENTS (names))
    return names[plain - CAPITAL_ALPHA][1];
  return NULL;
}

gunichar
md_greek_letter (const char *name)
{
  for (gunichar i = 0; i < G_N_ELEMENTS (names); i++)
    {
      if (strcmp (name, names[i][0]) == 0)
        return SMALL_ALPHA + i;
      if (strcmp (name, names[i][1]) == 0 && g_unichar_isdefined (CAPITAL_ALPHA + i))
        return CAPITAL_ALPHA + i;
    }
  return 0;
}
