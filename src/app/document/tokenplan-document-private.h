/* Shared by the document's files. */
#pragma once

#include "tokenplan-document.h"
#include "tpn-history.h"

struct _TokenplanDocument {
    GObject parent_instance;
    TokenplanContent content;
    GCancellable *solving;
    TpnHistory *history; /* NULL until the first edit */
    guint64 saved_state;
};

/* Replaces all that is derived from the net, and lays out new nodes. */
void tokenplan_document_derive(TokenplanDocument *self);
/* Takes the selection and emits nothing. */
void tokenplan_document_store_selection(TokenplanDocument *self, TpnSelection *selection);
