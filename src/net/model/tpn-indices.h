/* A borrowed stretch of an array of indices. */
#pragma once

#include <glib.h>

typedef struct {
    const guint *begin;
    const guint *end;
} TpnIndices;
