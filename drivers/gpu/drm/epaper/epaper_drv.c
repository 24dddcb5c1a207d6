// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for SPI e-paper panels: probe, removal, shutdown and power management. */

#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_modeset_helper.h>

#include "epaper_compat.h"
#include "epaper_debugfs.h"
#include "epaper_device.h"
#include "epaper_fbdev.h"
#include "epaper_gem.h"
#include "epaper_ids.h"
#include "epaper_kms.h"
#include "epaper_sysfs.h"

DEFINE_DRM_GEM_DMA_FOPS(epaper_fops);

static const struct drm_driver epaper_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &epaper_fops,
	DRM_GEM_DMA_DRIVER_OPS_VMAP,
	.gem_create_object = epaper_gem_create_object,
	.gem_prime_import = epaper_gem_prime_import,
	EPAPER_DRIVER_COMPAT_OPS,
	.debugfs_init = epaper_debugfs_init,
	.name = "epaper",
	.desc = "SPI e-paper",
	.major = 1,
	.minor = 0,
};

static int epaper_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct epaper *epaper;
	int ret;

	epaper = devm_drm_dev_alloc(dev, &epaper_drm_driver, struct epaper, drm);
	if (IS_ERR(epaper))
		return PTR_ERR(epaper);
	spi_set_drvdata(spi, epaper);

	ret = epaper_config_read(&epaper->config, spi);
	if (ret)
		return ret;

	epaper->refresh = epaper_refresh_create(spi, &epaper->config);
	if (IS_ERR(epaper->refresh))
		return PTR_ERR(epaper->refresh);

	ret = epaper_kms_init(epaper);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up mode setting\n");

	ret = drm_dev_register(&epaper->drm, 0);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");

	epaper_refresh_start(epaper->refresh);
	epaper_fbdev_setup(epaper);
	return 0;
}

static void epaper_remove(struct spi_device *spi)
{
	struct epaper *epaper = spi_get_drvdata(spi);

	epaper_fbdev_flush(epaper);
	drm_dev_unplug(&epaper->drm);
	drm_atomic_helper_shutdown(&epaper->drm);
	epaper_refresh_stop(epaper->refresh, false);
}

static void epaper_shutdown(struct spi_device *spi)
{
	struct epaper *epaper = spi_get_drvdata(spi);

	epaper_fbdev_flush(epaper);
	drm_atomic_helper_shutdown(&epaper->drm);
	epaper_refresh_stop(epaper->refresh, true);
}

static int epaper_suspend(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);
	int ret;

	epaper_fbdev_flush(epaper);
	ret = drm_mode_config_helper_suspend(&epaper->drm);
	if (!ret)
		epaper_refresh_stop(epaper->refresh, false);
	return ret;
}

static int epaper_resume(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	epaper_refresh_start(epaper->refresh);
	return drm_mode_config_helper_resume(&epaper->drm);
}

/* The shutdown and the boot around a hibernation may both have drawn on the glass. */
static int epaper_restore(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	epaper_refresh_forget_glass(epaper->refresh);
	return epaper_resume(dev);
}

static int epaper_runtime_suspend(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	epaper_refresh_sleep(epaper->refresh);
	return 0;
}

/* The worker wakes the chip itself, so that a failure is retried like any other. */
static int epaper_runtime_resume(struct device *dev)
{
	return 0;
}

static const struct dev_pm_ops epaper_pm_ops = {
	.suspend = epaper_suspend,
	.resume = epaper_resume,
	.freeze = epaper_suspend,
	.thaw = epaper_resume,
	.poweroff = epaper_suspend,
	.restore = epaper_restore,
	RUNTIME_PM_OPS(epaper_runtime_suspend, epaper_runtime_resume, NULL)
};

static struct spi_driver epaper_spi_driver = {
	.driver = {
		.name = "epaper",
		.of_match_table = epaper_of_ids,
		.dev_groups = epaper_groups,
		.pm = &epaper_pm_ops,
	},
	.id_table = epaper_spi_ids,
	.probe = epaper_probe,
	.remove = epaper_remove,
	.shutdown = epaper_shutdown,
};
module_spi_driver(epaper_spi_driver);

MODULE_DESCRIPTION("DRM driver for SPI e-paper panels");
MODULE_AUTHOR("The epaper-drm project");
MODULE_LICENSE("GPL");
