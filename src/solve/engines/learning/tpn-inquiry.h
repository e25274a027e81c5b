/* One question put to a learner of its own: builds the constraints, and reads the answers. */
#pragma once

#include "tpn-question.h"

typedef enum {
    TPN_ANSWER_NOT_YET,
    TPN_ANSWER_YES, /* and from now on the limit is below that timing's value */
    TPN_ANSWER_NO,
    TPN_ANSWER_TOO_LARGE,
} TpnAnswer;

/* The counters that an engine with inquiries begins with. */
enum {
    TPN_COUNT_INQUIRIES,
    TPN_COUNT_REFUTED,
    TPN_COUNT_CONFLICTS,
    TPN_COUNT_DECISIONS,
};
#define TPN_INQUIRY_COUNTERS "questions", "refuted", "conflicts", "decisions"

typedef struct TpnInquiry TpnInquiry;

/* The question must outlive it. `limit` is the highest value that counts as an answer. */
TpnInquiry *tpn_inquiry_new(const TpnQuestion *question, gint64 limit, TpnWorker *worker);
void tpn_inquiry_free(TpnInquiry *self);

gint64 tpn_inquiry_limit(const TpnInquiry *self);
void tpn_inquiry_tighten(TpnInquiry *self, gint64 limit);
/* Call it when the question's guide has changed. */
void tpn_inquiry_follow_guide(TpnInquiry *self);

/* Goes on until the worker's work gets to `pause`. A timing goes into `found` with its score, and
 * is offered to the worker. */
TpnAnswer tpn_inquiry_pursue(TpnInquiry *self, TpnWorker *worker, gint64 pause, TpnTiming *found);
