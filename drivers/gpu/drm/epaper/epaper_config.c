// SPDX-License-Identifier: GPL-2.0-only
/* Read and check a panel's device tree node. Each refusal names its cause. */

#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/thermal.h>

#include "epaper_config.h"

/* For glass whose size in millimetres nothing tells: 150 to the inch */
#define EPAPER_PIXELS_PER_MM	6

static const struct epaper_controller *epaper_find_controller(const char *compatible)
{
	const struct epaper_controller *controller;
	unsigned int i;

	for (i = 0; (controller = epaper_controller_at(i)); i++)
		if (!strcmp(controller->compatible, compatible))
			break;
	return controller;
}

static int epaper_read_number(struct device *dev, const char *name, u32 least, u32 most, u32 step,
			      u16 *result)
{
	u32 value;

	if (device_property_read_u32(dev, name, &value))
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing; a panel that the driver does not list needs width, height, width-mm and height-mm\n",
				     name);
	if (value < least || value > most || value % step)
		return dev_err_probe(dev, -EINVAL,
				     "%s is %u; this controller takes %u to %u, in steps of %u\n",
				     name, value, least, most, step);
	*result = value;
	return 0;
}

static int epaper_read_generic(struct device *dev, struct epaper_glass *glass,
			       const struct epaper_controller *controller)
{
	bool ssd16xx = controller->family == EPAPER_SSD16XX;
	const char *inks = epaper_ink_sets[EPAPER_BW].name;
	unsigned int step = ssd16xx ? 1 : 8;
	int ret;

	if (controller->generic)
		*glass = *controller->generic;
	glass->controller = controller;

	ret = epaper_read_number(dev, "width", 8, controller->sources, step, &glass->width) ?:
	      epaper_read_number(dev, "height", controller->min_gates, controller->gates, 1,
				 &glass->height) ?:
	      epaper_read_number(dev, "width-mm", 1, 1000, 1, &glass->width_mm) ?:
	      epaper_read_number(dev, "height-mm", 1, 1000, 1, &glass->height_mm);
	if (ret)
		return ret;

	if (device_property_present(dev, "source-offset")) {
		u32 room = ssd16xx ? round_down(controller->sources - glass->width, 8) : 0;

		ret = epaper_read_number(dev, "source-offset", 0, room, 8, &glass->source_offset);
		if (ret)
			return ret;
	}

	device_property_read_string(dev, "inks", &inks);
	if (controller->two_inks && strcmp(epaper_ink_sets[EPAPER_BW].name, inks))
		return dev_err_probe(dev, -EINVAL, "inks is \"%s\"; the %s takes only bw\n", inks,
				     controller->name);
	for (glass->inks = EPAPER_BW; glass->inks <= EPAPER_BWY; glass->inks++)
		if (!strcmp(epaper_ink_sets[glass->inks].name, inks))
			return 0;
	return dev_err_probe(dev, -EINVAL, "inks is \"%s\"; use bw, bwr or bwy\n", inks);
}

static int epaper_refuse_description(struct device *dev, const char *name, const char *other_way)
{
	static const char *const fixed[] = { "width", "height", "source-offset", "inks" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(fixed); i++)
		if (device_property_present(dev, fixed[i]))
			return dev_err_probe(dev, -EINVAL,
					     "%s is fixed for %s; remove it%s\n", fixed[i], name,
					     other_way);
	return 0;
}

