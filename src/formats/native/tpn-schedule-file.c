#include "tpn-schedule-file.h"

#include "tpn-features.h"
#include "tpn-sleeping-keys.h"

#include <glib/gi18n.h>

#define FORMAT "tokenplan-schedule"
#define VERSION 1
/* Each costs a search for its line. */
#define MAX_UNREAD 100

static const TpnJsonKind schedule_kind = {
    N_("schedule"),
    {"format", "version", "name", "status", "objective", "value", "bound", "method", "seed",
     "seconds", "repaired", "reason", "note", "out_of_date", "firings"},
};
/* For a net of version 1, "end" is an unknown key. */
static const TpnJsonKind first_firing_kind = {N_("firing"), {"transition", "start"}};
static const TpnJsonKind firing_kind = {N_("firing"), {"transition", "start", "end"}};
static const char *const new_firing_keys[] = {"end", NULL};

static void read_firing(TpnJsonObject *object, gpointer schedule)
{
    tpn_json_require(object, "transition");
    tpn_json_require(object, "start");
    const char *transition = tpn_json_string(object, "transition");
    /* A negative start is well-formed; it is the checker that objects to it. */
    gint64 start = tpn_json_whole(object, "start", -TPN_MAX_START, TPN_MAX_START, 0);
    gint64 end = tpn_json_whole(object, "end", -G_MAXINT64, G_MAXINT64, TPN_UNSET);
    if (object->reader->error != NULL)
        return;
    TpnFiring *firing = tpn_schedule_add_firing(schedule, transition, start);
    firing->end = end;
    firing->extra = tpn_sleeping_keys_take(object, new_firing_keys);
}

/* Never NULL; the reader says whether it failed. */
static TpnSchedule *read_schedule(TpnJsonReader *reader, TpnJsonSpan span)
{
    g_auto(TpnJsonObject) object;
    tpn_json_object_open(&object, reader, &schedule_kind, span);
    tpn_json_check_format(&object, FORMAT, VERSION);
    TpnSchedule *schedule = tpn_schedule_new(
        tpn_json_choice(&object, "status", tpn_status_names, TPN_STATUS_FEASIBLE),
        tpn_json_choice(&object, "objective", tpn_objective_names, TPN_OBJECTIVE_OF_NET));
    schedule->name = g_strdup(tpn_json_string(&object, "name"));
    schedule->value = tpn_json_whole(&object, "value", -G_MAXINT64, G_MAXINT64, TPN_UNSET);
    schedule->bound = tpn_json_whole(&object, "bound", -G_MAXINT64, G_MAXINT64, TPN_UNSET);
    schedule->method = g_strdup(tpn_json_string(&object, "method"));
    schedule->seed = tpn_json_whole(&object, "seed", -G_MAXINT64, G_MAXINT64, TPN_UNSET);
    schedule->seconds = tpn_json_real(&object, "seconds", -1);
    schedule->repaired = tpn_json_boolean(&object, "repaired");
    schedule->is_out_of_date = tpn_json_boolean(&object, "out_of_date");
    schedule->reason = g_strdup(tpn_json_string(&object, "reason"));
    schedule->note = g_strdup(tpn_json_string(&object, "note"));
    schedule->extra = tpn_json_take_extra(&object);

    if (tpn_schedule_has_plan(schedule))
        tpn_json_require(&object, "firings");
    tpn_json_read_list(&object, "firings", reader->version < 2 ? &first_firing_kind : &firing_kind,
                       read_firing, schedule);
    return schedule;
}

TpnSchedule *tpn_schedule_file_read(TpnSource *source, const TpnNet *net, GError **error)
{
    g_auto(TpnJsonReader) reader;
    tpn_json_reader_init(&reader, source, NULL);
    reader.version = net == NULL || tpn_net_states_ends(net) ? 2 : 1;
    g_autoptr(TpnSchedule) schedule = read_schedule(&reader, reader.root);
    return tpn_json_reader_finish(&reader, error) ? g_steal_pointer(&schedule) : NULL;
}

static gboolean is_name_key(TpnJsonSpan key)
{
    g_autofree char *text = tpn_json_key(key);
    return g_str_equal(text, "name");
}

/* Takes over the reader's failure. */
static TpnSchedule *keep_unread(TpnJsonReader *reader, TpnJsonSpan span)
{
    TpnSchedule *schedule = tpn_schedule_new(TPN_STATUS_UNKNOWN, TPN_OBJECTIVE_OF_NET);
    /* Translators: %s says what is wrong with the schedule */
    schedule->reason =
        g_strdup_printf(_("%s; the schedule is kept, but cannot be shown"), reader->error->message);
    g_ptr_array_add(reader->source->warnings, g_strdup(schedule->reason));
    g_clear_error(&reader->error);

    GString *text = g_string_new(NULL);
    tpn_json_append_span(text, span);
    schedule->unread = g_string_free(text, FALSE);
    for (TpnJsonSpan key, value;
         *schedule->unread == '{' && schedule->name == NULL && tpn_json_next(&span, &key, &value);)
        if (*value.begin == '"' && is_name_key(key))
            schedule->name = tpn_json_decode(value);
    return schedule;
}

