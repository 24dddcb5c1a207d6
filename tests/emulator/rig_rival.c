// SPDX-License-Identifier: GPL-2.0-only
/* Stands for mainline's ssd16xx, which claims a compatible of ours. It sends nothing. */

#include <linux/module.h>
#include <linux/spi/spi.h>

static const struct of_device_id rival_of_ids[] = {
	{ .compatible = "gooddisplay,gdey042t81" },
	{ }
};

static const struct spi_device_id rival_spi_ids[] = { { "gdey042t81" }, { } };

static int rival_probe(struct spi_device *spi)
{
	return 0;
}

static struct spi_driver rival_driver = {
	.driver = { .name = "ssd16xx", .of_match_table = rival_of_ids },
	.id_table = rival_spi_ids,
	.probe = rival_probe,
};
module_spi_driver(rival_driver);

/* In place of the tables' aliases, so that it loads only when a test asks. */
MODULE_ALIAS("rig-rival");
MODULE_DESCRIPTION("A second driver for one of the panels");
MODULE_LICENSE("GPL");