/* Never guesses: an opcode that is harmless in one family programs the other's OTP. */
static int epaper_read_panel(struct device *dev, struct epaper_config *config)
{
	const struct epaper_panel *entry, *other_chip = NULL;
	const struct epaper_controller *controller;
	const char *names[2] = { "", "" };
	unsigned int i;

	device_property_read_string_array(dev, "compatible", names, ARRAY_SIZE(names));
	controller = epaper_find_controller(names[0]) ?: epaper_find_controller(names[1]);

	for (i = 0; (entry = epaper_panel_at(i)); i++) {
		if (strcmp(entry->compatible, names[0]))
			continue;
		if (entry->glass->controller == controller) {
			config->name = entry->name;
			config->glass = *entry->glass;
			config->board = entry->board;
			return epaper_refuse_description(dev, entry->name,
							 ", or name the controller instead of the panel");
		}
		other_chip = other_chip ?: entry;
	}
	if (other_chip)
		return dev_err_probe(dev, -EINVAL,
				     "the second compatible of %s must be its controller, such as \"%s\"\n",
				     names[0], other_chip->glass->controller->compatible);
	if (!controller && *names[1])
		return dev_err_probe(dev, -EINVAL, "unknown controller \"%s\" in compatible\n",
				     names[1]);
	if (!controller)
		return dev_err_probe(dev, -EINVAL,
				     "no panel named; add yours in config.txt, as in dtoverlay=epaper,waveshare-2in13-v4 (epaperctl panels lists the names)\n");
	if (controller->family == EPAPER_IT8951) {
		config->name = "generic";
		config->glass = (struct epaper_glass){
			.controller = controller, .inks = EPAPER_SIXTEEN_GREYS, .fixed_border = true
		};
		config->board = (struct epaper_board)EPAPER_IT8951_BOARD;
		return epaper_refuse_description(dev, "an IT8951, which tells its size", "");
	}
	if (controller->family == EPAPER_COLOUR)
		return dev_err_probe(dev, -EINVAL,
				     "%s is not a listed panel, and colour glass runs only on its maker's set-up\n",
				     names[0]);
	config->name = "generic";
	return epaper_read_generic(dev, &config->glass, controller);
}

static int epaper_read_reset(struct device *dev, struct epaper_board *board)
{
	u32 ms;

	if (!board->low_ms)
		*board = EPAPER_BARE_GLASS;
	if (!device_property_present(dev, "reset-assert-ms"))
		return 0;
	if (device_property_read_u32(dev, "reset-assert-ms", &ms) || !ms ||
	    ms > EPAPER_LONGEST_RESET_MS)
		return dev_err_probe(dev, -EINVAL, "reset-assert-ms (reset_ms) must be 1 to %d\n",
				     EPAPER_LONGEST_RESET_MS);
	board->low_ms = ms;
	return 0;
}

static int epaper_read_vcom(struct device *dev, struct epaper_config *config)
{
	if (!device_property_present(dev, "ite,vcom-mv"))
		return 0;
	if (config->glass.controller->family != EPAPER_IT8951)
		return dev_err_probe(dev, -EINVAL,
				     "only an IT8951 takes ite,vcom-mv (vcom); remove it, or check the panel's name\n");
	if (device_property_read_u32(dev, "ite,vcom-mv", &config->vcom_mv) ||
	    config->vcom_mv < EPAPER_LEAST_VCOM_MV || config->vcom_mv > EPAPER_MOST_VCOM_MV)
		return dev_err_probe(dev, -EINVAL,
				     "ite,vcom-mv (vcom) must be %d to %d: for -1.52 on the glass's flat cable, it is 1520\n",
				     EPAPER_LEAST_VCOM_MV, EPAPER_MOST_VCOM_MV);
	return 0;
}

static void epaper_read_flips(struct device *dev, struct epaper_glass *glass)
{
	glass->flip_x ^= device_property_present(dev, "flip-horizontal");
	glass->flip_y ^= device_property_present(dev, "flip-vertical");
}

static int epaper_check_spi(struct spi_device *spi, const struct epaper_controller *controller)
{
	if (!spi->max_speed_hz || spi->max_speed_hz > controller->max_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is missing or too high; the %s takes at most %u\n",
				     controller->name, controller->max_hz);
	if (spi->mode & (SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "the %s needs SPI mode 0; remove spi-cpol, spi-cpha and spi-lsb-first\n",
				     controller->name);
	return 0;
}

static int epaper_read_role(struct device *dev, enum epaper_role *role)
{
	static const char *const names[] = {
		[EPAPER_ROLE_DESKTOP] = "desktop",
		[EPAPER_ROLE_KIOSK] = "kiosk",
		[EPAPER_ROLE_STANDALONE] = "standalone",
	};
	const char *name = names[EPAPER_ROLE_DESKTOP];
	int ret;

	device_property_read_string(dev, "role", &name);
	ret = match_string(names, ARRAY_SIZE(names), name);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL,
				     "role is \"%s\"; use standalone, kiosk or desktop\n", name);
	*role = ret;
	return 0;
}

