/* Prints the report, laid out for the paper that the user chooses. */
#pragma once

#include "tpn-export.h"

#include <gtk/gtk.h>

/* It works from copies, as the document may change while the dialog is open. */
GtkPrintOperation *tokenplan_new_printing(const TpnHandout *handout);
