/* Small random nets that use every key of format 2, each with a plan. */
#pragma once

#include "tpn-net.h"

/* Every exception ends by this step, and every period divides the next number. */
#define RANDOM_LAST_CHANGE 32
#define RANDOM_JOINT_PERIOD 60

/* Adds three calendars to a net that has none. */
void add_random_calendars(TpnNet *net, GRand *random);
void give_random_hours(const TpnNet *net, TpnNode *node, GRand *random, gboolean may_send_away);

/* The net's targets and pins are taken from the plan, so that it is often legal. */
TpnNet *random_net_with_plan(GRand *random, TpnSchedule **plan);

/* Makes one small change, which may or may not break a rule. */
void disturb_plan(const TpnNet *net, TpnSchedule *plan, GRand *random);
