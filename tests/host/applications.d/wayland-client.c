// SPDX-License-Identifier: GPL-2.0-only
/* A Wayland client that is full screen on the module; see picture.h. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/types.h>
#include <wayland-client.h>

#include "picture.h"
#include "xdg-shell.h"

static struct wl_compositor *compositor;
static struct xdg_wm_base *shell;
static struct wl_seat *seat;
static struct wl_shm *shm;
static struct wl_output *module;
static struct wl_surface *surface;
static struct wl_buffer *buffer;
static int width, height, wanted_width, wanted_height;
static __u32 *pixels;

static void on_frame(void *data, struct wl_callback *callback, __u32 time)
{
	puts("shown");
	wl_callback_destroy(callback);
}

static void show(int x, int y, int columns, int rows)
{
	static const struct wl_callback_listener listener = { on_frame };

	wl_callback_add_listener(wl_surface_frame(surface), &listener, NULL);
	wl_surface_attach(surface, buffer, 0, 0);
	wl_surface_damage(surface, x, y, columns, rows);
	wl_surface_commit(surface);
}

static void draw_quarters(void)
{
	int fd = memfd_create("pixels", 0), pitch = width * sizeof(*pixels), size = pitch * height;

	if (fd < 0 || ftruncate(fd, size))
		err(EXIT_FAILURE, "cannot make a buffer");

	pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(EXIT_FAILURE, "cannot map a buffer of %dx%d", width, height);

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			pixels[y * width + x] = quarter_colours[2 * (y >= height / 2) +
								(x >= width / 2)];

	buffer = wl_shm_pool_create_buffer(wl_shm_create_pool(shm, fd, size), 0, width, height,
					   pitch, WL_SHM_FORMAT_XRGB8888);
}

/* A listener needs a function for every event, so these three use a dispatcher instead. */
static int on_touch(const void *data, void *touch, __u32 opcode, const struct wl_message *event,
		    union wl_argument *arguments)
{
	int x, y;

	if (strcmp(event->name, "down"))
		return 0;

	x = wl_fixed_to_int(arguments[4].f);
	y = wl_fixed_to_int(arguments[5].f);
	printf("touch at %d,%d\n", x, y);

	x -= MARK_SIZE / 2;
	y -= MARK_SIZE / 2;
	if (x < 0 || x + MARK_SIZE > width || y < 0 || y + MARK_SIZE > height)
		return 0;

	for (int i = 0; i < MARK_SIZE * MARK_SIZE; i++)
		pixels[(y + i / MARK_SIZE) * width + x + i % MARK_SIZE] = MARK_COLOUR;
	show(x, y, MARK_SIZE, MARK_SIZE);
	return 0;
}

static int on_toplevel(const void *data, void *toplevel, __u32 opcode,
		       const struct wl_message *event, union wl_argument *arguments)
{
	if (!strcmp(event->name, "configure")) {
		wanted_width = arguments[0].i ?: 64;
		wanted_height = arguments[1].i ?: 64;
	}

	return 0;
}

static int on_output(const void *data, void *output, __u32 opcode, const struct wl_message *event,
		     union wl_argument *arguments)
{
	if (!strcmp(event->name, "name") && !strcmp(arguments[0].s, "DPI-1"))
		module = output;
	if (!strcmp(event->name, "name"))
		printf("output %s\n", arguments[0].s);

	return 0;
}

static void on_configure(void *data, struct xdg_surface *window, __u32 serial)
{
	xdg_surface_ack_configure(window, serial);
	if (width == wanted_width && height == wanted_height)
		return;

	width = wanted_width;
	height = wanted_height;
	draw_quarters();
	show(0, 0, width, height);
}

static void on_global(void *data, struct wl_registry *registry, __u32 name, const char *interface,
		      __u32 version)
{
	if (!strcmp(interface, wl_compositor_interface.name))
		compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
	else if (!strcmp(interface, xdg_wm_base_interface.name))
		shell = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
	else if (!strcmp(interface, wl_seat_interface.name))
		seat = wl_registry_bind(registry, name, &wl_seat_interface, 1);
	else if (!strcmp(interface, wl_shm_interface.name))
		shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
	else if (!strcmp(interface, wl_output_interface.name))
		wl_proxy_add_dispatcher(wl_registry_bind(registry, name, &wl_output_interface, 4),
					on_output, NULL, NULL);
}

static void on_global_gone(void *data, struct wl_registry *registry, __u32 name)
{
}

int main(void)
{
	static const struct wl_registry_listener globals = { on_global, on_global_gone };
	static const struct xdg_surface_listener configure = { on_configure };
	struct wl_display *display = wl_display_connect(NULL);
	struct xdg_toplevel *toplevel;
	struct xdg_surface *window;

	if (!display)
		err(EXIT_FAILURE, "cannot reach the compositor");

	setlinebuf(stdout);
	wl_registry_add_listener(wl_display_get_registry(display), &globals, NULL);
	wl_display_roundtrip(display);
	wl_display_roundtrip(display);
	if (!compositor || !shell || !seat || !shm || !module)
		errx(EXIT_FAILURE, "the compositor lacks a shell, a seat, shared memory or DPI-1");

	wl_proxy_add_dispatcher((struct wl_proxy *)wl_seat_get_touch(seat), on_touch, NULL, NULL);
	surface = wl_compositor_create_surface(compositor);
	window = xdg_wm_base_get_xdg_surface(shell, surface);
	xdg_surface_add_listener(window, &configure, NULL);
	toplevel = xdg_surface_get_toplevel(window);
	wl_proxy_add_dispatcher((struct wl_proxy *)toplevel, on_toplevel, NULL, NULL);
	xdg_toplevel_set_fullscreen(toplevel, module);
	wl_surface_commit(surface);

	while (wl_display_dispatch(display) >= 0)
		continue;

	return EXIT_SUCCESS;
}
