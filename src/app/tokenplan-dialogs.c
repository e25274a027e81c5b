#include "tokenplan-dialogs.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* A native dialog is no widget, so the window keeps it alive under this key. */
#define CHOOSER_KEY "tokenplan-chooser"

static void on_file_response(GtkNativeDialog *dialog, int response, TokenplanFileFunc on_chosen)
{
    GtkWindow *window = gtk_native_dialog_get_transient_for(dialog);
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                                : NULL;
    if (window == NULL)
        return;
    g_object_set_data(G_OBJECT(window), CHOOSER_KEY, NULL);
    on_chosen(window, file);
}

static void show_chooser(GtkWindow *window, GtkFileChooserNative *chooser,
                         TokenplanFileFunc on_chosen)
{
    g_object_set_data_full(G_OBJECT(window), CHOOSER_KEY, chooser, g_object_unref);
    g_signal_connect(chooser, "response", G_CALLBACK(on_file_response), on_chosen);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

/* It has no filter: formats are told from the content, and job shop files have no suffix. */
void tokenplan_choose_file_to_open(GtkWindow *window, TokenplanFileFunc on_chosen)
{
    show_chooser(window,
                 gtk_file_chooser_native_new(_("Open a Net, Table or Benchmark File"), window,
                                             GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL),
                 on_chosen);
}

void tokenplan_choose_file_to_save(GtkWindow *window, GFile *folder, const char *name,
                                   TokenplanFileFunc on_chosen)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        _("Save the Net"), window, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    if (folder != NULL)
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    show_chooser(window, chooser, on_chosen);
}

static void on_unsaved_response(GtkWindow *dialog, const char *response,
                                TokenplanUnsavedFunc on_answer)
{
    GtkWindow *window = gtk_window_get_transient_for(dialog);
    /* The answer may destroy the window, which the dialog would go on pointing to. */
    gtk_window_set_transient_for(dialog, NULL);
    if (window != NULL)
        on_answer(window, g_str_equal(response, "save")      ? TOKENPLAN_UNSAVED_SAVE
                          : g_str_equal(response, "discard") ? TOKENPLAN_UNSAVED_DISCARD
                                                             : TOKENPLAN_UNSAVED_CANCEL);
}

void tokenplan_ask_about_unsaved(GtkWindow *window, const char *title,
                                 TokenplanUnsavedFunc on_answer)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Save Changes?"), NULL));
    adw_message_dialog_format_body(dialog, _("“%s” has changes that are not saved."), title);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"),
                                     "save", _("_Save"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    g_signal_connect(dialog, "response", G_CALLBACK(on_unsaved_response), on_answer);
    gtk_window_present(GTK_WINDOW(dialog));
}

void tokenplan_show_message(GtkWindow *window, const char *heading, const char *body)
{
    /* An id in a message may be megabytes long. */
    const glong most_characters = 2000;
    g_autofree char *shown =
        g_utf8_substring(body, 0, MIN(g_utf8_strlen(body, -1), most_characters));
    GtkWidget *dialog = adw_message_dialog_new(window, heading, shown);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void tokenplan_show_about(GtkWindow *window)
{
    adw_show_about_window(window, "application-name", _("Tokenplan"), "version", TOKENPLAN_VERSION,
                          "license-type", GTK_LICENSE_MIT_X11, "comments",
                          _("Schedules plants that are drawn as timed Petri nets, by the method of "
                            "Maeno, Konishi and "
                            "Imai, “Decomposition of Time Petri Nets for Solving Optimal Firing "
                            "Sequence Problem” (2006)."),
                          NULL);
}
