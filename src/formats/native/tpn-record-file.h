/* The records of a net as JSON objects, by the table in tpn-schema.c. A member with a key there
 * needs no code here. What refers to another element, or is spelt in a way of its own, is left to
 * the net file's reader and writer; so are the calendars. */
#pragma once

#include "tpn-json-reader.h"
#include "tpn-json-writer.h"

/* The keys that such a record has in that version of the file. */
const TpnJsonKind *tpn_record_kind(const TpnSchema *schema, guint version);
/* Those that version 2 brought, ending in NULL. */
const char *const *tpn_record_new_keys(const TpnSchema *schema);

/* Sets the members that the object has, but for an id that is set already. Returns the `extra`. */
char *tpn_record_read(TpnJsonObject *object, const TpnSchema *schema, gpointer record);

/* The members of version 1, and then the newer and the unknown ones. The caller's own go between
 * the two, which is the order in which files have always been written. */
void tpn_record_write_first(TpnJsonWriter *writer, const TpnSchema *schema, gconstpointer record);
void tpn_record_write_rest(TpnJsonWriter *writer, const TpnSchema *schema, gconstpointer record,
                           const char *extra);

static inline gboolean tpn_member_is_plain(const TpnMember *member)
{
    return member->key != NULL && member->items != &tpn_calendar_schema;
}
