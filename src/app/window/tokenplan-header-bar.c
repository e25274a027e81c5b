#include "tokenplan-header-bar.h"

#include "tokenplan-document.h"
#include "tokenplan-examples.h"
#include "tokenplan-recent.h"
#include "tokenplan-solve-button.h"

#include <glib/gi18n.h>

struct _TokenplanHeaderBar {
    AdwBin parent_instance;
    TokenplanDocument *document;
    char *title;
    gboolean has_floor;

    AdwBin *solve_holder;
    GMenu *open_menu;
    GMenu *examples_menu;
};

G_DEFINE_FINAL_TYPE(TokenplanHeaderBar, tokenplan_header_bar, ADW_TYPE_BIN)

enum {
    PROP_DOCUMENT = 1,
    PROP_TITLE,
    PROP_HAS_FLOOR
};

static gboolean is_set(TokenplanHeaderBar *self, GObject *object)
{
    return object != NULL;
}

/* A document has tables from its start, or never. */
static gboolean has_tables(TokenplanHeaderBar *self, TokenplanDocument *document)
{
    return document != NULL && tokenplan_document_content(document)->net->plant != NULL;
}

static char *describe_origin(TokenplanHeaderBar *self, GFile *file)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    if (file != NULL)
        return g_filename_display_basename(g_file_peek_path(file));
    if (g_file_has_uri_scheme(content->input->file, "resource"))
        return g_strdup(_("Example"));
    if (g_file_peek_path(content->input->file) == NULL)
        return g_strdup(_("Not saved yet"));
    g_autofree char *name = tokenplan_input_name(content->input);
    return g_strdup_printf(_("Imported from %s"), name);
}

static char *describe_folder(TokenplanHeaderBar *self, GFile *file)
{
    return file != NULL ? tokenplan_describe_folder(file) : NULL;
}

static char *describe_undo(TokenplanHeaderBar *self, const char *step)
{
    /* Translators: %s is the step, such as "Move". */
    return step != NULL ? g_strdup_printf(_("Undo %s"), step) : g_strdup(_("Undo"));
}

static char *describe_redo(TokenplanHeaderBar *self, const char *step)
{
    return step != NULL ? g_strdup_printf(_("Redo %s"), step) : g_strdup(_("Redo"));
}

/* A template cannot bind an accessible property. */
static void speak_tooltip(GtkWidget *button)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_widget_get_tooltip_text(button), -1);
}

static void tokenplan_header_bar_set_property(GObject *object, guint id, const GValue *value,
                                              GParamSpec *spec)
{
    TokenplanHeaderBar *self = TOKENPLAN_HEADER_BAR(object);
    if (id == PROP_DOCUMENT) {
        g_set_object(&self->document, g_value_get_object(value));
    } else if (id == PROP_TITLE) {
        g_free(self->title);
        self->title = g_value_dup_string(value);
    } else {
        self->has_floor = g_value_get_boolean(value);
    }
}

static void tokenplan_header_bar_get_property(GObject *object, guint id, GValue *value,
                                              GParamSpec *spec)
{
    TokenplanHeaderBar *self = TOKENPLAN_HEADER_BAR(object);
    if (id == PROP_DOCUMENT)
        g_value_set_object(value, self->document);
    else if (id == PROP_TITLE)
        g_value_set_string(value, self->title);
    else
        g_value_set_boolean(value, self->has_floor);
}

static void tokenplan_header_bar_finalize(GObject *object)
{
    TokenplanHeaderBar *self = TOKENPLAN_HEADER_BAR(object);
    g_clear_object(&self->document);
    g_free(self->title);
    G_OBJECT_CLASS(tokenplan_header_bar_parent_class)->finalize(object);
}

static void tokenplan_header_bar_class_init(TokenplanHeaderBarClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->set_property = tokenplan_header_bar_set_property;
    object_class->get_property = tokenplan_header_bar_get_property;
    object_class->finalize = tokenplan_header_bar_finalize;
    g_object_class_install_property(
        object_class, PROP_DOCUMENT,
        g_param_spec_object("document", NULL, NULL, TOKENPLAN_TYPE_DOCUMENT, G_PARAM_READWRITE));
    g_object_class_install_property(
        object_class, PROP_TITLE,
        g_param_spec_string("title", NULL, NULL, NULL, G_PARAM_READWRITE));
    g_object_class_install_property(
        object_class, PROP_HAS_FLOOR,
        g_param_spec_boolean("has-floor", NULL, NULL, FALSE, G_PARAM_READWRITE));
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-header-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanHeaderBar, solve_holder);
    gtk_widget_class_bind_template_child(widget_class, TokenplanHeaderBar, open_menu);
    gtk_widget_class_bind_template_child(widget_class, TokenplanHeaderBar, examples_menu);
    gtk_widget_class_bind_template_callback(widget_class, is_set);
    gtk_widget_class_bind_template_callback(widget_class, has_tables);
    gtk_widget_class_bind_template_callback(widget_class, describe_origin);
    gtk_widget_class_bind_template_callback(widget_class, describe_folder);
    gtk_widget_class_bind_template_callback(widget_class, describe_undo);
    gtk_widget_class_bind_template_callback(widget_class, describe_redo);
    gtk_widget_class_bind_template_callback(widget_class, speak_tooltip);
}

static void tokenplan_header_bar_init(TokenplanHeaderBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const TokenplanExample *example = tokenplan_examples; example->name != NULL; example++) {
        g_autofree char *action = g_strconcat("win.open-example::", example->name, NULL);
        g_menu_append(self->examples_menu, _(example->title), action);
    }
    g_menu_append_section(self->open_menu, _("Recent Files"), tokenplan_recent_menu());
    adw_bin_set_child(self->solve_holder, tokenplan_solve_button_new());
}
