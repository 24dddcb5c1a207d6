// SPDX-License-Identifier: GPL-2.0-only
/* UltraChip UC8159 and UC8179, which share their power commands and little else. */

#include <linux/bits.h>

#include "epaper_ops.h"
#include "pixels/epaper_pack.h"

#define UC81XX_PANEL_SETTING		0x00
#define UC81XX_POWER_SETTING		0x01
#define UC81XX_POWER_OFF		0x02
#define UC81XX_POWER_ON			0x04
#define UC81XX_DEEP_SLEEP		0x07
#define   UC81XX_SLEEP_KEY		0xa5
#define UC81XX_WRITE_FIRST_RAM		0x10
#define UC81XX_REFRESH			0x12
#define UC81XX_PLL			0x30
#define UC81XX_SENSOR			0x41
#define   UC81XX_SENSOR_INTERNAL	0x00
#define UC81XX_DATA_INTERVAL		0x50
#define UC81XX_NON_OVERLAP		0x60
#define   UC81XX_NON_OVERLAP_DEFAULT	0x22
#define UC81XX_RESOLUTION		0x61

#define UC8159_INTERNAL_SUPPLIES	0x37	/* for UC81XX_POWER_SETTING */
#define UC8159_INTERVAL_DEFAULT		0x17	/* for UC81XX_DATA_INTERVAL */
#define UC8159_BORDER_SHIFT		5
#define UC8159_FLASH_ACCESS		0x65
#define UC8159_FLASH_WAKE		0xab	/* the flash's own opcode */
#define UC8159_UNDOCUMENTED		0xe5	/* every maker's sequence sends it with 3 */
#define UC8159_COOL_CELSIUS		15
#define UC8159_MAX_STRIDE		(640 / 8)

#define UC8179_SCAN_AND_RUN		0x0f	/* for UC81XX_PANEL_SETTING */
#define UC8179_BLACK_WHITE		BIT(4)
#define UC8179_ONE_IS_WHITE		BIT(0)	/* for UC81XX_DATA_INTERVAL */
#define UC8179_COPY_NEW_TO_OLD		BIT(3)
#define UC8179_BORDER_TO_BLACK		0x10	/* on black and white glass */
#define UC8179_BORDER_TO_WHITE		0x20
#define UC8179_BORDER_FLOATS		BIT(7)
#define UC8179_INTERVAL_DEFAULT		0x07
#define UC8179_WRITE_SECOND_RAM		0x13
#define UC8179_DUAL_SPI			0x15
#define UC8179_WINDOW			0x90
#define   UC8179_SCAN_ALL_GATES		0x01
#define UC8179_WINDOW_IN		0x91
#define UC8179_WINDOW_OUT		0x92
#define UC8179_CASCADE			0xe0
#define   UC8179_FIXED_TEMPERATURE	BIT(1)
#define UC8179_TEMPERATURE		0xe5
#define   UC8179_PARTIAL_CELSIUS	0x6e
#define UC8179_MAX_STRIDE		(800 / 8)

static const u8 uc81xx_forbidden[] = { 0xa0, 0xa1, 0 };

static const struct epaper_packing uc8159_nibbles = { 4, { 0, 3, [EPAPER_RED] = 4 } };

static void uc81xx_init(struct epaper_link *link)
{
	const struct epaper_glass *glass = link->glass;
	struct epaper_bus *bus = &link->bus;

	epaper_link_run(link, glass->setup);
	/* High byte first, whatever the DEPG0750RHU590F1 datasheet's table says */
	epaper_bus_send(bus, UC81XX_RESOLUTION, glass->width >> 8, glass->width,
			glass->height >> 8, glass->height);
	epaper_bus_send(bus, UC81XX_NON_OVERLAP, UC81XX_NON_OVERLAP_DEFAULT);
	epaper_bus_send(bus, UC81XX_SENSOR, UC81XX_SENSOR_INTERNAL);
}

static void uc81xx_power_off(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, UC81XX_POWER_OFF);
	epaper_bus_wait(&link->bus);
}

static void uc81xx_sleep(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, UC81XX_DEEP_SLEEP, UC81XX_SLEEP_KEY);
}

