// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"

static void kms_try_connector(struct kms *kms, const drmModeRes *resources, __u32 id)
{
	drmModeConnector *connector = drmModeGetConnector(kms->fd, id);
	drmModeEncoder *encoder = NULL;

	if (connector && connector->connection == DRM_MODE_CONNECTED && connector->count_modes &&
	    connector->count_encoders)
		encoder = drmModeGetEncoder(kms->fd, connector->encoders[0]);

	if (encoder && encoder->possible_crtcs) {
		kms->connector = id;
		kms->connector_type = connector->connector_type;
		kms->crtc = resources->crtcs[ffs(encoder->possible_crtcs) - 1];
		kms->mode = connector->modes[0];
	}

	drmModeFreeEncoder(encoder);
	drmModeFreeConnector(connector);
}

/* If a card has both HDMI and a parallel output, the module is on the parallel one. */
static void kms_find_output(struct kms *kms, const drmModeRes *resources, int only_dpi)
{
	for (int i = 0; i < resources->count_connectors && !kms->connector; i++) {
		drmModeConnector *connector =
			drmModeGetConnectorCurrent(kms->fd, resources->connectors[i]);

		if (connector && (!only_dpi || connector->connector_type == DRM_MODE_CONNECTOR_DPI))
			kms_try_connector(kms, resources, resources->connectors[i]);
		drmModeFreeConnector(connector);
	}
}

int kms_open(struct kms *kms, const char *path)
{
	drmModeRes *resources;

	*kms = (struct kms){ .fd = open(path, O_RDWR | O_CLOEXEC) };
	if (kms->fd < 0)
		return -1;

	resources = drmModeGetResources(kms->fd);
	if (resources) {
		kms_find_output(kms, resources, 1);
		kms_find_output(kms, resources, 0);
		drmModeFreeResources(resources);
	}
	if (kms->connector)
		return 0;

	close(kms->fd);
	errno = ENODEV;
	return -1;
}

__u32 kms_property(const struct kms *kms, __u32 object, const char *name, __u64 *value)
{
	drmModeObjectProperties *all =
		drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);
	__u32 id = 0;

	for (__u32 i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(kms->fd, all->props[i]);

		if (property && !strcmp(property->name, name))
			id = property->prop_id;
		if (id && value)
			*value = all->prop_values[i];
		drmModeFreeProperty(property);
	}

	drmModeFreeObjectProperties(all);
	return id;
}

enum orientation kms_orientation(const struct kms *kms)
{
	__u64 orientation = UPRIGHT;

	kms_property(kms, kms->connector, "panel orientation", &orientation);

	return orientation;
}

int kms_buffer_create(const struct kms *kms, struct kms_buffer *buffer, int width, int height,
		      __u32 format)
{
	struct drm_mode_create_dumb create = {
		.width = width, .height = height, .bpp = format == DRM_FORMAT_RGB565 ? 16 : 32,
	};
	struct drm_mode_map_dumb map = { };
	__u32 handles[4] = { }, pitches[4] = { }, offsets[4] = { };

	if (drmIoctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &create))
		return -1;

	*buffer = (struct kms_buffer){
		.handle = create.handle, .format = format, .pitch = create.pitch,
		.size = create.size,
	};
	handles[0] = create.handle;
	pitches[0] = create.pitch;
	map.handle = create.handle;
	if (drmModeAddFB2(kms->fd, width, height, format, handles, pitches, offsets, &buffer->fb,
			  0) ||
	    drmIoctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return -1;

	buffer->map = mmap64(NULL, create.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			     map.offset);

	return buffer->map == MAP_FAILED ? -1 : 0;
}

void kms_buffer_fill(const struct kms_buffer *buffer, const struct canvas *canvas)
{
	for (int y = 0; y < canvas->height; y++) {
		const __u32 *from = canvas->pixels + y * canvas->width;
		__u8 *row = buffer->map + y * buffer->pitch;

		if (buffer->format != DRM_FORMAT_RGB565) {
			memcpy(row, from, canvas->width * sizeof(*from));
			continue;
		}

		for (int x = 0; x < canvas->width; x++) {
			__u16 pixel = (from[x] >> 8 & 0xf800) | (from[x] >> 5 & 0x07e0) |
				      (from[x] >> 3 & 0x001f);

			memcpy(row + x * sizeof(pixel), &pixel, sizeof(pixel));
		}
	}
}

int kms_show(struct kms *kms, const struct kms_buffer *buffer)
{
	return drmModeSetCrtc(kms->fd, kms->crtc, buffer->fb, 0, 0, &kms->connector, 1,
			      &kms->mode) ? -1 : 0;
}

/* A controller that scans memory by itself has no such call, and needs none. */
int kms_flush(const struct kms *kms, const struct kms_buffer *buffer)
{
	return drmModeDirtyFB(kms->fd, buffer->fb, NULL, 0) && errno != ENOSYS ? -1 : 0;
}
