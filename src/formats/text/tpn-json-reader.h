/* Typed access to the members of JSON objects, one object at a time. The first
 * failure sticks, and later calls then return their fallback, so callers check once at the end. */
#pragma once

#include "tpn-json-check.h"
#include "tpn-json-parse.h"
#include "tpn-net.h"

#define TPN_JSON_MAX_KEYS 24
/* In an `extra`: where a doubtful key stood among the unknown ones, so that a save keeps the order.
 */
#define TPN_JSON_EXTRA_GAP '\n'

typedef struct {
    TpnSource *source;
    TpnJsonSpan root;
    GError *error;
    guint version;  /* of the net file */
    gsize consumed; /* bytes of the items taken, which measure progress in any order of keys */
    GHashTable *unknown_keys; /* those already warned of */
} TpnJsonReader;

/* The keys of one kind of object; at least the last is NULL. */
typedef struct {
    const char *label; /* marked for translation */
    const char *keys[TPN_JSON_MAX_KEYS];
    /* A bit for each key that counts as unknown unless its value passes the test. */
    guint32 doubtful;
    gboolean (*is_readable)(const char *key, TpnJsonSpan value);
} TpnJsonKind;

typedef struct TpnJsonObject TpnJsonObject;
struct TpnJsonObject {
    TpnJsonReader *reader;
    const TpnJsonObject *owner; /* named before it in messages, or NULL */
    const TpnJsonKind *kind;
    TpnJsonSpan span;
    TpnJsonSpan values[TPN_JSON_MAX_KEYS]; /* null counts as absent */
    GSList *nodes;                         /* of the values that were parsed on their own */
    GString *extra;
};

/* `quotas` are as for tpn_json_check(). */
void tpn_json_reader_init(TpnJsonReader *reader, TpnSource *source, TpnJsonQuota *quotas);
void tpn_json_reader_clear(TpnJsonReader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnJsonReader, tpn_json_reader_clear)

/* Takes the next item of a list, unless reading has failed or been cancelled. */
gboolean tpn_json_next_item(TpnJsonReader *reader, TpnJsonItems *items, TpnJsonSpan *item);

/* FALSE, handing over the failure, if there was one. */
gboolean tpn_json_reader_finish(TpnJsonReader *reader, GError **error);

/* Warns of unknown keys. The object must be cleared even when this fails. */
gboolean tpn_json_object_open(TpnJsonObject *object, TpnJsonReader *reader, const TpnJsonKind *kind,
                              TpnJsonSpan span);
/* Calls `read` for each object in the list under `key`, until reading fails. */
typedef void (*TpnJsonReadItem)(TpnJsonObject *item, gpointer data);
void tpn_json_read_list(TpnJsonObject *owner, const char *key, const TpnJsonKind *kind,
                        TpnJsonReadItem read, gpointer data);
void tpn_json_object_clear(TpnJsonObject *object);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnJsonObject, tpn_json_object_clear)

/* Names the object, at the line of `key` if that is not NULL. */
G_GNUC_PRINTF(4, 5)
void tpn_json_fail(TpnJsonObject *object, const char *key, TpnError code, const char *format, ...);

gboolean tpn_json_has(const TpnJsonObject *object, const char *key);
/* Fails if the key is absent. */
gboolean tpn_json_require(TpnJsonObject *object, const char *key);

/* Borrowed from the object; NULL if absent. */
const char *tpn_json_string(TpnJsonObject *object, const char *key);
/* A string that is required and not empty; NULL after a failure. */
const char *tpn_json_id(TpnJsonObject *object, const char *key);
/* The string's index in `names`, which ends in NULL. */
int tpn_json_choice(TpnJsonObject *object, const char *key, const char *const *names, int fallback);
gint64 tpn_json_whole(TpnJsonObject *object, const char *key, gint64 least, gint64 most,
                      gint64 fallback);
double tpn_json_real(TpnJsonObject *object, const char *key, double fallback);
gboolean tpn_json_boolean(TpnJsonObject *object, const char *key);
TpnJsonSpan tpn_json_value(const TpnJsonObject *object, const char *key);
TpnJsonSpan tpn_json_list(TpnJsonObject *object, const char *key);
/* Reads [x, y], found under `key` or in its list. */
TpnPoint tpn_json_point(TpnJsonObject *object, const char *key, TpnJsonSpan pair);

/* The unknown members as JSON text, or NULL. */
char *tpn_json_take_extra(TpnJsonObject *object);

/* The root's `version`, before its keys are known; 1 if it has no sound one. */
guint tpn_json_peek_version(TpnJsonReader *reader);

/* Checks `format`, and refuses a `version` that is newer than ours. */
gboolean tpn_json_check_format(TpnJsonObject *object, const char *format, gint64 version);
