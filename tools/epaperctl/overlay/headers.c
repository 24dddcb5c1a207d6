// SPDX-License-Identifier: GPL-2.0-only
/*
 * The boards on which a HAT needs only its name. Each bus and its function number
 * are as in the SoC's device tree source in Linux 6.12.
 */

#include "tree.h"

/* The pins that are GPIOs, and a Raspberry Pi's number for each */
static const u8 pins[HEADER_GPIOS][2] = {
	{ 3, 2 }, { 5, 3 }, { 7, 4 }, { 8, 14 }, { 10, 15 }, { 11, 17 }, { 12, 18 },
	{ 13, 27 }, { 15, 22 }, { 16, 23 }, { 18, 24 }, { 19, 10 }, { 21, 9 }, { 22, 25 },
	{ 23, 11 }, { 24, 8 }, { 26, 7 }, { 27, 0 }, { 28, 1 }, { 29, 5 }, { 31, 6 },
	{ 32, 12 }, { 33, 13 }, { 35, 19 }, { 36, 16 }, { 37, 26 }, { 38, 20 }, { 40, 21 },
};

#define AMLOGIC_SPI0_X	"spi@13000", "spicc0-x"

/* Their rows are those of the table above, and NULL is a pin that is no GPIO. */
static const struct header headers[] = {
	/* Orange Pi's wiringOP */
	{ "^xunlong,orangepi-zero2w$", "spi@5011000", "spi1:PH7:PH8:PH6", {
		"PI8", "PI7", "PI13", "PH0", "PH1", "PH2", "PI1",
		"PH3", "PI5", "PI14", "PH4", "PH7", "PH8", "PI6",
		"PH6", "PH5", "PH9", "PI10", "PI9", "PI0", "PI15",
		"PI11", "PI12", "PI2", "PC12", "PI16", "PI4", "PI3",
	} },
	{ "^xunlong,orangepi-pc2$", "spi@1c69000", "spi1:PA15:PA16:PA14", {
		"PA12", "PA11", "PA6", "PC5", "PC6", "PA1", "PD14",
		"PA0", "PA3", "PC4", "PC7", "PA15", "PA16", "PA2",
		"PA14", "PA13", "PA21", "PA19", "PA18", "PA7", "PA8",
		"PG8", "PA9", "PA10", "PG9", "PD11", "PG6", "PG7",
	} },
	{ "^xunlong,orangepi-3b$", "spi@fe640000", "4:GPIO4_B2:GPIO4_B0:GPIO4_B3", {
		"GPIO4_B4", "GPIO4_B5", "GPIO4_C3", "GPIO0_D1", "GPIO0_D0", "GPIO3_C6", "GPIO3_C7",
		"GPIO4_A0", "GPIO4_A2", "GPIO4_A3", "GPIO4_A1", "GPIO4_B2", "GPIO4_B0", "GPIO4_A4",
		"GPIO4_B3", "GPIO4_A6", "GPIO3_D6", "GPIO1_A0", "GPIO1_A1", "GPIO4_A5", "GPIO3_D4",
		"GPIO4_C0", "GPIO3_D7", "GPIO3_D0", "GPIO3_D5", "GPIO3_D3", "GPIO3_D2", "GPIO3_D1",
	} },
	{ "^xunlong,orangepi-5-plus$", "spi@feb00000", "8:GPIO1_B2:GPIO1_B1:GPIO1_B3", {
		"GPIO0_C0", "GPIO0_B7", "GPIO1_D6", "GPIO1_A1", "GPIO1_A0", "GPIO1_A4", "GPIO3_A1",
		"GPIO1_A7", "GPIO1_B0", "GPIO3_B5", "GPIO3_B6", "GPIO1_B2", "GPIO1_B1", "GPIO1_A2",
		"GPIO1_B3", "GPIO1_B4", "GPIO1_B5", "GPIO1_B7", "GPIO1_B6", "GPIO1_D7", "GPIO3_A0",
		"GPIO1_A3", "GPIO3_C2", "GPIO3_A2", "GPIO3_A5", "GPIO3_C1", "GPIO3_A4", "GPIO3_A3",
	} },
	/* Libre Computer's libretech-wiring-tool */
	{ "^libretech,all-h3-cc-h5$", "spi@1c68000", "spi0:PC0:PC1:PC2", {
		"PA12", "PA11", "PA2", "PG6", "PG7", "PA1", "PG11",
		"PA0", "PA3", "PG9", "PG8", "PC0", "PC1", "PA14",
		"PC2", "PC3", "PA17", "PA19", "PA18", "PA20", "PA21",
		"PA13", "PA6", "PG10", "PA15", "PA16", "PG13", "PG12",
	} },
	/* The names of the lines in Linux's tree, and Radxa's overlay for a Waveshare LCD HAT */
	{ "^radxa,zero-?3[we]?$", "spi@fe640000", "2:GPIO4_C3:GPIO4_C5:GPIO4_C2", {
		"GPIO1_A0", "GPIO1_A1", "GPIO3_C4", "GPIO0_D1", "GPIO0_D0", "GPIO3_A1", "GPIO3_A3",
		"GPIO3_A2", "GPIO3_B0", "GPIO3_B1", "GPIO3_B2", "GPIO4_C3", "GPIO4_C5", "GPIO3_C1",
		"GPIO4_C2", "GPIO4_C6", NULL, "GPIO4_B2", "GPIO4_B3", "GPIO3_B3", "GPIO3_B4",
		"GPIO3_C2", "GPIO3_C3", "GPIO3_A4", "GPIO3_A7", "GPIO1_A4", "GPIO3_A6", "GPIO3_A5",
	} },
	/* Hardkernel's wiringPi, and the names of the lines in Linux's trees */
	{ "^hardkernel,odroid-c4$", AMLOGIC_SPI0_X, {
		"GPIOX_17", "GPIOX_18", "GPIOX_5", "GPIOX_12", "GPIOX_13", "GPIOX_3", "GPIOX_16",
		"GPIOX_4", "GPIOX_7", "GPIOX_0", "GPIOX_1", "GPIOX_8", "GPIOX_9", "GPIOX_2",
		"GPIOX_11", "GPIOX_10", "GPIOH_6", "GPIOA_14", "GPIOA_15", "GPIOX_14", "GPIOX_15",
		"GPIOH_7", "GPIOX_6", "GPIOX_19", "GPIOH_5", NULL, NULL, NULL,
	} },
	{ "^hardkernel,odroid-n2(-plus)?$", AMLOGIC_SPI0_X, {
		"GPIOX_17", "GPIOX_18", "GPIOA_13", "GPIOX_12", "GPIOX_13", "GPIOX_3", "GPIOX_16",
		"GPIOX_4", "GPIOX_7", "GPIOX_0", "GPIOX_1", "GPIOX_8", "GPIOX_9", "GPIOX_2",
		"GPIOX_11", "GPIOX_10", "GPIOA_4", "GPIOA_14", "GPIOA_15", "GPIOX_14", "GPIOX_15",
		"GPIOA_12", "GPIOX_5", "GPIOX_6", "GPIOX_19", NULL, NULL, NULL,
	} },
	/* The names of the lines in Linux's tree */
	{ "^bananapi,bpi-m5$", AMLOGIC_SPI0_X, {
		"GPIOX_17", "GPIOX_18", "GPIOX_5", "GPIOX_12", "GPIOX_13", "GPIOX_3", "GPIOAO_8",
		"GPIOX_4", "GPIOX_7", "GPIOX_0", "GPIOX_1", "GPIOX_8", "GPIOX_9", "GPIOX_2",
		"GPIOX_11", "GPIOX_10", "GPIOX_16", "GPIOA_14", "GPIOA_15", "GPIOX_14", "GPIOX_15",
		"GPIOX_19", "GPIOX_6", "GPIOAO_7", "GPIOH_5", "GPIOAO_9", "GPIOAO_10", "GPIOAO_4",
	} },
};

const struct header *header_of(const void *fdt)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(headers); i++)
		if (tree_matches(fdt, 0, headers[i].compatible))
			return &headers[i];
	return NULL;
}

static size_t index_of_gpio(unsigned int gpio)
{
	size_t i = 0;

	while (i < ARRAY_SIZE(pins) && pins[i][1] != gpio)
		i++;
	return i;
}

/* Returns 0 for a number that is not on the header. */
unsigned int header_pin(unsigned int gpio)
{
	return index_of_gpio(gpio) < ARRAY_SIZE(pins) ? pins[index_of_gpio(gpio)][0] : 0;
}

const char *header_line(const struct header *header, unsigned int gpio)
{
	return header_pin(gpio) ? header->lines[index_of_gpio(gpio)] : NULL;
}
