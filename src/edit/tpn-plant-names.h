/* Names from a plant's cells, each once, in the order and the spelling in which they first came. */
#pragma once

#include "tpn-plant.h"

typedef struct {
    GPtrArray *texts;
    GHashTable *positions; /* private */
} TpnNames;

TpnNames *tpn_names_new(void);
void tpn_names_free(TpnNames *names);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnNames, tpn_names_free)

/* The empty name is never added. */
void tpn_names_add(TpnNames *names, const char *name);
void tpn_names_add_column(TpnNames *names, const TpnPlantTable *table, guint column);
/* Its index in `texts`, or TPN_NONE. */
guint tpn_names_find(const TpnNames *names, const char *name);
GStrv tpn_names_list(const TpnNames *names);
