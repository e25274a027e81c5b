#include "tokenplan-dialogs.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* A native dialog is no widget, so the window keeps it alive under this key. */
#define CHOOSER_KEY "tokenplan-chooser"
#define DATA_KEY "tokenplan-data"
#define ASKING_KEY "tokenplan-asking"
/* An id in a message may be megabytes long. */
#define MAX_MESSAGE_CHARACTERS 2000

static void on_file_response(GtkNativeDialog *dialog, int response, TokenplanFileFunc on_chosen)
{
    GtkWindow *window = gtk_native_dialog_get_transient_for(dialog);
    gpointer data = g_object_get_data(G_OBJECT(dialog), DATA_KEY);
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                                : NULL;
    if (window == NULL)
        return;
    g_object_set_data(G_OBJECT(window), CHOOSER_KEY, NULL);
    on_chosen(window, file, data);
}

static void show_chooser(GtkWindow *window, GtkFileChooserNative *chooser, GFile *folder,
                         TokenplanFileFunc on_chosen)
{
    if (folder != NULL)
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    g_object_set_data_full(G_OBJECT(window), CHOOSER_KEY, chooser, g_object_unref);
    g_signal_connect(chooser, "response", G_CALLBACK(on_file_response), on_chosen);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

/* It has no filter: formats are told from the content, and job shop files have no suffix. */
void tokenplan_choose_file_to_open(GtkWindow *window, const char *title, GFile *folder,
                                   TokenplanFileFunc on_chosen)
{
    show_chooser(
        window,
        gtk_file_chooser_native_new(title, window, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL),
        folder, on_chosen);
}

void tokenplan_choose_folder(GtkWindow *window, const char *title, GFile *folder,
                             TokenplanFileFunc on_chosen)
{
    show_chooser(window,
                 gtk_file_chooser_native_new(title, window, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                             NULL, NULL),
                 folder, on_chosen);
}

void tokenplan_choose_file_to_save(GtkWindow *window, const char *title, GFile *folder,
                                   const char *name, TokenplanFileFunc on_chosen, gpointer data)
{
    GtkFileChooserNative *chooser =
        gtk_file_chooser_native_new(title, window, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    g_object_set_data(G_OBJECT(chooser), DATA_KEY, data);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    show_chooser(window, chooser, folder, on_chosen);
}

static AdwMessageDialog *new_message(GtkWindow *window, const char *heading, const char *body)
{
    g_autofree char *shown =
        g_utf8_substring(body, 0, MIN(g_utf8_strlen(body, -1), MAX_MESSAGE_CHARACTERS));
    return ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, heading, shown));
}

static void on_response(GtkWindow *dialog, const char *response, TokenplanAnswerFunc on_answer)
{
    GtkWindow *window = gtk_window_get_transient_for(dialog);
    /* The answer may destroy the window, which the dialog would go on pointing to. */
    gtk_window_set_transient_for(dialog, NULL);
    if (window != NULL)
        on_answer(window, g_str_equal(response, "save")      ? TOKENPLAN_ANSWER_SAVE
                          : g_str_equal(response, "discard") ? TOKENPLAN_ANSWER_DISCARD
                                                             : TOKENPLAN_ANSWER_CANCEL);
}

static void add_response(AdwMessageDialog *dialog, const char *id, const char *label,
                         AdwResponseAppearance appearance)
{
    if (label == NULL)
        return;
    adw_message_dialog_add_response(dialog, id, label);
    adw_message_dialog_set_response_appearance(dialog, id, appearance);
}

void tokenplan_ask(GtkWindow *window, const TokenplanQuestion *question,
                   TokenplanAnswerFunc on_answer)
{
    AdwMessageDialog *dialog = new_message(window, question->heading, question->body);
    add_response(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    add_response(dialog, "discard", question->discard, ADW_RESPONSE_DESTRUCTIVE);
    add_response(dialog, "save", question->save, ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, question->save != NULL ? "save" : "cancel");
    g_signal_connect(dialog, "response", G_CALLBACK(on_response), on_answer);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_abandon_answer(GtkWindow *window, TokenplanAnswer answer)
{
    g_object_set_data(G_OBJECT(window), ASKING_KEY, NULL);
    if (answer == TOKENPLAN_ANSWER_DISCARD)
        gtk_window_destroy(window);
}

void tokenplan_ask_to_abandon(GtkWindow *window, const char *heading, const char *body)
{
    if (g_object_get_data(G_OBJECT(window), ASKING_KEY) != NULL)
        return;
    g_object_set_data(G_OBJECT(window), ASKING_KEY, window);
    tokenplan_ask(window, &(TokenplanQuestion){heading, body, _("_Discard")}, on_abandon_answer);
}

void tokenplan_show_message(GtkWindow *window, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = new_message(window, heading, body);
    add_response(dialog, "close", _("_Close"), ADW_RESPONSE_DEFAULT);
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void tokenplan_show_about(GtkWindow *window)
{
    const char *authors[] = {"Maeno", "Konishi", "Imai", NULL};
    AdwAboutWindow *about = g_object_new(
        ADW_TYPE_ABOUT_WINDOW, "transient-for", window, "application-name", _("Tokenplan"),
        "application-icon", TOKENPLAN_APP_ID, "version", TOKENPLAN_VERSION, "developer-name",
        _("The Tokenplan developers"), "license-type", GTK_LICENSE_MIT_X11, "comments",
        _("Schedules plants that are drawn as timed Petri nets, by the method of Maeno, Konishi "
          "and Imai, “Decomposition of Time Petri Nets for Solving Optimal Firing Sequence "
          "Problem” (2006)."),
        "translator-credits",
        /* Translators: say who or what made the translation. */
        _("translator-credits"), NULL);
    adw_about_window_add_credit_section(about, _("Decomposition method (2006) by"), authors);
    gtk_window_present(GTK_WINDOW(about));
}
