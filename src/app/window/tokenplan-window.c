#include "tokenplan-window.h"

#include "tokenplan-creator.h"
#include "tokenplan-file-suggestions.h"
#include "tokenplan-file-watcher.h"
#include "tokenplan-header-bar.h"
#include "tokenplan-menu-focus.h"
#include "tokenplan-opener.h"
#include "tokenplan-recent.h"
#include "tokenplan-recovery.h"
#include "tokenplan-saver.h"
#include "tokenplan-welcome.h"
#include "tokenplan-window-state.h"
#include "tpn-save.h"

#include <glib/gi18n.h>

struct _TokenplanWindow {
    AdwApplicationWindow parent_instance;
    TokenplanWorkspace *workspace;
    const TokenplanActionArea *const *areas;

    TokenplanOpener *opener;
    TokenplanCreator *creator;
    TokenplanSaver *saver;
    TokenplanRecovery *recovery;
    GtkWidget *top_bars;
    TokenplanHeaderBar *header_bar;
    TokenplanBanner *entities_banner;
    GtkProgressBar *progress;
    AdwToastOverlay *toasts;
};

G_DEFINE_FINAL_TYPE(TokenplanWindow, tokenplan_window, ADW_TYPE_APPLICATION_WINDOW)

enum {
    PROP_DOCUMENT = 1
};

TokenplanWindow *tokenplan_window_new(GtkApplication *application)
{
    return g_object_new(TOKENPLAN_TYPE_WINDOW, "application", application, NULL);
}

TokenplanWorkspace *tokenplan_window_get_workspace(TokenplanWindow *self)
{
    return self->workspace;
}

TokenplanDocument *tokenplan_window_document(TokenplanWindow *self)
{
    return self->workspace != NULL ? tokenplan_workspace_get_document(self->workspace) : NULL;
}

const TokenplanContent *tokenplan_window_content(TokenplanWindow *self)
{
    return self->workspace != NULL ? tokenplan_document_content(tokenplan_window_document(self))
                                   : NULL;
}

void tokenplan_window_toast(TokenplanWindow *self, const char *text, const char *button,
                            const char *action)
{
    const guint seconds_to_decide = 10;
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    if (button != NULL) {
        adw_toast_set_button_label(toast, button);
        adw_toast_set_detailed_action_name(toast, action);
        adw_toast_set_timeout(toast, seconds_to_decide);
    }
    if (self->workspace != NULL)
        g_signal_connect_object(self->workspace, "destroy", G_CALLBACK(adw_toast_dismiss), toast,
                                G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

void tokenplan_window_choose_export(TokenplanWindow *self, const char *title, const char *suffix,
                                    TokenplanFileFunc on_chosen, gpointer data)
{
    tokenplan_choose_file_for(GTK_WINDOW(self), tokenplan_window_content(self), title, suffix,
                              on_chosen, data);
}

void tokenplan_window_set_areas(TokenplanWindow *self, const TokenplanActionArea *const *areas)
{
    self->areas = areas;
    for (const TokenplanActionArea *const *area = areas; *area != NULL; area++)
        (*area)->add(self);
    tokenplan_window_update_actions(self);
}

void tokenplan_window_update_actions(TokenplanWindow *self)
{
    for (const TokenplanActionArea *const *area = self->areas; *area != NULL; area++)
        (*area)->update(self);
}

static void follow_document(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    g_autofree char *title =
        g_strdup_printf("%s%s", content->is_modified ? "• " : "", content->net->name);
    gtk_window_set_title(GTK_WINDOW(self), title);
    tokenplan_window_update_actions(self);
    if (content->net->entities->len > 0)
        gtk_widget_set_visible(GTK_WIDGET(self->entities_banner), FALSE);
}

static void let_go_of_document(TokenplanWindow *self)
{
    if (self->workspace != NULL)
        g_signal_handlers_disconnect_by_data(tokenplan_window_document(self), self);
    self->workspace = NULL;
}

void tokenplan_window_set_document(TokenplanWindow *self, TokenplanDocument *document)
{
    let_go_of_document(self);
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->entities_banner), FALSE);
    self->workspace = tokenplan_workspace_new(document);
    for (const TokenplanActionArea *const *area = self->areas; *area != NULL; area++)
        (*area)->reset(self);
    adw_toast_overlay_set_child(self->toasts, GTK_WIDGET(self->workspace));
    gtk_widget_grab_focus(GTK_WIDGET(self->workspace));
    g_signal_connect_swapped(document, "changed", G_CALLBACK(follow_document), self);
    g_signal_connect_swapped(document, "schedule-changed",
                             G_CALLBACK(tokenplan_window_update_actions), self);
    follow_document(self);
    g_object_notify(G_OBJECT(self), "document");
}

