// SPDX-License-Identifier: GPL-2.0-only

#include "kernel.h"
#include "lcd.h"
#include "sim.h"

static enum lcd_bus lcd_bus;

const char *lcd_node(void)
{
	return lcd_bus == LCD_GPIO ? "lcd" : "lcd-mmio";
}

char *lcd_device(void)
{
	return platform_device(lcd_node());
}

void lcd_plug_providers(enum lcd_bus bus)
{
	lcd_bus = bus;
	if (!exists(platform_device("gpio")))
		sim_plug("gpio");
	sim_plug("lcd-vcc lcd-vci lcd-backlight");

	if (bus == LCD_GPIO)
		sim_plug("bus");
	else if (bus == LCD_MMIO)
		sim("watch-mmio");
}

void lcd_plug(enum lcd_bus bus)
{
	lcd_plug_providers(bus);
	sim_plug(lcd_node());
	if (!device_is_bound(lcd_device()))
		fail("the module is not bound: %s%s", klog_complaints(LCD_DRIVER),
		     device_deferral(lcd_device()) ?: "");

	/* Some kernels start the console from a worker. */
	if (read_number(CONSOLE_SWITCH))
		sleep_ms(1000);
}

char *lcd_debugfs(const char *file)
{
	return display_debugfs(lcd_device(), file);
}

void lcd_open(struct display *display, __u32 format)
{
	display_open(display, lcd_device(), format);
	display_show(display);
}

void lcd_open_patch(struct display *display)
{
	const struct canvas *canvas = &display->canvas;

	display_open(display, lcd_device(), DRM_FORMAT_RGB565);
	memset(canvas->pixels, 0, canvas->width * canvas->height * sizeof(*canvas->pixels));
	canvas_scribble(canvas, 0, 0, canvas->width, 10);
	kms_buffer_fill(&display->buffer, canvas);
	display_show(display);
}

char *lcd_difference(const struct display *display, int rotation)
{
	return panel_difference("lcd", &display->canvas,
				(struct optics){ .depth = DEPTH_565, .rotation = rotation });
}

/* Reading the rules has the simulator catch up with a memory-mapped bus. */
__u16 lcd_register(int index)
{
	__u16 registers[0x40];

	sim_violations();
	read_bytes(sim_path("lcd/registers"), registers, sizeof(registers));
	return registers[index];
}

long long lcd_words(void)
{
	long long words;

	sim_violations();
	words = sim_get("lcd/words");
	sim_put("lcd/words", 0);
	return words;
}

bool lcd_doubts_vci(void)
{
	return strstr(klog_complaints(LCD_DRIVER), "VCI may be over 3 V");
}

char *lcd_other_complaints(void)
{
	char *rest = strdupa(klog_complaints(LCD_DRIVER)), *others = "", *line;

	while ((line = strsep(&rest, "\n")))
		if (*line && !strstr(line, "VCI may be over 3 V"))
			others = text("%s%s\n", others, line);

	return others;
}

char *lcd_dismantle(struct display *display)
{
	/* First, so that the console does not come back only to go. It may not be plugged in. */
	try_write(sim_path("control"), text("unplug %s", lcd_node()));
	display_close(display);

	return text("%s%s", sim_violations(), sim_high_nets(LCD_EVERYTHING));
}
