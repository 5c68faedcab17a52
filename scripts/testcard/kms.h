/* SPDX-License-Identifier: GPL-2.0-only */
/* The first connected output of a DRM device. Calls return 0, or -1 with errno set. */
#ifndef TESTCARD_KMS_H
#define TESTCARD_KMS_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "view.h"

struct kms {
	int fd;
	__u32 connector;
	__u32 connector_type;
	__u32 crtc;
	drmModeModeInfo mode;
};

struct kms_buffer {
	__u32 handle;
	__u32 fb;
	__u32 format;
	__u32 pitch;
	size_t size;
	__u8 *map;
};

int kms_open(struct kms *kms, const char *path);

/* A property's ID; 0 if the object has none of that name */
__u32 kms_property(const struct kms *kms, __u32 object, const char *name, __u64 *value);
enum orientation kms_orientation(const struct kms *kms);

int kms_buffer_create(const struct kms *kms, struct kms_buffer *buffer, int width, int height,
		      __u32 format);
void kms_buffer_fill(const struct kms_buffer *buffer, const struct canvas *canvas);
int kms_show(struct kms *kms, const struct kms_buffer *buffer);
int kms_flush(const struct kms *kms, const struct kms_buffer *buffer);

#endif
