/* Holds a list or column view, and makes it one stop for Tab, entered at its selected row. Before
 * GTK 4.12, Tab would go through every row. */
#pragma once

#include <adwaita.h>

#define TOKENPLAN_TYPE_LIST_STOP (tokenplan_list_stop_get_type())
G_DECLARE_DERIVABLE_TYPE(TokenplanListStop, tokenplan_list_stop, TOKENPLAN, LIST_STOP, AdwBin)

struct _TokenplanListStopClass {
    AdwBinClass parent_class;
};
