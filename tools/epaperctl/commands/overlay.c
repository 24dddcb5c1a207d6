// SPDX-License-Identifier: GPL-2.0-only
/* Print an overlay for a board other than a Raspberry Pi. */

#include <err.h>
#include <stdlib.h>

#include "base/cleanup.h"
#include "boot/boot.h"
#include "commands.h"
#include "overlay/plan.h"

int cmd_overlay(const struct options *options)
{
	char *source __free(text) = NULL;
	struct request request = request_parse(options->operands[0]);
	struct plan plan;

	if (!options->dtb && access(DEVICE_TREE, F_OK))
		errx(EXIT_FAILURE, "this machine has no device tree; name a board's with --dtb");
	plan = plan_make(tree_load(options->dtb ?: DEVICE_TREE), &request);
	source = plan_source(&plan, options->operands[0]);
	fputs(source, stdout);
	if (request.console)
		warnx("note: an overlay cannot ask for the console; add epaper.console=1 to the kernel's command line");
	return EXIT_SUCCESS;
}
