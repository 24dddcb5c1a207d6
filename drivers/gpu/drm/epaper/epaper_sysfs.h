/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_SYSFS_H
#define EPAPER_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group *epaper_groups[];

#endif
