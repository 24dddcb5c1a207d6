// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw stripes and shut the system down at an awkward moment. The host then
 * looks at the glass.
 *
 * usage: shut_down poweroff|reboot idle|uploading|refreshing keep|white
 */

#include <sys/reboot.h>

#include "lifecycle.h"

static void draw(struct screen *screen)
{
	int y;

	for (y = 0; y < screen->height; y++)
		paint(screen, 0, y, screen->width, 1, y / 4 % 2 ? WHITE : BLACK);
}

int main(int argc, char **argv)
{
	struct screen screen;

	must(argc == 4);
	reach_phase(&screen, *argv[2] == 'i' ? IDLE : *argv[2] == 'u' ? UPLOADING : REFRESHING,
		    draw);
	set_control("shutdown", argv[3]);
	return reboot(strcmp(argv[1], "reboot") ? RB_POWER_OFF : RB_AUTOBOOT);
}
