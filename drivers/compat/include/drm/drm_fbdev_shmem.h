/* SPDX-License-Identifier: GPL-2.0-only */
/* Found only on kernels that lack this header; see clients/drm_client_setup.h. */
