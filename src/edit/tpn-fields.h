/* The properties that a user types, read and written as text for many elements at once. Times are
 * in the plant's unit, and moments may be clock times if the net has a clock. */
#pragma once

#include "tpn-selecting.h"

typedef enum {
    TPN_FIELD_NAME, /* of places and transitions */
    TPN_FIELD_TOKENS,
    TPN_FIELD_TARGET,
    TPN_FIELD_RESOURCE,
    TPN_FIELD_DURATION,
    TPN_FIELD_PARALLEL,
    TPN_FIELD_TAKES,
    TPN_FIELD_GIVES,
    TPN_FIELD_READS,
    TPN_FIELD_INHIBITS,
    TPN_FIELD_ENTITY_NAME,
    TPN_FIELD_COLOR,
    TPN_FIELD_RELEASE,
    TPN_FIELD_DUE,
    TPN_FIELD_WEIGHT,
    TPN_FIELD_NET_NAME,
    TPN_FIELD_NOW,
    TPN_FIELD_HORIZON,
    TPN_FIELD_STEP,
    TPN_FIELD_ORIGIN,
    TPN_N_FIELDS,
} TpnField;

/* What fields apply to. The entities are those of the selected transitions, or else `entity`. */
typedef struct {
    const TpnSelection *selection;
    guint entity;         /* or TPN_NONE */
    gboolean moves_dates; /* as for tpn_clock_set() */
} TpnSubject;

/* These three are translated. The last says what an empty field means, or is NULL. */
const char *tpn_field_label(TpnField field);
const char *tpn_field_undo_label(TpnField field);
const char *tpn_field_placeholder(TpnField field);
/* A translated sentence on what its label cannot say, or NULL. */
const char *tpn_field_help(TpnField field);
gboolean tpn_field_is_time(TpnField field);
gboolean tpn_field_is_moment(TpnField field);

/* The first of its entities, or TPN_NONE. */
guint tpn_subject_entity(TpnSubject subject, const TpnNet *net);

/* How many of the subject's elements have the field. */
guint tpn_field_count(TpnField field, const TpnNet *net, TpnSubject subject);

/* NULL if the elements differ, or there are none. */
char *tpn_field_get(TpnField field, const TpnNet *net, TpnSubject subject);

/* Changes nothing if the text is no value for the field; the error then says what would be. A time
 * that falls between two steps shortens the net's step. */
gboolean tpn_field_set(TpnField field, TpnNet *net, TpnSubject subject, const char *text,
                       GError **error);

/* The text of the number so many steps above, within the field's range; NULL if it holds none. */
char *tpn_field_step(TpnField field, const TpnNet *net, const char *text, int steps);
