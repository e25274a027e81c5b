/* The nets that ship with the app. */
#pragma once

#include <gio/gio.h>

typedef struct {
    const char *name;  /* its file's stem, and the target of win.open-example */
    const char *title; /* this and the next are marked for translation */
    const char *lesson;
    const char *table; /* the resource that it is imported from; NULL for a net file */
} TokenplanExample;

/* Up to one without a name. */
extern const TokenplanExample tokenplan_examples[];

GFile *tokenplan_example_file(const char *name);
