#include "tokenplan-input.h"

#include <glib/gi18n.h>

TokenplanInput *tokenplan_input_new(GFile *file)
{
    return tokenplan_input_copy(&(TokenplanInput){file, NULL, TPN_READ_OPTIONS_INIT}, NULL);
}

TokenplanInput *tokenplan_input_new_for_text(const char *name, const char *text)
{
    g_autofree char *escaped = g_uri_escape_string(name, NULL, FALSE);
    g_autofree char *uri = g_strconcat("text:///", escaped, NULL);
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    return tokenplan_input_copy(&(TokenplanInput){file, (char *)text, TPN_READ_OPTIONS_INIT}, NULL);
}

TokenplanInput *tokenplan_input_copy(const TokenplanInput *input, const TpnReadOptions *options)
{
    TokenplanInput *copy = g_new(TokenplanInput, 1);
    *copy = (TokenplanInput){g_object_ref(input->file), g_strdup(input->text),
                             tpn_read_options_copy(options != NULL ? options : &input->options)};
    return copy;
}

void tokenplan_input_free(TokenplanInput *input)
{
    g_object_unref(input->file);
    g_free(input->text);
    tpn_read_options_clear(&input->options);
    g_free(input);
}

char *tokenplan_input_name(const TokenplanInput *input)
{
    g_autofree char *base = g_file_get_basename(input->file);
    return g_filename_display_name(base != NULL ? base : "");
}

TpnSource *tokenplan_input_load(const TokenplanInput *input, GError **error)
{
    g_autofree char *name = tokenplan_input_name(input);
    if (input->text != NULL)
        return tpn_source_new_with(name, input->text, strlen(input->text), &input->options, error);
    if (g_file_peek_path(input->file) != NULL)
        return tpn_source_load_with(g_file_peek_path(input->file), &input->options, error);
    if (!g_file_has_uri_scheme(input->file, "resource")) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("%s: only files on this computer can be opened"), name);
        return NULL;
    }
    g_autoptr(GBytes) bytes = g_file_load_bytes(input->file, NULL, NULL, error);
    return bytes != NULL ? tpn_source_new_with(name, g_bytes_get_data(bytes, NULL),
                                               g_bytes_get_size(bytes), &input->options, error)
                         : NULL;
}
