#include "tpn-error.h"

G_DEFINE_QUARK(tpn - error - quark, tpn_error)
