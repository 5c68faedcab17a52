// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "view.h"

/* Returns 0, or -1 with errno set. */
int view_create(struct view *view, int width, int height, enum orientation orientation)
{
	int sideways = orientation == LEFT_SIDE_UP || orientation == RIGHT_SIDE_UP;
	int second = orientation == UPRIGHT ? 0 : width * height;
	__u32 *pixels = calloc(second + width * height, sizeof(*pixels));

	if (!pixels)
		return -1;

	*view = (struct view){
		.orientation = orientation,
		.panel = { pixels, width, height },
		.seen = { pixels + second, sideways ? height : width, sideways ? width : height },
	};
	return 0;
}

void view_panel_to_seen(const struct view *view, int *x, int *y)
{
	int left = *x, right = view->panel.width - 1 - *x;
	int top = *y, bottom = view->panel.height - 1 - *y;

	if (view->orientation == UPSIDE_DOWN) {
		*x = right;
		*y = bottom;
	} else if (view->orientation == LEFT_SIDE_UP) {
		*x = bottom;
		*y = left;
	} else if (view->orientation == RIGHT_SIDE_UP) {
		*x = top;
		*y = right;
	}
}

void view_update_panel(const struct view *view)
{
	__u32 *pixel = view->panel.pixels;

	if (pixel == view->seen.pixels)
		return;

	for (int row = 0; row < view->panel.height; row++) {
		for (int column = 0; column < view->panel.width; column++) {
			int x = column, y = row;

			view_panel_to_seen(view, &x, &y);
			*pixel++ = view->seen.pixels[y * view->seen.width + x];
		}
	}
}