void tpn_schedules_from_json(TpnJsonObject *root, GPtrArray *schedules)
{
    TpnJsonReader *reader = root->reader;
    TpnJsonSpan whole = tpn_json_value(root, "schedules");
    g_auto(TpnJsonItems) items = {tpn_json_list(root, "schedules")};
    if (whole.begin != NULL && reader->error != NULL)
        g_ptr_array_add(schedules, keep_unread(reader, whole));

    guint n_unread = 0;
    for (TpnJsonSpan item; reader->error == NULL && tpn_json_items_next(&items, &item);) {
        g_autoptr(TpnSchedule) schedule = read_schedule(reader, item);
        gboolean is_malformed = g_error_matches(reader->error, TPN_ERROR, TPN_ERROR_INVALID) ||
                                g_error_matches(reader->error, TPN_ERROR, TPN_ERROR_VERSION);
        g_ptr_array_add(schedules, is_malformed && ++n_unread <= MAX_UNREAD
                                       ? keep_unread(reader, item)
                                       : g_steal_pointer(&schedule));
    }
}

/* As it was found, but for the name, which the user may have changed. */
static void write_unread(TpnJsonWriter *writer, const TpnSchedule *schedule)
{
    TpnJsonSpan rest = {schedule->unread, schedule->unread + strlen(schedule->unread)};
    if (*rest.begin != '{') {
        tpn_json_put_text(writer, NULL, schedule->unread);
        return;
    }
    tpn_json_begin(writer, NULL, '{', TPN_JSON_LINES);
    tpn_json_put_string(writer, "name", schedule->name);
    gboolean has_name_to_skip = schedule->name != NULL;
    for (TpnJsonSpan key, value; tpn_json_next(&rest, &key, &value);) {
        g_autofree char *escaped = g_strndup(key.begin + 1, key.end - key.begin - 2);
        g_autofree char *text = g_strndup(value.begin, value.end - value.begin);
        if (has_name_to_skip && *text == '"' && is_name_key(key))
            has_name_to_skip = FALSE;
        else
            tpn_json_put_lines(writer, escaped, text, 1);
    }
    tpn_json_end(writer, '}');
}

static void write_firing(TpnJsonWriter *writer, const TpnFiring *firing)
{
    gint64 end = writer->version == 1 ? TPN_UNSET : firing->end;
    tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
    tpn_json_put_string(writer, "transition", firing->transition);
    tpn_json_put_whole(writer, "start", firing->start, TPN_UNSET);
    tpn_json_put_whole(writer, "end", end, TPN_UNSET);
    g_autofree char *extra = writer->version >= 2 || end != TPN_UNSET
                                 ? tpn_sleeping_keys_hide(firing->extra, new_firing_keys)
                                 : g_strdup(firing->extra);
    tpn_json_put_text(writer, NULL, extra);
    tpn_json_end(writer, '}');
}

void tpn_schedule_to_json(TpnJsonWriter *writer, const TpnSchedule *schedule)
{
    if (schedule->unread != NULL) {
        write_unread(writer, schedule);
        return;
    }
    tpn_json_begin(writer, NULL, '{', TPN_JSON_LINES);
    tpn_json_put_string(writer, "format", FORMAT);
    tpn_json_put_whole(writer, "version", VERSION, TPN_UNSET);
    tpn_json_put_string(writer, "name", schedule->name);
    tpn_json_put_string(writer, "status", tpn_status_names[schedule->status]);
    if (schedule->objective != TPN_OBJECTIVE_OF_NET)
        tpn_json_put_string(writer, "objective", tpn_objective_names[schedule->objective]);
    tpn_json_put_whole(writer, "value", schedule->value, TPN_UNSET);
    tpn_json_put_whole(writer, "bound", schedule->bound, TPN_UNSET);
    tpn_json_put_string(writer, "method", schedule->method);
    tpn_json_put_whole(writer, "seed", schedule->seed, TPN_UNSET);
    if (schedule->seconds >= 0)
        tpn_json_put_real(writer, "seconds", schedule->seconds);
    tpn_json_put_text(writer, "repaired", schedule->repaired ? "true" : NULL);
    tpn_json_put_string(writer, "reason", schedule->reason);
    tpn_json_put_string(writer, "note", schedule->note);
    tpn_json_put_text(writer, "out_of_date", schedule->is_out_of_date ? "true" : NULL);
    tpn_json_put_text(writer, NULL, schedule->extra);

    tpn_json_begin(writer, "firings", '[', TPN_JSON_LINES);
    TPN_EACH_IN (TpnFiring, firing, schedule->firings)
        write_firing(writer, firing);
    tpn_json_end(writer, ']');
    tpn_json_end(writer, '}');
}

GString *tpn_schedule_file_write(const TpnSchedule *schedule)
{
    TpnJsonWriter writer = {.text = g_string_new(NULL)};
    tpn_schedule_to_json(&writer, schedule);
    return writer.text;
}