static int epaper_load_file(struct device *dev, struct epaper_config *config, const char *name)
{
	const struct firmware *firmware;
	char why[EPAPER_WHY_SIZE];
	struct epaper_file *file;
	size_t size;
	int ret;

	/* Loading into a buffer refuses a huge file without reading it. */
	file = kmalloc(EPAPER_FILE_MAX_SIZE, GFP_KERNEL);
	if (!file)
		return -ENOMEM;
	ret = request_firmware_into_buf(&firmware, name, dev, file, EPAPER_FILE_MAX_SIZE);
	if (ret) {
		kfree(file);
		return dev_err_probe(dev, ret,
				     "waveform file %s: cannot be loaded; it must be in /lib/firmware, and 1 to %zu bytes long (after an initramfs, udev tries again)\n",
				     name, EPAPER_FILE_MAX_SIZE);
	}
	size = firmware->size;
	release_firmware(firmware);

	size = epaper_file_intact(file, size, why) ? epaper_file_upgrade(file) : 0;
	if (size && epaper_file_suits(file, &config->glass, why)) {
		config->file = devm_kmemdup(dev, file, size, GFP_KERNEL);
		ret = config->file ? 0 : -ENOMEM;
	} else {
		ret = dev_err_probe(dev, -EINVAL, "waveform file %s: %s\n", name, why);
	}
	kfree(file);
	return ret;
}

int epaper_config_read(struct epaper_config *config, struct spi_device *spi)
{
	struct epaper_glass *glass = &config->glass;
	struct device *dev = &spi->dev;
	const char *name;
	int ret;

	ret = epaper_read_panel(dev, config) ?: epaper_check_spi(spi, glass->controller) ?:
	      epaper_read_reset(dev, &config->board) ?: epaper_read_role(dev, &config->role) ?:
	      epaper_read_vcom(dev, config);
	if (ret)
		return ret;
	epaper_read_flips(dev, glass);

	if ((device_property_present(dev, "rotation") &&
	     device_property_read_u32(dev, "rotation", &config->rotation)) ||
	    config->rotation % 90 || config->rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	config->fbdev_depth = 32;
	if ((device_property_present(dev, "fbdev-depth") &&
	     device_property_read_u32(dev, "fbdev-depth", &config->fbdev_depth)) ||
	    (config->fbdev_depth != 16 && config->fbdev_depth != 32))
		return dev_err_probe(dev, -EINVAL, "fbdev-depth must be 16 or 32\n");

	if (!device_property_read_string(dev, "thermal-zone", &config->thermal_zone) &&
	    IS_ERR(thermal_zone_get_zone_by_name(config->thermal_zone)))
		return dev_err_probe(dev, -EPROBE_DEFER, "waiting for thermal-zone \"%s\"\n",
				     config->thermal_zone);

	if (device_property_read_string(dev, "firmware-name", &name))
		return 0;
	return epaper_load_file(dev, config, name);
}

static u16 epaper_read_mm(struct device *dev, const char *name, u16 pixels)
{
	u32 mm = DIV_ROUND_UP(pixels, EPAPER_PIXELS_PER_MM);

	device_property_read_u32(dev, name, &mm);
	return min_t(u32, mm, U16_MAX);
}

/* What an IT8951 says of its board counts for more than the name. */
void epaper_config_correct(struct epaper_config *config, struct device *dev, u16 width, u16 height,
			   const char *table)
{
	const struct epaper_panel *found = epaper_it8951_identify(width, height, table);
	struct epaper_glass *glass = &config->glass;

	if (found ? !strcmp(found->name, config->name) :
		    width == glass->width && height == glass->height)
		return;
	if (glass->width)
		dev_warn(dev,
			 "this board is no %s, and is driven as what it says it is; name %s instead\n",
			 config->name, found ? found->name : glass->controller->name);

	config->name = found ? found->name : "generic";
	*glass = found ? *found->glass : (struct epaper_glass){
		EPAPER_GLASS(*glass->controller, SIXTEEN_GREYS, width, height,
			     epaper_read_mm(dev, "width-mm", width),
			     epaper_read_mm(dev, "height-mm", height)),
		.fixed_border = true,
	};
	epaper_read_flips(dev, glass);
}
