#include "tpn-read-options.h"

TpnReadOptions tpn_read_options_copy(const TpnReadOptions *options)
{
    TpnReadOptions copy = *options;
    copy.format = g_strdup(options->format);
    copy.origin = g_strdup(options->origin);
    copy.sheet = g_strdup(options->sheet);
    copy.roles = options->roles != NULL ? g_array_copy(options->roles) : NULL;
    copy.encoding = g_strdup(options->encoding);
    copy.map = g_strdup(options->map);
    copy.now = g_strdup(options->now);
    copy.mapping = options->mapping != NULL ? tpn_plant_mapping_new() : NULL;
    if (copy.mapping != NULL)
        tpn_plant_mapping_add_all(copy.mapping, options->mapping);
    copy.columns = g_strdupv(options->columns);
    copy.watch = NULL;
    return copy;
}

void tpn_read_options_clear(TpnReadOptions *copy)
{
    g_free((char *)copy->format);
    g_free((char *)copy->origin);
    g_free((char *)copy->sheet);
    g_free((char *)copy->encoding);
    g_free((char *)copy->map);
    g_free((char *)copy->now);
    g_clear_pointer(&copy->mapping, tpn_plant_mapping_free);
    g_strfreev(copy->columns);
    g_clear_pointer(&copy->roles, g_array_unref);
}

void tpn_read_options_set_time(const TpnReadOptions *options, TpnTimeScale *time)
{
    time->unit = options->unit;
    time->origin = g_strdup(options->origin);
}
