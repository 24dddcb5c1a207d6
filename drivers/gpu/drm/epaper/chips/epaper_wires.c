// SPDX-License-Identifier: GPL-2.0-only
/* A controller's supply and reset, and the first fault on any of its wires. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "epaper_trace.h"
#include "epaper_wires.h"

void epaper_wires_fail(struct epaper_wires *wires, enum epaper_fault fault, int error)
{
	if (wires->fault)
		return;
	wires->fault = fault;
	wires->error = error;
}

struct epaper_chip_status epaper_wires_status(const struct epaper_wires *wires)
{
	return (struct epaper_chip_status){
		.fault = wires->fault,
		.error = wires->fault ? wires->error : 0,
		.bytes = wires->bytes,
	};
}

/* The helper's mipi_dbi_hw_reset() has the opposite polarity, and times of its own. */
void epaper_wires_hold_reset(struct epaper_wires *wires, bool held)
{
	gpiod_set_value_cansleep(wires->reset, held);
	trace_epaper_reset(wires->dev, !held);
}

/* The caller waits for the supply to rise. */
void epaper_wires_power_up(struct epaper_wires *wires)
{
	int ret = wires->vcc ? regulator_enable(wires->vcc) : 0;

	if (ret) {
		epaper_wires_fail(wires, EPAPER_FAULT_SUPPLY, ret);
		return;
	}
	wires->powered = true;
	wires->cut = false;
	if (wires->vcc)
		trace_epaper_supply(wires->dev, true);
}

void epaper_wires_power_down(struct epaper_wires *wires)
{
	if (!wires->powered)
		return;
	wires->powered = false;
	if (!wires->vcc || regulator_disable(wires->vcc) || regulator_is_enabled(wires->vcc))
		return;
	wires->cut = true;
	trace_epaper_supply(wires->dev, false);
	/* A line left high would feed the chip through its protection diodes. */
	epaper_wires_hold_reset(wires, true);
}

/* The regulator core takes a dangling phandle for no supply, and waits for a disabled one. */
static int epaper_supply_check(struct device *dev)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), "vcc-supply", 0);
	bool available = !IS_ERR(node) && fwnode_device_is_available(node);

	if (!IS_ERR(node))
		fwnode_handle_put(node);
	if (available || !device_property_present(dev, "vcc-supply"))
		return 0;
	return dev_err_probe(dev, -EINVAL,
			     "vcc-supply names a node that is missing or disabled; describe the regulator, or remove the property\n");
}

int epaper_wires_init(struct epaper_wires *wires, struct device *dev,
		      const struct epaper_board *board)
{
	int ret = epaper_supply_check(dev);

	if (ret)
		return ret;
	wires->dev = dev;
	wires->board = *board;

	wires->vcc = devm_regulator_get_optional(dev, "vcc");
	if (PTR_ERR(wires->vcc) == -ENODEV)
		wires->vcc = NULL;
	if (IS_ERR(wires->vcc))
		return dev_err_probe(dev, PTR_ERR(wires->vcc), "vcc-supply is not available\n");

	wires->reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(wires->reset))
		return dev_err_probe(dev, PTR_ERR(wires->reset),
				     "reset-gpios is missing or in use\n");
	return 0;
}