/* Had the decoy got through unseen, the high voltage would be on and this would fail. */
static bool uc81xx_listens(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, UC81XX_POWER_ON);
	if (!epaper_bus_answers(&link->bus, EPAPER_RISE_MS))
		return false;
	uc81xx_power_off(link);
	return true;
}

/* After a reset this chip expects external supplies. */
static bool uc8159_listens(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, UC81XX_POWER_SETTING, UC8159_INTERNAL_SUPPLIES, 0);
	return uc81xx_listens(link);
}

static void uc8159_init(struct epaper_link *link)
{
	uc81xx_init(link);
	epaper_bus_send(&link->bus, UC81XX_DATA_INTERVAL, UC8159_INTERVAL_DEFAULT |
			uc8159_nibbles.value[link->border] << UC8159_BORDER_SHIFT);
	epaper_bus_send(&link->bus, UC8159_UNDOCUMENTED, 0x03);
}

/* No "data stop" follows: makers leave it out, and it can start a refresh by itself. */
static void uc8159_write(struct epaper_link *link, const struct epaper_frame *frame,
			 struct epaper_area area, enum epaper_write purpose)
{
	u8 row[4 * UC8159_MAX_STRIDE];
	unsigned int y;

	epaper_bus_begin(&link->bus, UC81XX_WRITE_FIRST_RAM);
	for (y = 0; y < frame->height; y++) {
		epaper_pack_row(frame, y, &uc8159_nibbles, row);
		epaper_bus_put(&link->bus, row, 4 * frame->stride);
	}
	epaper_bus_flush(&link->bus);
}

static void uc8159_start(struct epaper_link *link, const struct epaper_update *update,
			 const struct epaper_waveform *waveform)
{
	const struct epaper_glass *glass = link->glass;
	bool cool = glass->cool_pll && update->celsius < UC8159_COOL_CELSIUS;
	struct epaper_bus *bus = &link->bus;

	epaper_bus_send(bus, UC81XX_POWER_ON);
	epaper_bus_wait_power_on(bus);

	/*
	 * Other software may have put the waveform's flash to sleep. This driver
	 * never does: a board that could not wake it would have no waveform.
	 */
	epaper_bus_send(bus, UC8159_FLASH_ACCESS, 1);
	epaper_bus_send(bus, UC8159_FLASH_WAKE);
	epaper_bus_send(bus, UC8159_FLASH_ACCESS, 0);

	/* On SSD16xx this opcode programs OTP, so it waits for the answer to power-on. */
	epaper_bus_send(bus, UC81XX_PLL, cool ? glass->cool_pll : glass->pll);
	epaper_bus_send(bus, UC81XX_REFRESH);
}

const struct epaper_ops epaper_uc8159_ops = {
	.forbidden = uc81xx_forbidden,
	.whole_frames = true,
	.write_ram = UC81XX_WRITE_FIRST_RAM,
	.decoy = UC81XX_POWER_ON,
	.listens = uc8159_listens,
	.init = uc8159_init,
	.write = uc8159_write,
	.start = uc8159_start,
	.power_off = uc81xx_power_off,
	.sleep = uc81xx_sleep,
};

static void uc8179_set_border(struct epaper_link *link, bool floats)
{
	static const u8 of_three[] = { 0x00, 0x10, [EPAPER_RED] = 0x20 };
	u8 mode = link->border == EPAPER_WHITE ? UC8179_BORDER_TO_WHITE : UC8179_BORDER_TO_BLACK;

	mode = link->glass->inks ? of_three[link->border] : mode | UC8179_COPY_NEW_TO_OLD;
	epaper_bus_send(&link->bus, UC81XX_DATA_INTERVAL,
			mode | UC8179_ONE_IS_WHITE | (floats ? UC8179_BORDER_FLOATS : 0),
			UC8179_INTERVAL_DEFAULT);
}

static void uc8179_init(struct epaper_link *link)
{
	uc81xx_init(link);
	epaper_bus_send(&link->bus, UC81XX_PANEL_SETTING,
			UC8179_SCAN_AND_RUN | (link->glass->inks ? 0 : UC8179_BLACK_WHITE));
	epaper_bus_send(&link->bus, UC8179_DUAL_SPI, 0);
	uc8179_set_border(link, false);
}

