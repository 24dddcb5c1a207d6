/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_IDS_H
#define EPAPER_IDS_H

#include <linux/mod_devicetable.h>

extern const struct of_device_id epaper_of_ids[];
extern const struct spi_device_id epaper_spi_ids[];

#endif
