/* The error domain of every Tokenplan library. Messages are for people, and translated. */
#pragma once

#include <glib.h>

#define TPN_ERROR (tpn_error_quark())

typedef enum {
    TPN_ERROR_INVALID, /* the input is malformed or contradicts itself */
    TPN_ERROR_LIMIT,   /* the input is past one of tpn-limits.h */
    TPN_ERROR_VERSION, /* a newer release wrote the file */
    TPN_ERROR_ILLEGAL, /* a schedule breaks a rule of its net */
    TPN_ERROR_NO_MAP,  /* a scenario's map cannot be read beside it; the read options can name it */
} TpnError;

GQuark tpn_error_quark(void);
