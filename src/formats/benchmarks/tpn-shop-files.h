/* The three layouts in which benchmark shops are published; docs/imports.md shows each. */
#pragma once

#include "tpn-number-lines.h"
#include "tpn-shop.h"

gboolean tpn_job_shop_recognise(const TpnSource *source);
TpnNet *tpn_job_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error);

/* Ask this before the job shop, whose header may be the same. */
gboolean tpn_flexible_shop_recognise(const TpnSource *source);
TpnNet *tpn_flexible_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error);

gboolean tpn_taillard_recognise(const TpnSource *source);
TpnNet *tpn_taillard_read(TpnSource *source, const TpnReadOptions *options, GError **error);

/* For all readers of shops whose machines are M1, M2… and whose jobs are J1, J2… */
TpnNet *tpn_new_numbered_shop(gint64 machines, gint64 first_machine, const TpnReadOptions *options);
void tpn_add_numbered_job(TpnSource *source, guint line, TpnNet *net, GArray *route);

/* For a file of several shops: before each that is read, and after the last. */
gboolean tpn_check_instance(const TpnNumberLines *lines, gboolean has_more, guint instance,
                            const TpnReadOptions *options, GError **error);
void tpn_warn_of_instances(TpnSource *source, guint line, gboolean has_more,
                           const TpnReadOptions *options);
