/* Writing replies as JSON. */
#include "cli/json.h"

static void
append_string (GString *json, const char *text)
{
  g_string_append_c (json, '"');
  for (; *text != '\0'; text++)
    if (*text == '"' || *text == '\\')
      g_string_append_c (g_string_append_c (json, '\\'), *text);
    else if ((guchar)*text < ' ')
      g_string_append_printf (json, "\\u%04x", (unsigned)*text);
    else
      g_string_append_c (json, *text);
  g_string_append_c (json, '"');
}

char *
md_reply_to_json (const MdReply *reply, const MdSession *session)
{
  GString *json = g_string_new (NULL);

  g_string_append_printf (json, "{\"label\":%u,\"status\":\"%s\",", reply->label,
                          md_status_name (reply->status));
  if (reply->status != MD_OK)
    {
      append_string (g_string_append (json, "\"message\":"), reply->message);
      g_string_append_printf (json, ",\"column\":%zu}", reply->column);
      return g_string_free (json, FALSE);
    }
  append_string (g_string_append (json, "\"result\":"), reply->text);
  g_string_append (json, ",\"provisos\":[");
  for (guint i = 0; i < reply->provisos->len; i++)
    {
      g_autofree char *proviso
          = md_print (session, md_polish_root (reply->provisos->pdata[i]), MD_DIALECT_TYPED);

      append_string (g_string_append (json, i > 0 ? "," : ""), proviso);
    }
  g_string_append_printf (json, "],\"check\":\"%s\"}", md_check_name (reply->check));
  return g_string_free (json, FALSE);
}
