/* The blocks of a worksheet file that hold plots. */
#include "worksheet/fields.h"

#include <math.h>

/* The fewest digits that read back as the same double. */
static void
write_number (GString *out, double value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  for (size_t i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strtod (g_ascii_formatd (text, sizeof text, formats[i], value), NULL) == value)
      break;
  g_string_append_printf (out, " %s", text);
}

static void
write_pair (GString *out, const char *key, double first, double second)
{
  g_string_append_printf (out, "%s:", key);
  write_number (out, first);
  write_number (out, second);
  g_string_append_c (out, '\n');
}

void
md_write_plot (GString *out, const MdWorksheet *sheet, const MdPlot *plot)
{
  static const char *const axes[] = { "x", "y", "z" };

  if (plot->graphs->len == 0)
    return;
  g_string_append_printf (out, "\n[plot %zud]\n", plot->dimensions);
  for (guint i = 0; i < plot->graphs->len; i++)
    md_write_polish (out, sheet, "graph", ((const MdGraph *)plot->graphs->pdata[i])->formula);
  for (size_t i = 0; i < MIN (plot->dimensions, G_N_ELEMENTS (axes)); i++)
    write_pair (out, axes[i], plot->ranges[i].low, plot->ranges[i].high);
  if (plot->dimensions == 3)
    write_pair (out, "camera", plot->azimuth, plot->elevation);
}

static bool
read_pair (const char *text, double *first, double *second)
{
  char *middle = NULL;
  char *end = NULL;

  *first = g_ascii_strtod (text, &middle);
  *second = g_ascii_strtod (middle, &end);
  return middle != text && end != middle && *end == '\0' && isfinite (*first) && isfinite (*second);
}

bool
md_read_plot_field (const MdWorksheet *sheet, MdPlot *plot, const char *key, const char *value)
{
  MdRange pair;

  if (strcmp (key, "graph") == 0)
    {
      g_autoptr (MdPolish) formula = md_read_polish (sheet, value, MD_DIALECT_RESULT);

      return formula != NULL && md_plot_add (plot, md_polish_root (formula), NULL);
    }
  if (!read_pair (value, &pair.low, &pair.high))
    return false;
  if (strcmp (key, "camera") == 0)
    {
      plot->azimuth = plot->elevation = 0;
      md_plot_turn (plot, pair.low, pair.high);
    }
  else if (key[0] >= 'x' && key[0] <= 'z' && key[1] == '\0' && md_range_is_usable (pair))
    plot->ranges[key[0] - 'x'] = pair;
  else
    return false;
  return true;
}
