/* Parses the lines of a TINA file into lists of nodes and arcs. */
#pragma once

#include "tpn-net.h"
#include "tpn-source.h"

typedef struct {
    const char *name;
    const char *label; /* or NULL */
    gint64 number;     /* tokens, or the duration */
    gboolean is_transition;
    guint index; /* in the net, once that is built */
} TpnTinaNode;

/* Its ends are indices of nodes. */
typedef struct {
    guint place;
    guint transition;
    TpnArcDirection direction;
    TpnArcKind kind;
    guint weight;
} TpnTinaArc;

/* The first failure sticks, and ends the line. The net is built last, so that too large a one is
 * refused at once. */
typedef struct {
    TpnSource *source;
    const char *at;
    guint line;
    GError *error;
    GArray *nodes;
    GArray *arcs;
    GHashTable *names[2]; /* of places and of transitions, which may be the same: index plus one */
    GStringChunk *texts;
    GString *name;                  /* the last that was read */
    GHashTable *labels;             /* those of "lb" declarations, by the name of their node */
    const char *end_of_declaration; /* once it has been found */
    gboolean has_intervals;
    gboolean has_priorities;
    const char *title;
    guint n_arcs;
    gboolean only_counts_arcs; /* then all names stand for one node */
} TpnTinaReader;

/* Whether the text begins with the line of a place or a transition, after any title and notes. */
gboolean tpn_tina_has_node_lines(const TpnSource *source);

TpnTinaReader tpn_tina_reader_new(TpnSource *source);
void tpn_tina_reader_clear(TpnTinaReader *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnTinaReader, tpn_tina_reader_clear)

/* Reads them all, or up to the first failure. */
void tpn_tina_read_lines(TpnTinaReader *self);

static inline TpnTinaNode *tpn_tina_node(const TpnTinaReader *self, guint index)
{
    return &g_array_index(self->nodes, TpnTinaNode, index);
}
