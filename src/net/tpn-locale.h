/* The first thing that each program does. */
#pragma once

/* Adopts the user's locale and finds the translations. */
void tpn_set_up_locale(void);
