/* Scopes in resolved expressions. */
#include "numeric/binding.h"

#include <string.h>

bool
md_token_calls (const MdToken *token, const char *name)
{
  return md_token_kind (token) <= MD_CALL && strcmp (md_token_text (token), name) == 0;
}

static bool
has_definitions (const MdToken *resolved)
{
  return md_token_kind (resolved) == MD_VECTOR && md_token_arity (resolved) > 1
         && md_token_kind (md_token_first (resolved)) == MD_DEFINE;
}

const MdToken *
md_program_body (const MdToken *resolved)
{
  return has_definitions (resolved) ? md_token_operand (resolved, md_token_arity (resolved) - 1)
                                    : resolved;
}

const MdToken *
md_definition_in (const MdToken *resolved, const char *name)
{
  if (has_definitions (resolved))
    MD_EACH_OPERAND (definition, i, resolved)
      if (md_token_kind (definition) == MD_DEFINE && md_token_arity (definition) == 2
          && md_token_calls (md_token_first (definition), name))
        return definition;
  return NULL;
}

const char *
md_loop_variable (const MdToken *token)
{
  bool is_loop = md_token_calls (token, "sum") || md_token_calls (token, "product")
                 || md_token_calls (token, "iterate");

  return is_loop && md_token_arity (token) == 4
                 && md_token_kind (md_token_operand (token, 1)) == MD_NAME
             ? md_token_text (md_token_operand (token, 1))
             : NULL;
}

/* Whether the name occurs in `token` outside all loops over it. */
static bool
is_free (const MdToken *token, const char *name)
{
  bool is_bound = g_strcmp0 (md_loop_variable (token), name) == 0;

  if (md_token_kind (token) == MD_NAME)
    return strcmp (md_token_text (token), name) == 0;
  MD_EACH_OPERAND (operand, i, token)
    if ((!is_bound || i > 1) && is_free (operand, name))
      return true;
  return false;
}

static bool
calls_any (const MdToken *token)
{
  for (const MdToken *end = md_token_skip (token); token != end; token = md_token_first (token))
    if (md_token_kind (token) == MD_CALL)
      return true;
  return false;
}

static bool
is_free_in_definitions (const MdToken *resolved, const char *name)
{
  MD_EACH_OPERAND (definition, i, resolved)
    if (md_token_kind (definition) == MD_DEFINE && is_free (definition, name)
        && !is_free (md_token_first (definition), name))
      return true;
  return false;
}

GStrv
md_program_variables (const MdToken *resolved, const MdToken *token)
{
  g_auto (GStrv) names = md_variables (resolved);
  g_autoptr (GStrvBuilder) free_names = g_strv_builder_new ();
  bool calls = has_definitions (resolved) && calls_any (token);

  for (size_t i = 0; names[i] != NULL; i++)
    if (is_free (token, names[i]) || (calls && is_free_in_definitions (resolved, names[i])))
      g_strv_builder_add (free_names, names[i]);
  return g_strv_builder_end (free_names);
}
