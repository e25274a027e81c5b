/* Tables of small inputs, and what reading each must give. */
#pragma once

#include "test-support.h"

typedef struct {
    const char *text;
    const char *expected; /* a summary, or a part of the error */
    const char *warning;  /* a part of one, or NULL for none */
} Case;

typedef char *(*Summarise)(const TpnNet *net);

/* "step unit: transition=duration… entity<due…" */
char *summarise_shop(const TpnNet *net);
/* "place:tokens>target… | inputs -transition=duration> outputs; …", by their labels. A read
 * arc ends in ?, and an inhibitor in !. */
char *summarise_graph(const TpnNet *net);

/* The cases end in one without text. `options` may be NULL. */
void assert_all_read(const Case *cases, const TpnReadOptions *options, Summarise summarise);
void assert_all_refused(const Case *cases, const TpnReadOptions *options);
