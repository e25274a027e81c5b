/* What the commands of tokenplan-cli share. */
#pragma once

#include "tpn-formats.h"

#include <stdio.h>

typedef enum {
    CLI_DONE,
    CLI_NO_SCHEDULE, /* or an illegal one */
    CLI_BAD_INPUT,   /* or bad usage */
} CliStatus;

/* Each gets the arguments from its own name on. */
CliStatus cli_solve(char **arguments);
CliStatus cli_verify(char **arguments);
CliStatus cli_info(char **arguments);
CliStatus cli_convert(char **arguments);
CliStatus cli_update(char **arguments);
CliStatus cli_export(char **arguments);

/* A command's files, and the net that is the first of them. */
typedef struct {
    char **files;
    TpnNet *net;
    gboolean is_imported;
    char *changes; /* that newer tables have made to it, or NULL */
} CliInput;

void cli_input_clear(CliInput *input);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliInput, cli_input_clear)

typedef struct {
    const char *operands; /* as the help shows them */
    guint n_files;
    const char *summary;
    const GOptionEntry *entries; /* or NULL */
    /* If not NULL, it is called once the net is read, and the options for tables are its own. */
    gboolean (*read_tables)(CliInput *input, const TpnReadOptions *options);
} CliSyntax;

/* Parses the command's own options and the import options, and reads the net. These functions
 * print their errors and warnings. */
gboolean cli_input_read(CliInput *input, const CliSyntax *syntax, char **arguments);
/* NULL if it cannot be read. */
TpnSchedule *cli_read_schedule(const char *path, const TpnNet *net);
void cli_print_warnings(const TpnSource *source);

/* The index of `value` in `names`, which ends in NULL; `choice` is left alone for NULL. */
gboolean cli_choose(const char *option, const char *value, const char *const *names, int *choice);

/* As `convert` does, by the name of the output; `view` is that of a picture, or -1. */
gboolean cli_write_net(const CliInput *input, const char *output, int view);

/* Whether a file can be written without destroying the one that was imported. */
gboolean cli_may_write(const CliInput *input, const char *path, gboolean writes_net);

/* Prints a line on standard error, and returns FALSE. */
G_GNUC_PRINTF(1, 2) gboolean cli_complain(const char *format, ...);