static void uc8179_enter_window(struct epaper_bus *bus, struct epaper_area area)
{
	unsigned int x1 = 8 * area.x1, x2 = 8 * area.x2 - 1, y1 = area.y1, y2 = area.y2 - 1;

	epaper_bus_send(bus, UC8179_WINDOW_IN);
	epaper_bus_send(bus, UC8179_WINDOW, x1 >> 8, x1, x2 >> 8, x2, y1 >> 8, y1, y2 >> 8, y2,
			UC8179_SCAN_ALL_GATES);
}

/*
 * Even a full refresh picks each pixel's table by its old and new colour. With
 * the complement as the old picture every pixel changes, whatever the glass shows.
 */
static void uc8179_write_complement(struct epaper_bus *bus, const struct epaper_frame *frame)
{
	u8 row[UC8179_MAX_STRIDE];
	unsigned int x, y;

	epaper_bus_begin(bus, UC81XX_WRITE_FIRST_RAM);
	for (y = 0; y < frame->height; y++) {
		for (x = 0; x < frame->stride; x++)
			row[x] = ~frame->plane[0][y * frame->stride + x];
		epaper_bus_put(bus, row, frame->stride);
	}
	epaper_bus_flush(bus);
}

/* The two RAMs are white and colour on three-colour glass, and else old and new. */
static void uc8179_write(struct epaper_link *link, const struct epaper_frame *frame,
			 struct epaper_area area, enum epaper_write purpose)
{
	bool window = !epaper_area_equal(area, epaper_frame_area(frame));

	/* The datasheet wants a window's last row to come after its first. */
	if (area.y2 - area.y1 == 1 && area.y1)
		area.y1--;
	else if (area.y2 == 1)
		area.y2++;

	if (window)
		uc8179_enter_window(&link->bus, area);
	if (purpose == EPAPER_WRITE_FOR_FULL && frame->planes == 1)
		uc8179_write_complement(&link->bus, frame);
	else if (purpose != EPAPER_WRITE_FOR_PARTIAL)
		epaper_link_send_plane(link, UC81XX_WRITE_FIRST_RAM, frame, 0, area);
	epaper_link_send_plane(link, UC8179_WRITE_SECOND_RAM, frame, frame->planes - 1, area);
	if (window)
		epaper_bus_send(&link->bus, UC8179_WINDOW_OUT);
}

static void uc8179_start(struct epaper_link *link, const struct epaper_update *update,
			 const struct epaper_waveform *waveform)
{
	enum epaper_action kind = update->kind;
	bool partial = kind == EPAPER_PARTIAL;
	u8 celsius = partial ? UC8179_PARTIAL_CELSIUS : link->glass->fast_celsius;
	struct epaper_bus *bus = &link->bus;

	if (!link->partial) {
		epaper_link_run(link, link->glass->setup_for[kind]);
		/* The other waveforms in OTP are filed under impossible temperatures. */
		epaper_bus_send(bus, UC8179_CASCADE,
				kind == EPAPER_FULL ? 0 : UC8179_FIXED_TEMPERATURE);
		if (kind != EPAPER_FULL)
			epaper_bus_send(bus, UC8179_TEMPERATURE, celsius);
		if (partial)
			uc8179_set_border(link, true);
	}
	if (!link->high_voltage) {
		epaper_bus_send(bus, UC81XX_POWER_ON);
		epaper_bus_wait_power_on(bus);
	}
	epaper_bus_send(bus, UC81XX_REFRESH);
}

const struct epaper_ops epaper_uc8179_ops = {
	.forbidden = uc81xx_forbidden,
	.whole_frames = true,
	.write_ram = UC81XX_WRITE_FIRST_RAM,
	.decoy = UC81XX_POWER_ON,
	.listens = uc81xx_listens,
	.init = uc8179_init,
	.write = uc8179_write,
	.start = uc8179_start,
	.power_off = uc81xx_power_off,
	.sleep = uc81xx_sleep,
};
