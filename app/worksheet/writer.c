/* Writing a worksheet: blocks of "key: value" lines, in a fixed order, so that files diff well. */
#include "worksheet/format.h"

static void
write_text (GString *out, const char *key, const char *text)
{
  g_auto (GStrv) lines = g_strsplit_set (text, "\r\n", -1);

  g_string_append_printf (out, "%s:", key);
  for (size_t i = 0; lines[i] != NULL; i++)
    {
      g_string_append (out, i == 0 ? " " : "\n| ");
      g_string_append (out, lines[i]);
    }
  g_string_append_c (out, '\n');
}

static void
write_polish (GString *out, const MdWorksheet *sheet, const char *key, const MdPolish *polish)
{
  g_autofree char *text
      = polish != NULL ? md_print (sheet->session, md_polish_root (polish), MD_DIALECT_RESULT)
                       : NULL;

  if (text != NULL)
    write_text (out, key, text);
}

static void
write_entry (GString *out, const MdWorksheet *sheet, const MdEntry *entry)
{
  const MdReply *outcome = entry->outcome;

  g_string_append_printf (out, "\n[entry %u]\n", entry->label);
  write_text (out, "input", entry->input);
  if (outcome == NULL)
    return;
  if (outcome->status != MD_OK)
    write_text (out, md_status_name (outcome->status), outcome->message);
  write_polish (out, sheet, "result", outcome->result);
  write_polish (out, sheet, "decimal", outcome->decimal);
  for (guint i = 0; i < outcome->provisos->len; i++)
    write_polish (out, sheet, "proviso", outcome->provisos->pdata[i]);
  if (outcome->check != MD_CHECK_NONE)
    write_text (out, "check", md_check_name (outcome->check));
}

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

static void
write_plot (GString *out, const MdWorksheet *sheet, const MdPlot *plot)
{
  static const char *const axes[] = { "x", "y", "z" };

  if (plot->graphs->len == 0)
    return;
  g_string_append_printf (out, "\n[plot %zud]\n", plot->dimensions);
  for (guint i = 0; i < plot->graphs->len; i++)
    write_polish (out, sheet, "graph", ((const MdGraph *)plot->graphs->pdata[i])->formula);
  for (size_t i = 0; i < MIN (plot->dimensions, G_N_ELEMENTS (axes)); i++)
    write_pair (out, axes[i], plot->ranges[i].low, plot->ranges[i].high);
  if (plot->dimensions == 3)
    write_pair (out, "camera", plot->azimuth, plot->elevation);
}

GBytes *
md_worksheet_write (const MdWorksheet *sheet)
{
  GString *out = g_string_new (MD_FORMAT_HEADER " " G_STRINGIFY (MD_FORMAT_VERSION) "\n");
  g_auto (GStrv) definitions = md_session_definitions (sheet->session);

  if (definitions[0] != NULL)
    g_string_append (out, "\n[definitions]\n");
  for (size_t i = 0; definitions[i] != NULL; i++)
    write_text (out, "define", definitions[i]);
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (sheet->entries)); i++)
    {
      g_autoptr (MdEntry) entry = g_list_model_get_item (G_LIST_MODEL (sheet->entries), i);

      write_entry (out, sheet, entry);
    }
  write_plot (out, sheet, sheet->plane);
  write_plot (out, sheet, sheet->space);
  if (sheet->fraction != NULL)
    g_string_append (out, "\n[fraction]\n");
  write_polish (out, sheet, "value", sheet->fraction);
  g_string_append (out, "\n[end]\n");
  return g_string_free_to_bytes (out);
}
