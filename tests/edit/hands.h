/* Works the Net page with real pointer and key events, sent through the X server by xdotool. Each
 * call returns once the window has handled them and drawn. Points are on the screen. */
#pragma once

#include "window-driver.h"

/* The window to work on from now on. */
void take_window(TokenplanWindow *window);
/* Brings one of its dialogs to the front. */
void take_dialog(GtkWindow *window);

/* Arguments for xdotool, separated by spaces. */
G_GNUC_PRINTF(1, 2) void send_events(const char *format, ...);
void press_keys(const char *keys);
void click_at(TpnPoint point);
void double_click_at(TpnPoint point);
/* Leaves the button down. */
void start_drag(TpnPoint from, TpnPoint to);
void drag(TpnPoint from, TpnPoint to);

TpnPoint to_screen(gpointer widget, TpnPoint point);
TpnPoint on_canvas(double x, double y);
/* A node's centre, and an offset in the net's units. */
TpnPoint beside_node(const char *id, double dx, double dy);
TpnPoint at_node(const char *id);
/* The first label on screen with just this text. */
TpnPoint at_text(const char *text);

TpnNode *node_named(const char *id);
TpnTransition *transition_named(const char *id);
