/* SPDX-License-Identifier: GPL-2.0-only */
/* How overlays get loaded, and what a Raspberry Pi's firmware will make of config.txt. */
#ifndef BOOT_H
#define BOOT_H

#include <glib.h>

#include <linux/kernel.h>

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define SPI_BUSES	10

/* A dtoverlay line with the dtparam lines below it, or one parameter of the board itself */
struct boot_line {
	char *text, *file;
	char *overlay;		/* NULL for the board's parameter */
	GPtrArray *parameters;
};

/* What a line takes. Each number is a set of bits. */
struct claims {
	u64 pins;
	u64 supplies;		/* those of the pins that switch a regulator */
	struct {
		bool used;
		bool has_selects;	/* it replaces the bus's chip selects, with @selects */
		u32 selects, devices;
	} spi[SPI_BUSES];
};

/* loader.c */
bool boots_like_a_pi(void);
const char *missing_overlay_advice(void);

/* config_txt.c: this system's file, or NULL; and the lines that apply to this board, in order */
const char *config_txt_path(void);
GPtrArray *config_txt_read(const char *path);

/* overlay.c. Returns false if the file is no overlay. */
bool overlay_claims(const char *path, const GPtrArray *parameters, struct claims *claims);
bool parameter_is_on(const char *value);

/* board_pins.c: the pins of a node or a pin group of the running system, by its label */
u64 board_pins(const char *label);
u64 pins_by_name(const char *names, size_t size);

/* conflicts.c: a sentence for each line that is in a panel's way */
GPtrArray *find_conflicts(const char *config, const char *our_overlay);

static inline u64 pin_bit(u32 pin)
{
	return pin < 64 ? 1ULL << pin : 0;
}

#endif
