#include "tokenplan-file-suggestions.h"

#include "tokenplan-portal.h"
#include "tokenplan-recent.h"

GFile *tokenplan_suggest_folder(const TokenplanContent *content)
{
    GFile *origin = content == NULL         ? NULL
                    : content->file != NULL ? content->file
                                            : content->input->file;
    if (origin != NULL && g_file_peek_path(origin) != NULL)
        return tokenplan_folder_for_user(origin);
    g_autoptr(GFile) recent = g_list_model_get_item(tokenplan_recent_files(), 0);
    return recent != NULL ? tokenplan_folder_for_user(recent) : NULL;
}

static char *suggest_stem(const TokenplanContent *content)
{
    if (content->file == NULL && g_file_has_uri_scheme(content->input->file, "text"))
        return g_strdelimit(g_strdup(content->net->name), "/", '-');
    g_autofree char *base =
        g_file_get_basename(content->file != NULL ? content->file : content->input->file);
    g_autofree char *shown = g_filename_display_name(base);
    return tpn_file_stem(shown);
}

void tokenplan_choose_file_for(GtkWindow *window, const TokenplanContent *content,
                               const char *title, const char *suffix, TokenplanFileFunc on_chosen,
                               gpointer data)
{
    g_autoptr(GFile) folder = tokenplan_suggest_folder(content);
    g_autofree char *stem = suggest_stem(content);
    g_autofree char *name = g_strconcat(stem, suffix, NULL);
    tokenplan_choose_file_to_save(window, title, folder, name, on_chosen, data);
}
