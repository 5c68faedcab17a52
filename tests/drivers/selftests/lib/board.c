// SPDX-License-Identifier: GPL-2.0-only

#include "../../../bed/inside/qemu.h"
#include "board.h"
#include "sim.h"

#define FITTED	"/proc/device-tree/tft-sim/rgb-module"

bool board_is_evk(void)
{
	return strstr(read_text("/proc/device-tree/model"), "EVK");
}

const struct rgb_module *board_rgb_module(void)
{
	for (int i = 0; i < RGB_MODULES && exists(FITTED); i++)
		if (!strcmp(read_text(FITTED), rgb_modules[i].name))
			return &rgb_modules[i];

	return NULL;
}

char *board_host(void)
{
	if (!board_rgb_module())
		return BOARD_PANEL;

	return board_is_evk() ? "/sys/bus/platform/devices/21c8000.lcdif" :
				"/sys/bus/platform/devices/3f208000.dpi";
}

/* Reading the rules has the simulator catch up with the trace. */
bool board_is_lit(void)
{
	sim_violations();

	return sim_get(board_rgb_module() ? "rgb/lit" : "lcd/lit");
}

long long board_pixel_clock(void)
{
	return read_number(text("/sys/kernel/debug/clk/%s/clk_rate",
				board_is_evk() ? "lcdif_pix" : "dpi"));
}

void board_show_card(struct display *display)
{
	display_open(display, board_host(), DRM_FORMAT_XRGB8888);
	display_show(display);
}

char *board_difference(const struct display *display)
{
	const struct rgb_module *module = board_rgb_module();
	struct optics optics = { .depth = DEPTH_888 };
	size_t size;

	if (module && board_is_evk())
		return ppm_difference(qemu_screendump(&size), &display->canvas, optics);

	optics.depth = !module ? DEPTH_565 : module->bpc == 6 ? DEPTH_666 : DEPTH_888;
	return panel_difference(module ? "rgb" : "lcd", &display->canvas, optics);
}
