// SPDX-License-Identifier: GPL-2.0-only
/* What UltraChip's two families share: power, sleep and the size of the glass. */

#include "epaper_uc81xx.h"

const u8 epaper_uc81xx_forbidden[] = { 0xa0, 0xa1, 0 };

/* High byte first, whatever the DEPG0750RHU590F1 datasheet's table says, and only if needed */
static void uc81xx_put_numbers(struct epaper_bus *bus, const u16 *numbers, unsigned int count,
			       unsigned int limit)
{
	unsigned int narrow = limit <= U8_MAX, i;

	for (i = 0; i < count; i++) {
		const u8 bytes[] = { numbers[i] >> 8, numbers[i] };

		epaper_bus_put(bus, bytes + narrow, sizeof(bytes) - narrow);
	}
}

/* Adds @count numbers of sources to a command, and then as many of gates. */
void epaper_uc81xx_put_places(struct epaper_link *link, const u16 *x, const u16 *y,
			      unsigned int count)
{
	uc81xx_put_numbers(&link->bus, x, count, link->glass->controller->sources);
	uc81xx_put_numbers(&link->bus, y, count, link->glass->controller->gates);
}

void epaper_uc81xx_init(struct epaper_link *link)
{
	const struct epaper_glass *glass = link->glass;
	u16 width = glass->width >> glass->two_selects;

	epaper_link_run(link, glass->controller->setup);
	epaper_link_run(link, glass->setup);
	epaper_bus_begin(&link->bus, UC81XX_RESOLUTION);
	epaper_uc81xx_put_places(link, &width, &glass->height, 1);
	epaper_bus_flush(&link->bus);
}

void epaper_uc81xx_power_off(struct epaper_link *link)
{
	epaper_bus_command(&link->bus, UC81XX_POWER_OFF, (const u8 []){ 0 }, link->glass->padded);
	epaper_bus_wait(&link->bus);
}

void epaper_uc81xx_sleep(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, UC81XX_DEEP_SLEEP, UC81XX_SLEEP_KEY);
}

/* Had the decoy got through unseen, the high voltage would be on and this would fail. */
bool epaper_uc81xx_listens(struct epaper_link *link)
{
	if (link->glass->controller->needs_setup)
		return epaper_wiring_starts(&link->bus, UC81XX_POWER_ON);
	epaper_bus_send(&link->bus, UC81XX_POWER_ON);
	if (!epaper_bus_answers(&link->bus, EPAPER_RISE_MS))
		return false;
	epaper_uc81xx_power_off(link);
	return true;
}
