/* The settings. Each is kept in the store as a definition of its name. */
#include "language/settings.h"

#include "algebra/apply.h"
#include "core/number.h"
#include "core/symbol.h"
#include "language/definitions.h"
#include "language/environment.h"
#include "language/evaluate.h"
#include "numeric/decimal.h"

struct MdSetting
{
  const char *name;
  MdExpr (*fallback) (void);
  /* The value to store, from what was typed. */
  MdExpr (*read) (MdExpr typed, const MdScope *scope);
};

static MdExpr
default_digits (void)
{
  return MD_SMALL (10);
}

static MdExpr
read_digits (MdExpr typed, const MdScope *scope)
{
  return md_integer (
      md_require_count ("PrecisionDigits", md_evaluate_fully (typed, scope), 1, MD_MOST_DIGITS));
}

static MdExpr
default_order (void)
{
  return md_vector (MD_ARGS (md_symbol ("x"), md_symbol ("y"), md_symbol ("z")));
}

static MdExpr
read_order (MdExpr typed, G_GNUC_UNUSED const MdScope *scope)
{
  if (!md_is_vector (typed))
    md_fail (MD_ERROR, _ ("VariableOrder is a vector of variables, such as [x, y, z]"));
  for (size_t i = 0; i < typed->count; i++)
    md_require_variable ("VariableOrder", md_arg (typed, i));
  return typed;
}

enum
{
  PRECISION_DIGITS,
  VARIABLE_ORDER
};

static const MdSetting settings[] = {
  [PRECISION_DIGITS] = { "PrecisionDigits", default_digits, read_digits },
  [VARIABLE_ORDER] = { "VariableOrder", default_order, read_order },
};

const MdSetting *
md_setting_named (MdExpr name)
{
  for (size_t i = 0; i < G_N_ELEMENTS (settings); i++)
    if (g_ascii_strcasecmp (md_name (name), settings[i].name) == 0)
      return &settings[i];
  return NULL;
}

/* A file may have been edited, so what is stored is read again. */
MdExpr
md_setting_value (const MdSetting *setting)
{
  MdExpr stored = md_written_definition (md_symbol (setting->name));

  return stored != NULL ? setting->read (stored, NULL) : setting->fallback ();
}

MdExpr
md_change_setting (const MdSetting *setting, MdExpr typed, const MdScope *scope)
{
  MdExpr value = typed != NULL ? setting->read (typed, scope) : setting->fallback ();
  MdExpr statement = md_raw (&md_define_function, MD_ARGS (md_symbol (setting->name), value));

  md_record_definition (setting->name, typed != NULL ? statement : NULL, NULL, (MdList){ 0 }, true);
  return statement;
}

void
md_apply_settings (void)
{
  md_rank_variables (md_args (md_setting_value (&settings[VARIABLE_ORDER])));
}

long
md_precision_digits (void)
{
  return md_small_value (md_setting_value (&settings[PRECISION_DIGITS]));
}
