/* Shared by the document's files. */
#pragma once

#include "tokenplan-document.h"

struct _TokenplanDocument {
    GObject parent_instance;
    TokenplanContent content;
    GCancellable *solving;
};
