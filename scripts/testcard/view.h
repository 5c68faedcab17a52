/* SPDX-License-Identifier: GPL-2.0-only */
/* A module that is mounted rotated needs its picture rotated the other way. */
#ifndef TESTCARD_VIEW_H
#define TESTCARD_VIEW_H

#include "card.h"

/* The values of a connector's "panel orientation" */
enum orientation { UPRIGHT, UPSIDE_DOWN, LEFT_SIDE_UP, RIGHT_SIDE_UP };

struct view {
	enum orientation orientation;
	struct canvas panel;	/* the framebuffer, as it is scanned out */
	struct canvas seen;	/* as the user sees it */
};

int view_create(struct view *view, int width, int height, enum orientation orientation);
void view_panel_to_seen(const struct view *view, int *x, int *y);
void view_update_panel(const struct view *view);

#endif
