/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Read optional firmware properties, and log the name of any that is wrong.
 * Each function returns 1 if the property was read, 0 if it is absent, or an error.
 */
#ifndef TFT_COMMON_PROPERTY_H
#define TFT_COMMON_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

static inline int tft_read_cells(struct device *dev, const struct fwnode_handle *node,
				 const char *name, u32 *values, int count)
{
	int ret;

	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u8(node, name) != count * sizeof(u32))
		return dev_err_probe(dev, -EINVAL, "%s must have %d %s\n", name, count,
				     count == 1 ? "cell" : "cells");

	ret = fwnode_property_read_u32_array(node, name, values, count);
	if (ret)
		return ret;

	return 1;
}

static inline int tft_read_node_u32(struct device *dev, const struct fwnode_handle *node,
				    const char *name, u32 min, u32 max, u32 *value)
{
	int ret = tft_read_cells(dev, node, name, value, 1);

	if (ret > 0 && (*value < min || *value > max))
		return dev_err_probe(dev, -EINVAL, "%s is %u, allowed %u to %u\n",
				     name, *value, min, max);

	return ret;
}

static inline int tft_read_u32(struct device *dev, const char *name, u32 min, u32 max,
			       u32 *value)
{
	return tft_read_node_u32(dev, dev_fwnode(dev), name, min, max, value);
}

static inline int tft_read_rotation(struct device *dev, u32 *degrees)
{
	int ret = tft_read_cells(dev, dev_fwnode(dev), "rotation", degrees, 1);

	if (ret > 0 && (*degrees % 90 || *degrees > 270))
		return dev_err_probe(dev, -EINVAL, "rotation is %u, allowed 0, 90, 180 or 270\n",
				     *degrees);

	return ret;
}

#endif
