// SPDX-License-Identifier: GPL-2.0-only
/* What UltraChip's two families share: power, sleep and the size of the glass. */

#include "epaper_uc81xx.h"

const u8 epaper_uc81xx_forbidden[] = { 0xa0, 0xa1, 0 };

/* High byte first, whatever the DEPG0750RHU590F1 datasheet's table says, and only if needed */
static size_t uc81xx_numbers(u8 *bytes, const u16 *numbers, unsigned int count, unsigned int limit)
{
	size_t size = 0, i;

	for (i = 0; i < count; i++) {
		if (limit > U8_MAX)
			bytes[size++] = numbers[i] >> 8;
		bytes[size++] = numbers[i];
	}
	return size;
}

/* Writes @count numbers of sources and then as many of gates, and returns their size. */
size_t epaper_uc81xx_places(const struct epaper_link *link, u8 *bytes, const u16 *x, const u16 *y,
			    unsigned int count)
{
	size_t size = uc81xx_numbers(bytes, x, count, link->glass->controller->sources);

	return size + uc81xx_numbers(bytes + size, y, count, link->glass->controller->gates);
}

void epaper_uc81xx_init(struct epaper_link *link)
{
	const struct epaper_glass *glass = link->glass;
	u16 width = glass->width >> glass->two_selects;
	u8 size[4];

	epaper_link_run(link, glass->controller->setup);
	epaper_link_run(link, glass->setup);
	epaper_bus_command(&link->bus, UC81XX_RESOLUTION, size,
			   epaper_uc81xx_places(link, size, &width, &glass->height, 1));
}

void epaper_uc81xx_power_off(struct epaper_link *link)
{
	epaper_bus_command(&link->bus, UC81XX_POWER_OFF, (const u8 []){ 0 }, link->glass->padded);
	epaper_bus_wait(&link->bus, &epaper_power_off_phase);
}

void epaper_uc81xx_sleep(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, UC81XX_DEEP_SLEEP, UC81XX_SLEEP_KEY);
}

void epaper_uc81xx_decoy(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, UC81XX_WRITE_FIRST_RAM, UC81XX_POWER_ON);
}

/* Had the decoy got through unseen, the high voltage would be on and this would fail. */
bool epaper_uc81xx_listens(struct epaper_link *link)
{
	static const struct epaper_phase start = { "probe", EPAPER_RISE_MS };
	struct epaper_bus *bus = &link->bus;

	epaper_bus_send(bus, UC81XX_POWER_ON);
	if (link->glass->controller->needs_setup) {
		/* BUSY has only to start. The reset comes before the voltage is up. */
		if (bus->wires.fault || !epaper_bus_watch(bus, &start).active)
			return false;
		epaper_bus_reset(bus);
		return true;
	}
	if (!epaper_bus_powers_on(bus))
		return false;
	epaper_uc81xx_power_off(link);
	return true;
}
