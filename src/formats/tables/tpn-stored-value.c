#include "tpn-stored-value.h"

#include "tpn-table-header.h"

#include <inttypes.h>
#include <math.h>

#define DAY_MS G_GINT64_CONSTANT(86400000)
/* No operation takes 27 years, and no plan starts before 1927. */
#define FIRST_LIKELY_DATE 10000

static TpnNumberFormat classify_code(const char *code)
{
    gboolean has_day = FALSE;
    gboolean has_time = FALSE;
    g_autoptr(GString) literal = g_string_new(NULL);
    for (const char *c = code; *c != '\0' && *c != ';'; c++) {
        if (*c == '[' && strchr("hHmMsS", c[1]) != NULL &&
            strspn(c + 1, "hHmMsS") == strcspn(c + 1, "]"))
            return (TpnNumberFormat){TPN_SHOWN_AS_SPAN, TPN_UNIT_NONE};
        if (*c == '"' || *c == '[') {
            gsize length = strcspn(c + 1, *c == '"' ? "\"" : "]");
            g_string_append_len(literal, c + 1, *c == '"' ? (gssize)length : 0);
            c += length + (c[length + 1] != '\0');
        } else if (strchr("\\_*", *c) != NULL && c[1] != '\0') {
            gssize length = g_utf8_next_char(c + 1) - (c + 1);
            g_string_append_len(literal, c + 1, *c == '\\' ? length : 0);
            c += length;
        } else {
            has_day |= strchr("yYdD", *c) != NULL;
            has_time |= strchr("hHsS", *c) != NULL;
        }
    }
    if (has_day)
        return (TpnNumberFormat){has_time ? TPN_SHOWN_AS_MOMENT : TPN_SHOWN_AS_DAY, TPN_UNIT_NONE};
    return has_time ? (TpnNumberFormat){TPN_SHOWN_AS_CLOCK, TPN_UNIT_NONE}
                    : (TpnNumberFormat){TPN_SHOWN_AS_NUMBER, tpn_parse_unit_word(literal->str)};
}

/* The formats that ECMA-376 numbers itself; 27 to 36 and 50 to 58 are East Asian. */
static TpnShownAs classify_built_in(gint64 id)
{
    if (id == 46)
        return TPN_SHOWN_AS_SPAN;
    if ((id >= 18 && id <= 21) || id == 45 || id == 47 || id == 32 || id == 33)
        return TPN_SHOWN_AS_CLOCK;
    if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
        return TPN_SHOWN_AS_DAY;
    return id == 22 ? TPN_SHOWN_AS_MOMENT : TPN_SHOWN_AS_NUMBER;
}

TpnNumberFormat tpn_number_format(const char *code, gint64 id)
{
    return code != NULL ? classify_code(code)
                        : (TpnNumberFormat){classify_built_in(id), TPN_UNIT_NONE};
}

/* A spreadsheet shows 15 digits of the 17 that it stores. */
static char *spell_plain(const char *stored, TpnUnit unit)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (strlen(stored) > 15 && strchr(stored, '.') != NULL)
        stored = g_ascii_formatd(digits, sizeof digits, "%.15g", g_ascii_strtod(stored, NULL));
    return unit != TPN_UNIT_NONE ? g_strjoin(" ", stored, tpn_unit_names[unit], NULL)
                                 : g_strdup(stored);
}

static char *spell_span(double days)
{
    gint64 ms = llround(fabs(days) * (double)DAY_MS);
    GString *text = g_string_new(days < 0 ? "-" : "");
    g_string_append_printf(text, "%" PRId64 ":%02d:%02d", ms / 3600000, (int)(ms / 60000 % 60),
                           (int)(ms / 1000 % 60));
    if (ms % 1000 != 0)
        g_string_append_printf(text, ".%03d", (int)(ms % 1000));
    return g_string_free(text, FALSE);
}

char *tpn_spell_stored_number(const char *stored, TpnNumberFormat format, gboolean counts_from_1904)
{
    double days = format.kind != TPN_SHOWN_AS_NUMBER ? g_ascii_strtod(stored, NULL) : NAN;
    if (!(fabs(days) < 2e6))
        return spell_plain(stored, format.unit);
    if (format.kind == TPN_SHOWN_AS_SPAN || days < 0 ||
        (format.kind != TPN_SHOWN_AS_DAY && days < FIRST_LIKELY_DATE))
        return spell_span(days);
    gint64 seconds = llround(days * 86400);
    g_autoptr(GDateTime) epoch = counts_from_1904 ? g_date_time_new_utc(1904, 1, 1, 0, 0, 0)
                                                  : g_date_time_new_utc(1899, 12, 30, 0, 0, 0);
    g_autoptr(GDateTime) moment = g_date_time_add_seconds(epoch, (double)seconds);
    gboolean is_day = format.kind == TPN_SHOWN_AS_DAY && seconds % 86400 == 0;
    return g_date_time_format(moment, is_day ? "%F" : "%F %T");
}
