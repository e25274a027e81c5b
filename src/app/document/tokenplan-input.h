/* What a document is read from: a file, an example or pasted text, and how to read it. */
#pragma once

#include "tpn-formats.h"

#include <gio/gio.h>

typedef struct {
    GFile *file; /* for text, it only gives a name */
    char *text;  /* or NULL */
    TpnReadOptions options;
} TokenplanInput;

TokenplanInput *tokenplan_input_new(GFile *file);
TokenplanInput *tokenplan_input_new_for_text(const char *name, const char *text);
/* `options` replaces the input's own, unless it is NULL. */
TokenplanInput *tokenplan_input_copy(const TokenplanInput *input, const TpnReadOptions *options);
void tokenplan_input_free(TokenplanInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TokenplanInput, tokenplan_input_free)

/* It blocks, and may be called from any thread. */
TpnSource *tokenplan_input_load(const TokenplanInput *input, GError **error);

/* Without its folder. */
char *tokenplan_input_name(const TokenplanInput *input);
