#include "tpn-record-file.h"
#include "tpn-sleeping-keys.h"

// NOLINTBEGIN(misc-no-recursion): lists nest no deeper than the schema does

static gboolean is_written(const TpnMember *member, gconstpointer record)
{
    if (!tpn_member_is_plain(member))
        return FALSE;
    if (member->is_required || member->is_stated)
        return TRUE;
    switch (member->type) {
    case TPN_MEMBER_TEXT:
        return TPN_MEMBER_OF(char *, record, member) != NULL;
    case TPN_MEMBER_WHOLE:
        return TPN_MEMBER_OF(gint64, record, member) != member->fallback;
    case TPN_MEMBER_REAL:
        return TPN_MEMBER_OF(double, record, member) != (double)member->fallback;
    case TPN_MEMBER_LIST:
        return tpn_list_length(TPN_MEMBER_OF(GArray *, record, member)) > 0;
    default:
        return TPN_MEMBER_OF(int, record, member) != member->fallback;
    }
}

static void write_item(TpnJsonWriter *writer, const TpnSchema *schema, gconstpointer item)
{
    if (schema == &tpn_point_schema) {
        tpn_json_put_point(writer, NULL, *(const TpnPoint *)item);
    } else if (schema == &tpn_note_schema) {
        const TpnNote *note = item;
        tpn_json_put_pair(writer, note->key, note->text != NULL ? note->text : "");
    } else {
        tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
        tpn_record_write_first(writer, schema, item);
        tpn_record_write_rest(writer, schema, item,
                              schema == &tpn_shift_schema ? ((const TpnShift *)item)->extra
                                                          : ((const TpnException *)item)->extra);
        tpn_json_end(writer, '}');
    }
}

static void write_list(TpnJsonWriter *writer, const TpnMember *member, const GArray *list)
{
    const char *brackets = member->items == &tpn_note_schema ? "{}" : "[]";
    tpn_json_begin(writer, member->key, brackets[0], TPN_JSON_INLINE);
    for (guint i = 0; list != NULL && i < list->len; i++)
        write_item(writer, member->items, tpn_element_at(list, i));
    tpn_json_end(writer, brackets[1]);
}

static void write_member(TpnJsonWriter *writer, const TpnMember *member, gconstpointer record)
{
    const char *key = member->key;
    switch (member->type) {
    case TPN_MEMBER_TEXT:
        tpn_json_put_string(writer, key, TPN_MEMBER_OF(char *, record, member));
        break;
    case TPN_MEMBER_WHOLE:
        tpn_json_put_whole(writer, key, TPN_MEMBER_OF(gint64, record, member), TPN_UNSET);
        break;
    case TPN_MEMBER_REAL:
        tpn_json_put_real(writer, key, TPN_MEMBER_OF(double, record, member));
        break;
    case TPN_MEMBER_FLAG:
        tpn_json_put_text(writer, key, TPN_MEMBER_OF(gboolean, record, member) ? "true" : "false");
        break;
    case TPN_MEMBER_CHOICE:
        tpn_json_put_string(writer, key, member->choices[TPN_MEMBER_OF(int, record, member)]);
        break;
    default:
        write_list(writer, member, TPN_MEMBER_OF(GArray *, record, member));
    }
}

void tpn_record_write_first(TpnJsonWriter *writer, const TpnSchema *schema, gconstpointer record)
{
    for (guint m = 0; m < schema->n_members; m++)
        if (schema->members[m].version < 2 && is_written(&schema->members[m], record))
            write_member(writer, &schema->members[m], record);
}

void tpn_record_write_rest(TpnJsonWriter *writer, const TpnSchema *schema, gconstpointer record,
                           const char *extra)
{
    const TpnMember *newer[TPN_JSON_MAX_KEYS];
    const char *keys[TPN_JSON_MAX_KEYS] = {NULL};
    guint count = 0;
    for (const TpnMember *member = schema->members; member < schema->members + schema->n_members;
         member++) {
        if (member->version >= 2 && is_written(member, record)) {
            newer[count] = member;
            keys[count++] = member->key;
        }
    }
    g_autofree char *unknown =
        tpn_sleeping_keys_hide(extra, writer->version < 2 ? keys : tpn_record_new_keys(schema));
    const char *last = unknown;
    char *gap = unknown != NULL ? strchr(unknown, TPN_JSON_EXTRA_GAP) : NULL;
    if (gap != NULL) {
        *gap = '\0';
        tpn_json_put_text(writer, NULL, unknown);
        last = strchr(gap + 1, '"');
    }
    for (guint m = 0; m < count; m++)
        write_member(writer, newer[m], record);
    tpn_json_put_text(writer, NULL, last);
}

// NOLINTEND(misc-no-recursion)
