#include "tpn-stations.h"

#define UNSEEN (TPN_NONE - 1)

typedef struct {
    const TpnModel *model;
    guint *owners; /* TPN_NONE once the place is known to be no station */
    guint8 *is_sure;
    GArray *news;
} Finder;

static void settle(Finder *self, guint place, gboolean is_station)
{
    if (self->is_sure[place])
        return;
    self->is_sure[place] = TRUE;
    if (!is_station)
        self->owners[place] = TPN_NONE;
    g_array_append_val(self->news, place);
}

/* Exactly one input and one output of a transition is a station. FALSE if none can be. */
static gboolean deduce(Finder *self, guint transition)
{
    for (int gives = 0; gives < 2 && self->model->steps[transition].kind != TPN_NONE; gives++) {
        guint n_candidates = 0;
        guint station = TPN_NONE;
        TPN_EACH_LINK_OF_STEP (link, self->model, transition) {
            if ((gives ? link->gives : link->takes) == 0 || self->owners[link->place] == TPN_NONE)
                continue;
            n_candidates++;
            if (station == TPN_NONE || self->is_sure[link->place])
                station = link->place;
        }
        if (n_candidates == 0)
            return FALSE;
        if (n_candidates == 1)
            settle(self, station, TRUE);
        TPN_EACH_LINK_OF_STEP (link, self->model, transition)
            if (n_candidates > 1 && self->is_sure[station] &&
                (gives ? link->gives : link->takes) > 0)
                settle(self, link->place, FALSE);
    }
    return TRUE;
}

static gboolean moves_one_token(const Finder *self, guint transition)
{
    gint64 takes = 0;
    gint64 gives = 0;
    TPN_EACH_LINK_OF_STEP (link, self->model, transition) {
        takes += self->owners[link->place] != TPN_NONE ? link->takes : 0;
        gives += self->owners[link->place] != TPN_NONE ? link->gives : 0;
    }
    return self->model->steps[transition].kind == TPN_NONE || (takes == 1 && gives == 1);
}

static gboolean find_candidates(Finder *self, guint place)
{
    const TpnModel *model = self->model;
    guint owner = model->roles[place] == TPN_ROLE_FLOW ? UNSEEN : TPN_NONE;
    for (TpnLinks links = tpn_incidence_of_place(model->incidence, place);
         links.begin < links.end && owner != TPN_NONE; links.begin++) {
        guint entity = model->steps[links.begin->transition].entity;
        owner = owner == UNSEEN || owner == entity ? entity : TPN_NONE;
    }
    self->owners[place] = owner;
    self->is_sure[place] = owner == TPN_NONE;
    if (model->roles[place] != TPN_ROLE_FLOW ||
        tpn_net_place(model->net, place)->target == TPN_UNSET)
        return TRUE;
    settle(self, place, TRUE);
    return owner != TPN_NONE;
}

guint *tpn_find_stations(const TpnModel *model)
{
    g_autofree guint *owners = g_new0(guint, model->n_places + 1);
    g_autofree guint8 *is_sure = g_new0(guint8, model->n_places + 1);
    g_autoptr(GArray) news = g_array_new(FALSE, FALSE, sizeof(guint));
    Finder self = {model, owners, is_sure, news};
    for (guint p = 0; p < model->n_places; p++)
        if (!find_candidates(&self, p))
            return NULL;
    for (guint t = 0; t < model->n_steps; t++)
        if (!deduce(&self, t))
            return NULL;
    gboolean is_done = memchr(is_sure, FALSE, model->n_places) == NULL;
    for (guint n = 0; n < news->len && !is_done; n++)
        TPN_EACH_LINK_OF_PLACE (link, model, g_array_index(news, guint, n))
            if (!deduce(&self, link->transition))
                return NULL;
    for (guint t = 0; t < model->n_steps; t++)
        if (!moves_one_token(&self, t))
            return NULL;
    return g_steal_pointer(&owners);
}
