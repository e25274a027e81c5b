/* One resource's rows of a plant's Changeovers table, as a matrix from family to family. */
#pragma once

#include "tpn-plant-names.h"

#define TPN_ANY_FAMILY "*"

typedef struct {
    char *resource;
    TpnNames *families; /* of its changeovers and its work, and TPN_ANY_FAMILY last */
    GHashTable *rows;   /* private */
} TpnChangeoverMatrix;

/* Those that have changeovers, and then all others. */
GStrv tpn_changeover_resources(const TpnPlant *plant);

TpnChangeoverMatrix *tpn_changeover_matrix_new(const TpnPlant *plant, const char *resource);
void tpn_changeover_matrix_free(TpnChangeoverMatrix *matrix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnChangeoverMatrix, tpn_changeover_matrix_free)

/* The table's row for a pair of families, or TPN_NONE. */
guint tpn_changeover_matrix_row(const TpnChangeoverMatrix *matrix, guint from, guint to);

/* Sets a pair's time to what a person typed. Empty text removes the pair's row. A new row needs
 * what the resource's other rows all need. The matrix's rows are out of date afterwards, but it can
 * go on being used for this. */
void tpn_changeover_matrix_enter(const TpnChangeoverMatrix *matrix, TpnPlant *plant, guint from,
                                 guint to, const char *typed);
