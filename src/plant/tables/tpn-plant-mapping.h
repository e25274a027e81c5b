/* What the user has said about an export's sheets, headers and words of priority. It is kept with
 * the plant, so that the next export is read in the same way. Names match in any letter case. */
#pragma once

#include <glib.h>

#define TPN_MEANS_NOTE "note"
#define TPN_MEANS_IGNORE "ignore"

typedef enum {
    TPN_MAP_SHEET,  /* means a table's key, or TPN_MEANS_IGNORE */
    TPN_MAP_COLUMN, /* means a role's key, TPN_MEANS_NOTE or TPN_MEANS_IGNORE */
    TPN_MAP_WEIGHT, /* a word of priority, which means a whole number */
} TpnMapKind;

typedef struct {
    TpnMapKind kind;
    char *sheet; /* of a column; "" for any sheet, and for the other kinds */
    char *name;
    char *meaning;
} TpnMapEntry;

typedef struct {
    GArray *entries; /* TpnMapEntry */
} TpnPlantMapping;

TpnPlantMapping *tpn_plant_mapping_new(void);
void tpn_plant_mapping_free(TpnPlantMapping *mapping);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPlantMapping, tpn_plant_mapping_free)

/* A NULL `meaning` forgets the entry. */
void tpn_plant_mapping_set(TpnPlantMapping *mapping, TpnMapKind kind, const char *sheet,
                           const char *name, const char *meaning);
/* Those of `from` win. */
void tpn_plant_mapping_add_all(TpnPlantMapping *mapping, const TpnPlantMapping *from);
/* NULL if nothing has been said. An entry for the sheet wins over one for any. */
const char *tpn_plant_mapping_get(const TpnPlantMapping *mapping, TpnMapKind kind,
                                  const char *sheet, const char *name);

/* What a cell of `weight` counts for: by the mapping, as a usual word of priority, or as a whole
 * number. TPN_UNSET if it is none of them. */
gint64 tpn_plant_weight_of(const TpnPlantMapping *mapping, const char *text);
