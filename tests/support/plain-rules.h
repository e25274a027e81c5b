/* The rules of docs/formats.md, read one step at a time so as to be plainly right. They use nothing
 * of src/net/semantics, and suit only nets whose times are small. */
#pragma once

#include "tpn-net.h"

#define PLAIN_CLOSED (-1)
/* Work that has not ended after so many steps never does. */
#define PLAIN_PATIENCE 600

/* How many of the node's tokens are away at the step, or PLAIN_CLOSED. */
gint64 plain_away(const TpnNet *net, const TpnNode *node, gint64 step);

typedef enum {
    PLAIN_LEGAL,
    PLAIN_BAD_FIRING, /* one cannot happen, or claims the wrong end */
    PLAIN_BAD_WHOLE,  /* a fixed firing is missing, or the plan ends with the wrong tokens */
    PLAIN_ABSENT,     /* it uses a token that is away */
    PLAIN_N_VERDICTS,
} PlainVerdict;

#define PLAIN_MAX_PLACES 16
#define PLAIN_MAX_FIRINGS 64

/* Complete unless some firing is bad. */
typedef struct {
    PlainVerdict verdict;
    gint64 value;
    gint64 marking[PLAIN_MAX_PLACES]; /* at the end */
    gint64 ends[PLAIN_MAX_FIRINGS];
} PlainOutcome;

PlainOutcome plain_check(const TpnNet *net, const TpnSchedule *schedule);
