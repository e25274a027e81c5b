/* A small picture of a net, or of its floor. It shrinks when room is short. */
#pragma once

#include <adwaita.h>

#define TOKENPLAN_TYPE_THUMBNAIL (tokenplan_thumbnail_get_type())
G_DECLARE_FINAL_TYPE(TokenplanThumbnail, tokenplan_thumbnail, TOKENPLAN, THUMBNAIL, GtkWidget)

/* The file must be valid. It is read in the background when the picture is first shown. */
GtkWidget *tokenplan_thumbnail_new(GFile *file);