/* Also tells the user what there is to know about it. */
static void replace_document(TokenplanWindow *self, TokenplanDocument *document)
{
    tokenplan_window_set_document(self, document);
    const TokenplanContent *content = tokenplan_window_content(self);
    tokenplan_recent_add(content->file != NULL ? content->file : content->input->file);
    if (content->is_imported && content->net->entities->len == 0 &&
        content->net->transitions->len > 1)
        tokenplan_banner_show(
            self->entities_banner,
            _("This net does not say which job or vehicle each transition belongs to."),
            _("Detect _Entities"), "win.assign-entities", NULL);
    guint count = content->warnings->len;
    g_autofree char *text = g_strdup_printf(
        ngettext("Opened with %u warning", "Opened with %u warnings", count), count);
    if (count > 0)
        tokenplan_window_toast(self, text, _("_Details"), "win.show-warnings");
    else if (content->summary != NULL && g_file_is_native(content->input->file))
        tokenplan_window_toast(self, content->summary, NULL, NULL);
}

void tokenplan_window_open(TokenplanWindow *self, GFile *file)
{
    g_autoptr(TokenplanInput) input = tokenplan_input_new(file);
    tokenplan_opener_open(self->opener, input);
}

static gboolean is_vacant(TokenplanWindow *self)
{
    return self->workspace == NULL && !tokenplan_opener_is_busy(self->opener);
}

static gboolean shows_file(TokenplanWindow *self, const char *path)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    GFile *own = content != NULL ? content->file : tokenplan_opener_get_file(self->opener);
    return path != NULL && own != NULL && g_file_peek_path(own) != NULL &&
           tpn_is_same_file(g_file_peek_path(own), path);
}

TokenplanWindow *tokenplan_window_find(GtkApplication *application, GFile *file)
{
    for (GList *item = gtk_application_get_windows(application); item != NULL; item = item->next)
        if (TOKENPLAN_IS_WINDOW(item->data) && shows_file(item->data, g_file_peek_path(file)))
            return item->data;
    return NULL;
}

TokenplanWindow *tokenplan_window_open_aside(GtkApplication *application, GFile *file)
{
    TokenplanWindow *window = tokenplan_window_find(application, file);
    if (window == NULL) {
        gpointer active = gtk_application_get_active_window(application);
        window = TOKENPLAN_IS_WINDOW(active) && is_vacant(active)
                     ? active
                     : tokenplan_window_new(application);
        tokenplan_window_open(window, file);
    }
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

/* Two windows on one file would overwrite each other's work. */
static void open_chosen(TokenplanWindow *self, GFile *file)
{
    TokenplanWindow *other =
        tokenplan_window_find(gtk_window_get_application(GTK_WINDOW(self)), file);
    if (other != NULL && other != self)
        gtk_window_present(GTK_WINDOW(other));
    else
        tokenplan_window_open(self, file);
}

/* A drop never replaces a document. */
static gboolean on_drop(TokenplanWindow *self, const GValue *value)
{
    for (GSList *item = g_value_get_boxed(value); item != NULL; item = item->next) {
        GFile *file = item->data;
        if (is_vacant(self))
            open_chosen(self, file);
        else
            tokenplan_window_open_aside(gtk_window_get_application(GTK_WINDOW(self)), file);
    }
    return TRUE;
}

static void open_blank(TokenplanWindow *self, TokenplanDocument *document)
{
    tokenplan_opener_stop(self->opener);
    tokenplan_saver_ask_to_replace(self->saver, document);
}

static TokenplanWindow *present_another(TokenplanWindow *self)
{
    TokenplanWindow *window = tokenplan_window_new(gtk_window_get_application(GTK_WINDOW(self)));
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static gboolean has_unsaved_work(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    return content != NULL && (content->is_modified || content->is_solving);
}

/* Asking about unsaved work would let Cancel lose what was just built, so that gets a new window.
 */
static TokenplanWindow *window_for_built(TokenplanWindow *self)
{
    return has_unsaved_work(self) ? present_another(self) : self;
}

static void open_floor(TokenplanWindow *self, TokenplanDocument *document)
{
    tokenplan_saver_ask_to_replace(window_for_built(self)->saver, document);
}

void tokenplan_window_offer_draft(TokenplanWindow *self)
{
    tokenplan_recovery_offer(self->recovery);
}

/* A draft of the file that the window shows takes its place, unless that has changes of its own. */
static void recover_draft(TokenplanWindow *self, TokenplanDraft *draft)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    gboolean has_room = is_vacant(self) || (content != NULL && !has_unsaved_work(self) &&
                                            tokenplan_draft_is_of(draft, content->input->file));
    tokenplan_opener_recover((has_room ? self : present_another(self))->opener, draft);
}

static void show_progress(TokenplanWindow *self)
{
    double share = 0;
    g_object_get(self->opener, "progress", &share, NULL);
    if (share < 1)
        gtk_progress_bar_set_fraction(self->progress, share);
    else
        gtk_progress_bar_pulse(self->progress);
}

static void follow_floor(TokenplanWindow *self, const char *action, gboolean enabled)
{
    g_object_set(self->header_bar, "has-floor", enabled, NULL);
}

static void follow_presenting(TokenplanWindow *self, const char *action, GVariant *state)
{
    gtk_widget_set_visible(self->top_bars, !g_variant_get_boolean(state));
}

static GtkWidget *find_focus_home(GtkWindow *window)
{
    return GTK_WIDGET(TOKENPLAN_WINDOW(window)->workspace);
}

static gboolean tokenplan_window_close_request(GtkWindow *window)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    tokenplan_window_state_remember(GTK_APPLICATION_WINDOW(window));
    return !tokenplan_creator_close_dialog(self->creator) ||
           tokenplan_saver_hold_close(self->saver) ||
           GTK_WINDOW_CLASS(tokenplan_window_parent_class)->close_request(window);
}

