#include "tpn-floor-reading.h"

#include "tpn-sorting.h"

/* The free tokens of a station are followed one by one. */
#define MAX_ROOM 256

typedef struct {
    guint position;
    guint station;
} Stand;

typedef struct {
    const TpnModel *model;
    const gint64 *expected;
    const guint8 *is_pool;
    TpnFloorReading result;
    guint8 *is_station; /* by place */
    guint *stations;    /* by place: its station in the last search that came by */
    guint *searches;    /* by place: that search */
    guint search;
    GArray *stands; /* of the last search */
} Reader;

/* The places that a firing takes one token from, and then those that it gives one to. FALSE unless
 * there are two of each. */
static gboolean find_sides(const TpnModel *model, guint transition, guint sides[2][2])
{
    guint counts[2] = {0, 0};
    TPN_EACH_LINK_OF_STEP (link, model, transition) {
        gboolean gives = link->gives > link->takes;
        if (link->takes == link->gives)
            continue;
        if (link->takes + link->gives != 1 || counts[gives] == 2)
            return FALSE;
        sides[gives][counts[gives]++] = link->place;
    }
    return counts[0] == 2 && counts[1] == 2;
}

static guint other_of(const guint pair[2], guint place)
{
    return pair[0] == place ? pair[1] : pair[1] == place ? pair[0] : TPN_NONE;
}

static gboolean visit(Reader *self, Stand stand)
{
    if (stand.position == TPN_NONE)
        return FALSE;
    if (self->searches[stand.position] == self->search)
        return self->stations[stand.position] == stand.station;
    self->searches[stand.position] = self->search;
    self->stations[stand.position] = stand.station;
    g_array_append_val(self->stands, stand);
    return TRUE;
}

/* Follows the drives from there. Returns how many ends they have, or 0 if this is no carrier. */
static gint64 explore(Reader *self, Stand first)
{
    gint64 n_ends = 0;
    gint64 tokens = 0;
    self->search++;
    g_array_set_size(self->stands, 0);
    visit(self, first);
    for (guint i = 0; i < self->stands->len; i++) {
        Stand stand = g_array_index(self->stands, Stand, i);
        tokens += self->expected[stand.position];
        TPN_EACH_LINK_OF_PLACE (link, self->model, stand.position) {
            guint sides[2][2];
            gboolean gives = link->gives > link->takes;
            if (link->takes == link->gives)
                continue;
            if (!find_sides(self->model, link->transition, sides) ||
                !visit(self, (Stand){other_of(sides[!gives], stand.station),
                                     other_of(sides[gives], stand.position)}))
                return 0;
            n_ends++;
        }
    }
    return tokens == 1 ? n_ends : 0;
}

/* A seed is twice a position, plus which of two places of its first drive is its station. */
static Stand stand_of(const Reader *self, guint seed)
{
    TPN_EACH_LINK_OF_PLACE (link, self->model, seed / 2) {
        guint sides[2][2];
        if (link->takes == link->gives)
            continue;
        if (!find_sides(self->model, link->transition, sides))
            break;
        return (Stand){seed / 2, sides[link->takes > 0][seed % 2]};
    }
    return (Stand){seed / 2, TPN_NONE};
}

static void accept_unless_taken(Reader *self)
{
    TpnFloorReading *result = &self->result;
    TPN_EACH_IN (Stand, stand, self->stands)
        if (result->carriers[stand->position] != TPN_NONE || self->is_station[stand->position] ||
            result->carriers[stand->station] != TPN_NONE ||
            self->searches[stand->station] == self->search)
            return;
    TPN_EACH_IN (Stand, stand, self->stands) {
        result->carriers[stand->position] = result->n_carriers;
        result->stations[stand->position] = stand->station;
        self->is_station[stand->station] = TRUE;
        TPN_EACH_LINK_OF_PLACE (link, self->model, stand->position)
            if (link->takes != link->gives)
                result->drivers[link->transition] = result->n_carriers;
    }
    result->n_carriers++;
}

/* The token of a station at a dead end looks like a carrier too, but one with fewer drives. */
static void find_carriers(Reader *self)
{
    g_autoptr(GArray) seeds = g_array_new(FALSE, FALSE, sizeof(TpnKeyed));
    for (guint seed = 0; seed < 2 * self->model->n_places; seed++) {
        Stand stand = stand_of(self, seed);
        gboolean may_be = stand.station != TPN_NONE && self->expected[stand.position] == 1;
        TpnKeyed found = {may_be ? explore(self, stand) : 0, seed};
        if (found.key > 0)
            g_array_append_val(seeds, found);
    }
    guint count = seeds->len;
    TpnKeyed *sorted = (TpnKeyed *)g_array_set_size(seeds, 2 * count + 1)->data;
    tpn_sort_keyed(sorted, sorted + count, count);
    while (count-- > 0) {
        explore(self, stand_of(self, sorted[count].index));
        accept_unless_taken(self);
    }
}

static gboolean has_pin(const TpnModel *model, guint transition)
{
    TPN_EACH_IN (TpnFixed, fixed, tpn_net_transition(model->net, transition)->fixed)
        if (!tpn_fixed_is_record(fixed))
            return TRUE;
    return FALSE;
}

static gboolean is_sound_place(const Reader *self, guint place)
{
    const TpnModel *model = self->model;
    return model->initial->marking[place] >= 0 && self->expected[place] <= MAX_ROOM &&
           model->roles[place] != TPN_ROLE_IGNORED &&
           !tpn_hours_send_away(tpn_place_hours(model->rule, place));
}

/* Returns how many positions the transition borrows, or -1 if it does not fit. */
static int count_borrowed(const Reader *self, guint transition)
{
    const TpnModel *model = self->model;
    gboolean is_drive = self->result.drivers[transition] != TPN_NONE;
    gboolean fits = !is_drive || !has_pin(model, transition);
    int count = 0;
    TPN_EACH_LINK_OF_STEP (link, model, transition) {
        gboolean is_position = self->result.carriers[link->place] != TPN_NONE;
        gboolean changes = link->takes != link->gives;
        if (is_position || self->is_station[link->place]) {
            fits &= is_sound_place(self, link->place) && link->reads <= link->takes &&
                    link->inhibits == 0 && (is_drive ? changes : is_position && link->takes == 1);
            count += !is_drive;
        } else if (is_drive && model->roles[link->place] != TPN_ROLE_IGNORED) {
            fits &= self->is_pool[link->place];
        }
    }
    return fits && count <= 1 ? count : -1;
}

static gboolean is_floor(const Reader *self)
{
    gboolean is_needed = FALSE;
    for (guint t = 0; t < self->model->n_steps; t++) {
        int count = count_borrowed(self, t);
        if (count < 0)
            return FALSE;
        is_needed |= count > 0;
    }
    return is_needed;
}

TpnFloorReading tpn_floor_read(const TpnModel *model, const gint64 *expected, const guint8 *is_pool,
                               TpnArena *arena)
{
    guint n_places = model->n_places;
    g_autoptr(GArray) stands = g_array_new(FALSE, FALSE, sizeof(Stand));
    Reader self = {model,
                   expected,
                   is_pool,
                   {0, tpn_arena_nones(arena, n_places), tpn_arena_nones(arena, n_places),
                    tpn_arena_nones(arena, model->n_steps)},
                   tpn_arena_array(arena, guint8, n_places),
                   tpn_arena_array(arena, guint, n_places),
                   tpn_arena_array(arena, guint, n_places),
                   0,
                   stands};
    find_carriers(&self);
    return self.result.n_carriers > 0 && is_floor(&self) ? self.result : (TpnFloorReading){0};
}
