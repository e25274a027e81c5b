/* Firings that an exact search need not put off. If a transition keeps nothing from any other, and
 * must fire to empty its input, then some best plan starts it as soon as it can. */
#pragma once

#include "tpn-waiting.h"

/* A new array, by transition. `waiting` may be NULL. */
guint8 *tpn_find_unrivalled(const TpnModel *model, const TpnWaiting *waiting);