static void tokenplan_window_get_property(GObject *object, guint id, GValue *value,
                                          GParamSpec *spec)
{
    g_value_set_object(value, tokenplan_window_document(TOKENPLAN_WINDOW(object)));
}

static void tokenplan_window_dispose(GObject *object)
{
    let_go_of_document(TOKENPLAN_WINDOW(object));
    G_OBJECT_CLASS(tokenplan_window_parent_class)->dispose(object);
}

static void tokenplan_window_class_init(TokenplanWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->get_property = tokenplan_window_get_property;
    G_OBJECT_CLASS(class)->dispose = tokenplan_window_dispose;
    GTK_WINDOW_CLASS(class)->close_request = tokenplan_window_close_request;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_DOCUMENT,
        g_param_spec_object("document", NULL, NULL, TOKENPLAN_TYPE_DOCUMENT, G_PARAM_READABLE));
    g_type_ensure(TOKENPLAN_TYPE_BANNER);
    g_type_ensure(TOKENPLAN_TYPE_CREATOR);
    g_type_ensure(TOKENPLAN_TYPE_FILE_WATCHER);
    g_type_ensure(TOKENPLAN_TYPE_HEADER_BAR);
    g_type_ensure(TOKENPLAN_TYPE_OPENER);
    g_type_ensure(TOKENPLAN_TYPE_RECOVERY);
    g_type_ensure(TOKENPLAN_TYPE_SAVER);
    g_type_ensure(TOKENPLAN_TYPE_WELCOME);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-window.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, opener);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, creator);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, saver);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, recovery);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, top_bars);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, header_bar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, entities_banner);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, progress);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, toasts);
    gtk_widget_class_bind_template_callback(widget_class, follow_floor);
    gtk_widget_class_bind_template_callback(widget_class, follow_presenting);
    gtk_widget_class_bind_template_callback(widget_class, tokenplan_file_watcher_restart);
    gtk_widget_class_bind_template_callback(widget_class, replace_document);
    gtk_widget_class_bind_template_callback(widget_class, open_chosen);
    gtk_widget_class_bind_template_callback(widget_class, tokenplan_saver_ask_to_replace);
    gtk_widget_class_bind_template_callback(widget_class, show_progress);
    gtk_widget_class_bind_template_callback(widget_class, open_blank);
    gtk_widget_class_bind_template_callback(widget_class, open_floor);
    gtk_widget_class_bind_template_callback(widget_class, tokenplan_window_open);
    gtk_widget_class_bind_template_callback(widget_class, recover_draft);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_v, GDK_CONTROL_MASK,
                                        "win.paste-table", NULL);
}

static void tokenplan_window_init(TokenplanWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tokenplan_return_focus_after_menus(GTK_WINDOW(self), find_focus_home);
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self->toasts), GTK_EVENT_CONTROLLER(target));
}
