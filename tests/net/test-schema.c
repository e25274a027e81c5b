/* The table of members must cover each record, since copying, undo and revisions follow only it. */
#include "test-support.h"
#include "tpn-revision.h"

static gsize size_of(const TpnMember *member)
{
    static const gsize sizes[] = {
        [TPN_MEMBER_TEXT] = sizeof(char *),   [TPN_MEMBER_WHOLE] = sizeof(gint64),
        [TPN_MEMBER_REAL] = sizeof(double),   [TPN_MEMBER_FLAG] = sizeof(gboolean),
        [TPN_MEMBER_CHOICE] = sizeof(int),    [TPN_MEMBER_INDEX] = sizeof(guint),
        [TPN_MEMBER_LIST] = sizeof(GArray *),
    };
    return sizes[member->type];
}

/* The compiler knows which bytes are padding, and clears them in a record that was all ones. */
#if __has_builtin(__builtin_clear_padding)
#define CLEAR_PADDING(record) __builtin_clear_padding(record)
#define KNOWS_PADDING TRUE
#else
#define CLEAR_PADDING(record)
#define KNOWS_PADDING FALSE
#endif

static void assert_covered(const char *name, const TpnSchema *schema, guint8 *bytes, gsize size)
{
    for (guint m = 0; m < schema->n_members; m++) {
        for (gsize i = 0; i < size_of(&schema->members[m]); i++) {
            g_assert_cmpuint(bytes[schema->members[m].offset + i], ==, 0xff);
            bytes[schema->members[m].offset + i] = 0;
        }
    }
    /* Padding is shorter than the widest member. */
    for (gsize i = 0, run = 0; i < size; i++) {
        run = bytes[i] != 0 ? run + 1 : 0;
        if (run >= (KNOWS_PADDING ? 1 : sizeof(gint64)))
            g_error("byte %" G_GSIZE_FORMAT " of %s has no row in the schema", i, name);
    }
}

#define ASSERT_COVERED(Type, schema, length)                                                       \
    {                                                                                              \
        Type record;                                                                               \
        memset(&record, 0xff, sizeof record);                                                      \
        CLEAR_PADDING(&record);                                                                    \
        assert_covered(#Type, &(schema), (guint8 *)&record, length);                               \
    }
#define ASSERT_WHOLE(Type, schema) ASSERT_COVERED(Type, schema, sizeof(Type))

static void test_coverage(void)
{
    ASSERT_WHOLE(TpnPoint, tpn_point_schema);
    ASSERT_WHOLE(TpnNote, tpn_note_schema);
    ASSERT_WHOLE(TpnShift, tpn_shift_schema);
    ASSERT_WHOLE(TpnException, tpn_exception_schema);
    ASSERT_WHOLE(TpnFixed, tpn_fixed_schema);
    ASSERT_WHOLE(TpnCalendar, tpn_calendar_schema);
    ASSERT_WHOLE(TpnEntity, tpn_entity_schema);
    ASSERT_WHOLE(TpnPlace, tpn_place_schema);
    ASSERT_WHOLE(TpnTransition, tpn_transition_schema);
    ASSERT_WHOLE(TpnArc, tpn_arc_schema);
    /* The settings stand before the elements. */
    ASSERT_COVERED(TpnNet, tpn_settings_schema, offsetof(TpnNet, entities));
}

static void change(const TpnMember *member, gpointer record)
{
    if (member->type == TPN_MEMBER_TEXT) {
        g_free(TPN_MEMBER_OF(char *, record, member));
        TPN_MEMBER_OF(char *, record, member) = g_strdup("changed");
    } else if (member->type == TPN_MEMBER_LIST) {
        tpn_list_add(member->items, &TPN_MEMBER_OF(GArray *, record, member));
    } else if (member->type == TPN_MEMBER_WHOLE) {
        TPN_MEMBER_OF(gint64, record, member) = 77;
    } else if (member->type == TPN_MEMBER_REAL) {
        TPN_MEMBER_OF(double, record, member) = 7.5;
    } else {
        TPN_MEMBER_OF(guint, record, member) ^= 1;
    }
}

static gboolean nets_are_equal(const TpnNet *a, const TpnNet *b)
{
    gboolean is_equal = tpn_record_equal(&tpn_settings_schema, a, b);
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        is_equal &= tpn_list_equal(tpn_element_schema(kind), tpn_net_elements(a, kind),
                                   tpn_net_elements(b, kind));
    return is_equal;
}

/* The keys that a plan depends on, as the format's page has them. The table is not asked. */
static gboolean must_matter(const TpnMember *member)
{
    static const char *const keys[] = {"from",      "to",       "away",     "open",       "start",
                                       "end",       "left",     "period",   "shifts",     "release",
                                       "due",       "weight",   "calendar", "exceptions", "tokens",
                                       "target",    "duration", "parallel", "pauses",     "kind",
                                       "objective", "horizon",  "now",      "calendars",  NULL};
    return member->key != NULL && g_strv_contains(keys, member->key);
}

static void assert_noticed(TpnNet *net, const TpnMember *member, gpointer record)
{
    g_autoptr(TpnNet) before = tpn_net_copy(net);
    change(member, record);
    tpn_net_index_ids(net);
    g_assert_cmpint(nets_are_equal(net, before), ==, member->type == TPN_MEMBER_INDEX);
    gboolean is_revised = tpn_net_revision(net) != tpn_net_revision(before);
    g_assert_cmpint(is_revised, ==, member->has_meaning);
    g_assert_true(is_revised || !must_matter(member));
    g_autoptr(TpnNet) after = tpn_net_copy(net);
    g_assert_true(nets_are_equal(net, after));
    g_assert_cmpuint(tpn_net_revision(net), ==, tpn_net_revision(after));
}

static void test_each_member(void)
{
    g_autoptr(TpnNet) net = test_net("entity A; entity B; fire t 1 A a > b; fire u 1 B b > a");
    typedef struct {
        const TpnSchema *schema;
        gpointer record;
    } Item;
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(Item));
    g_array_append_vals(items, &(Item){&tpn_settings_schema, net}, 1);
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        g_array_append_vals(
            items, &(Item){tpn_element_schema(kind), tpn_net_elements(net, kind)->data}, 1);
    for (guint i = 0; i < items->len; i++) {
        Item item = g_array_index(items, Item, i);
        for (guint m = 0; m < item.schema->n_members; m++) {
            const TpnMember *member = &item.schema->members[m];
            assert_noticed(net, member, item.record);
            if (member->type == TPN_MEMBER_LIST)
                g_array_append_vals(
                    items,
                    &(Item){member->items, TPN_MEMBER_OF(GArray *, item.record, member)->data}, 1);
        }
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/schema/coverage", test_coverage);
    g_test_add_func("/schema/each-member", test_each_member);
    return g_test_run();
}
