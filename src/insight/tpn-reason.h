/* One sentence of an answer to "Why?". */
#pragma once

#include <glib.h>

typedef struct {
    char *text;
    guint task; /* the one that the sentence points to; or TPN_NONE */
} TpnReason;
