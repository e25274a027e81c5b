#include "tpn-record-file.h"
#include "tpn-sleeping-keys.h"

#include <glib/gi18n.h>

typedef struct {
    const TpnMember *member;
    gpointer owner;
} List;

static void check_shift(TpnJsonObject *object, const TpnShift *shift, const TpnCalendar *calendar)
{
    if (shift->to <= shift->from)
        tpn_json_fail(
            object, NULL, TPN_ERROR_INVALID,
            _("it runs from %" PRId64 " to %" PRId64
              ", but must end after it begins; for a night shift, let “to” run past the period"),
            shift->from, shift->to);
    else if (calendar->period != TPN_UNSET && shift->to - shift->from > calendar->period)
        tpn_json_fail(object, NULL, TPN_ERROR_INVALID,
                      _("it runs from %" PRId64 " to %" PRId64
                        ", which is longer than the period of %" PRId64),
                      shift->from, shift->to, calendar->period);
}

static void check_exception(TpnJsonObject *object, const TpnException *exception)
{
    if (exception->to < exception->from)
        tpn_json_fail(object, NULL, TPN_ERROR_INVALID,
                      _("it ends at %" PRId64 ", before it begins at %" PRId64), exception->to,
                      exception->from);
    else if (exception->open && exception->away != TPN_UNSET)
        tpn_json_fail(object, NULL, TPN_ERROR_INVALID,
                      _("it has both “open” and “away”, but “away” leaves the hours as they are; "
                        "make two exceptions of it"));
}

static void read_item(TpnJsonObject *object, gpointer data)
{
    const List *list = data;
    const TpnSchema *schema = list->member->items;
    gpointer item = tpn_list_add(schema, &TPN_MEMBER_OF(GArray *, list->owner, list->member));
    char *extra = tpn_record_read(object, schema, item);
    if (schema == &tpn_shift_schema) {
        ((TpnShift *)item)->extra = extra;
        check_shift(object, item, list->owner);
    } else {
        g_assert(schema == &tpn_exception_schema);
        ((TpnException *)item)->extra = extra;
        check_exception(object, item);
    }
}

static void read_points(TpnJsonObject *object, const char *key, GArray **points)
{
    g_auto(TpnJsonItems) items = {tpn_json_list(object, key)};
    for (TpnJsonSpan item; object->reader->error == NULL && tpn_json_items_next(&items, &item);)
        *(TpnPoint *)tpn_list_add(&tpn_point_schema, points) = tpn_json_point(object, key, item);
}

static void read_notes(TpnJsonObject *object, const char *key, GArray **notes)
{
    TpnJsonSpan rest = tpn_json_value(object, key);
    if (*rest.begin != '{')
        tpn_json_fail(object, key, TPN_ERROR_INVALID, _("“%s” must be an object of strings"), key);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (TpnJsonSpan quoted, text;
         object->reader->error == NULL && tpn_json_next(&rest, &quoted, &text);) {
        char *name = tpn_json_key(quoted);
        if (!g_hash_table_add(seen, name))
            tpn_json_fail(object, key, TPN_ERROR_INVALID, _("the key “%s” is repeated"), name);
        else if (*text.begin != '"' && *text.begin != 'n')
            tpn_json_fail(object, key, TPN_ERROR_INVALID,
                          _("the note “%s” must be a string in quotes"), name);
        else if (*text.begin == '"')
            *(TpnNote *)tpn_list_add(&tpn_note_schema, notes) =
                (TpnNote){g_strdup(name), tpn_json_decode(text)};
    }
}

static void read_list(TpnJsonObject *object, const TpnMember *member, gpointer record)
{
    GArray **list = &TPN_MEMBER_OF(GArray *, record, member);
    if (member->items == &tpn_point_schema)
        read_points(object, member->key, list);
    else if (member->items == &tpn_note_schema)
        read_notes(object, member->key, list);
    else
        tpn_json_read_list(object, member->key,
                           tpn_record_kind(member->items, object->reader->version), read_item,
                           &(List){member, record});
}

static void read_member(TpnJsonObject *object, const TpnMember *member, gpointer record)
{
    const char *key = member->key;
    switch (member->type) {
    case TPN_MEMBER_TEXT:
        if (TPN_MEMBER_OF(char *, record, member) == NULL)
            TPN_MEMBER_OF(char *, record, member) = g_strdup(tpn_json_string(object, key));
        break;
    case TPN_MEMBER_WHOLE:
        TPN_MEMBER_OF(gint64, record, member) =
            tpn_json_whole(object, key, member->least, TPN_MAX_NUMBER, member->fallback);
        break;
    case TPN_MEMBER_REAL:
        TPN_MEMBER_OF(double, record, member) =
            tpn_json_real(object, key, (double)member->fallback);
        break;
    case TPN_MEMBER_FLAG:
        TPN_MEMBER_OF(gboolean, record, member) = tpn_json_boolean(object, key);
        break;
    case TPN_MEMBER_CHOICE:
        TPN_MEMBER_OF(int, record, member) =
            tpn_json_choice(object, key, member->choices, (int)member->fallback);
        break;
    default:
        read_list(object, member, record);
    }
}

char *tpn_record_read(TpnJsonObject *object, const TpnSchema *schema, gpointer record)
{
    for (guint m = 0; m < schema->n_members; m++) {
        const TpnMember *member = &schema->members[m];
        if (tpn_member_is_plain(member) &&
            (member->is_required ? tpn_json_require(object, member->key)
                                 : tpn_json_has(object, member->key)))
            read_member(object, member, record);
    }
    return tpn_sleeping_keys_take(object, tpn_record_new_keys(schema));
}
