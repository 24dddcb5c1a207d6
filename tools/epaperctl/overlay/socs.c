// SPDX-License-Identifier: GPL-2.0-only
/* The names that three makers give their lines: PH2, GPIO3_A1 and GPIOX_3. */

#include <string.h>

#include "base/cleanup.h"
#include "tree.h"

#define ROCKCHIP_BANK	"^rockchip,.*gpio-bank"

static const struct line no_line = { -1 };

enum soc soc_of(const void *fdt, int chip)
{
	if (tree_matches(fdt, chip, "^allwinner,.*pinctrl$"))
		return ALLWINNER;
	return tree_matches(fdt, chip, ROCKCHIP_BANK) ? ROCKCHIP : OTHER_SOC;
}

/* Banks from L on have a controller of their own. */
static struct line allwinner_line(const void *fdt, char bank, u32 pin)
{
	int chip = tree_next_match(fdt, 0, bank < 'L' ? "^allwinner,.*(?<!-r)-pinctrl$" :
							"^allwinner,.*-r-pinctrl$");

	if (pin >= LINES_IN_A_BANK)
		return no_line;
	return (struct line){ chip, (bank - (bank < 'L' ? 'A' : 'L')) * LINES_IN_A_BANK + pin };
}

/* As the kernel numbers them: by their aliases, or else in their order */
int rockchip_bank(const void *fdt, u32 number)
{
	char *alias __free(text) = g_strdup_printf("gpio%u", number);
	int chip = tree_find(fdt, alias);

	if (chip >= 0)
		return chip;
	chip = tree_next_match(fdt, 0, ROCKCHIP_BANK);
	while (chip >= 0 && number--)
		chip = tree_next_match(fdt, chip, ROCKCHIP_BANK);
	return chip;
}

u32 rockchip_number(const void *fdt, int chip)
{
	u32 number = 0;

	while (number < 9 && rockchip_bank(fdt, number) != chip)
		number++;
	return number;
}

/* Of the G12A, G12B and SM1 */
static struct line amlogic_line(const void *fdt, const char *bank, u32 pin)
{
	static const struct {
		const char *name;
		u8 first, count;
	} banks[] = {
		{ "Z", 0, 16 }, { "H", 16, 9 }, { "C", 41, 8 }, { "A", 49, 16 }, { "X", 65, 20 },
		{ "AO", 0, 12 },
	};
	int pins = tree_next_match(fdt, 0, strcmp(bank, "AO") ? "^amlogic,meson-g12a-periphs-pin" :
								"^amlogic,meson-g12a-aobus-pin");
	size_t i;

	for (i = 0; i < ARRAY_SIZE(banks) && pins >= 0; i++)
		if (!strcmp(banks[i].name, bank) && pin < banks[i].count)
			return (struct line){
				fdt_subnode_offset(fdt, pins, "bank"), banks[i].first + pin
			};
	return no_line;
}

/* Amlogic's trees name a pin by what it does. These are those of bank X, which headers have. */
static struct line amlogic_function(const void *fdt, const char *name)
{
	static const char *const functions[] = {
		"sdio_d0|tsin_a_din0|pdm_din0_x",
		"sdio_d1|tsin_a_sop|pdm_din1_x",
		"sdio_d2|tsin_a_valid|pdm_din2_x",
		"sdio_d3|tsin_a_clk|pdm_din3_x|pwm_d_x3",
		"sdio_clk|pdm_dclk_x",
		"sdio_cmd|mclk1_x|pwm_c_x5",
		"uart_b_tx|pwm_a|pwm_d_x6",
		"uart_b_rx|pwm_b_x7|pwm_f_x",
		"spi0_mosi_x|iso7816_clk_x|tsin_b_sop_x|tdm_a_din1|tdm_a_dout1|pwm_c_x8",
		"spi0_miso_x|iso7816_data_x|tsin_b_valid_x|tdm_a_din0|tdm_a_dout0",
		"spi0_ss0_x|i2c1_sda_x|tsin_b_din0_x|tdm_a_slv_fs|tdm_a_fs",
		"spi0_clk_x|i2c1_sck_x|tsin_b_clk_x|tdm_a_slv_sclk|tdm_a_sclk",
		"uart_a_tx", "uart_a_rx", "uart_a_cts", "uart_a_rts", "pwm_e", "i2c2_sda_x",
		"i2c2_sck_x", "pwm_b_x19",
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(functions); i++) {
		char **names __free(words) = g_strsplit(functions[i], "|", 0);

		if (g_strv_contains((const char *const *)names, name))
			return amlogic_line(fdt, "X", i);
	}
	return no_line;
}

struct line soc_line(const void *fdt, const char *name)
{
	char *upper __free(text) = g_ascii_strup(name, -1);
	char bank[3], extra;
	u32 number, pin;

	if (sscanf(upper, "P%1[A-N]%2u%c", bank, &pin, &extra) == 2)
		return allwinner_line(fdt, *bank, pin);
	if (sscanf(upper, "GPIO%1u_%1[A-D]%1u%c", &number, bank, &pin, &extra) == 3 && pin < 8)
		return (struct line){ rockchip_bank(fdt, number), 8 * (*bank - 'A') + pin };
	if (sscanf(upper, "GPIO%2[A-Z]_%2u%c", bank, &pin, &extra) == 2)
		return amlogic_line(fdt, bank, pin);
	return amlogic_function(fdt, name);
}

/* Returns NULL if this SoC's names are not known. */
const char *soc_line_example(const void *fdt)
{
	static const char *const names[] = { "PH2", "GPIO3_A1", "GPIOX_3" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (soc_line(fdt, names[i]).chip >= 0)
			return names[i];
	return NULL;
}

/* Returns NULL if no pin group can be written for this SoC. */
const char *soc_pins_example(const void *fdt)
{
	if (allwinner_line(fdt, 'A', 0).chip >= 0)
		return "spi1:PH7:PH8:PH6";
	return tree_next_match(fdt, 0, ROCKCHIP_BANK) >= 0 ? "2:GPIO4_C3:GPIO4_C5:GPIO4_C2" : NULL;
}
