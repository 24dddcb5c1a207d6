// SPDX-License-Identifier: GPL-2.0-only
/* Follow the way from the boot loader to the glass, and report where it ends. */

#include <errno.h>
#include <ftw.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "boot/boot.h"
#include "commands.h"
#include "console/console.h"
#include "kernel_log.h"

/* The proof of the wires takes up to this long, at Pimoroni's pace. */
#define SETTLE_MS	30000

static FILE *out;
static int nodes, problems, conflicts;

static __printf(1, 2) void problem(const char *format, ...)
{
	va_list args;

	fputs("problem: ", out);
	va_start(args, format);
	vfprintf(out, format, args);
	va_end(args);
	fputc('\n', out);
	problems++;
}

static bool file_contains(const char *path, const char *text)
{
	char *contents;
	bool found;
	gsize size;

	if (!g_file_get_contents(path, &contents, &size, NULL))
		return false;
	found = memmem(contents, size, text, strlen(text));
	g_free(contents);
	return found;
}

static bool names_controller(const char *compatible_path)
{
	const struct epaper_controller *controller;
	int i;

	for (i = 0; (controller = epaper_controller_at(i)); i++)
		if (file_contains(compatible_path, controller->compatible))
			return true;
	return false;
}

/* Just after the driver loads, it has not proved the wires yet. */
static char *settled_state(const struct device *device)
{
	int waited;

	for (waited = 0; waited < SETTLE_MS && device_has(device, "state", "pending"); waited += 50)
		usleep(50000);
	return g_strdup(read_control(device, "state"));
}

static void examine_findings(const struct device *device)
{
	static const char *const notes[][2] = {
		{
			"no-full-waveform",
			"the panel's own waveform does not run. Convert its maker's with 'epaperctl waveform'."
		},
		{ "no-fast-waveform", "fast refreshes do not run, so full ones do." },
		{
			"no-partial-waveform",
			"partial refreshes do not run, so full ones do. Check the panel's name."
		},
		{
			"slow-partial",
			"partial refreshes take as long as full ones. Check the panel's name."
		},
		{
			"slow-full",
			"a full refresh takes as long as on colour or cold glass. Check the panel's name."
		},
		{ "no-interrupt", "BUSY's interrupts get lost, so it is polled." },
	};
	const char *findings = read_control(device, "findings");
	size_t i;

	if (strstr(findings, "cut-short"))
		problem("%s: a refresh ended early and is being repeated. Check the supply.",
			device->name);
	for (i = 0; i < ARRAY_SIZE(notes); i++)
		if (strstr(findings, notes[i][0]))
			fprintf(out, "note: %s: %s\n", device->name, notes[i][1]);
}

static void examine_working(const struct device *device)
{
	char *advice __free(text) = NULL;
	char *card = device_node(device);
	char *state = settled_state(device);
	int before = problems;

	advice = device_advice(device);
	/* The error outlasts the state "failed", through each retry. */
	if (!device_has(device, "error", "none"))
		problem("%s: %s", device->name, advice);
	examine_findings(device);
	if (!strcmp(state, "waiting"))
		problem("%s: a picture waits for the wear budget, which keeps refreshes %s s apart. 'epaperctl refresh' shows it now; 'epaperctl set wear_interval N' changes the budget.",
			device->name, read_control(device, "wear_interval"));
	if (access(card, R_OK | W_OK))
		problem("%s %s; %s.", errno == ENOENT ? "there is no" : "you may not use", card,
			device_node_advice(errno));
	else if (kms_is_held(device))
		fprintf(out, "note: a compositor or another program holds %s, so 'epaperctl show' cannot draw. %s\n",
			card, device_holder_advice(device));
	else if (console_holds(device))
		fprintf(out, "note: the text console is on %s, so 'epaperctl show' cannot draw.\n",
			card);
	if (device->apart && splash_guard_is_on())
		fprintf(out, "note: the console, /dev/fbN and a kiosk are held back on %s until the boot splash ends. If it has, run 'sudo systemctl start epaper'.\n",
			card);
	if (problems == before && !conflicts)
		fprintf(out, "ok: %s on %s is %s, and its state is %s.\n", device->name,
			device->spi, card, state);
	g_free(state);
	g_free(card);
}

/* Returns the driver's last message about a device, or NULL. */
static char *last_message(const char *spi)
{
	char *pattern = g_strdup_printf("^epaper \\Q%s\\E: (?!probe with driver)", spi);
	GPtrArray *log = kernel_messages(pattern);
	char *last = log->len ? g_strdup(strstr(log->pdata[log->len - 1], ": ") + 2) : NULL;

	g_ptr_array_unref(log);
	g_free(pattern);
	return last;
}

static void examine_module(void)
{
	struct utsname system;
	char *index;

	uname(&system);
	index = g_strdup_printf("/lib/modules/%s/modules.dep", system.release);
	if (file_contains(index, "/epaper.ko"))
		problem("the epaper module is not loaded. Run 'sudo modprobe epaper', and see the kernel log if that fails.");
	else
		problem("the epaper module is not built for this kernel, %s. Install the kernel's headers and run 'sudo dkms autoinstall', or run scripts/install again.",
			system.release);
	g_free(index);
}

static void examine_refused(const char *node, const char *spi)
{
	const char *name = read_line("%s/firmware-name", node);
	char *firmware = name ? g_strconcat("/lib/firmware/", name, NULL) : NULL;
	char *message = last_message(spi);

	if (firmware && access(firmware, F_OK))
		problem("the waveform file %s is missing. Make it with 'epaperctl waveform', or take waveform= out of the panel's line.",
			firmware);
	else
		problem("the driver has not taken %s: %s", spi,
			message ?: "'sudo dmesg | grep epaper' tells why.");
	g_free(message);
	g_free(firmware);
}

/* Returns the name of the SPI device that was made from @node, or NULL. */
static char *spi_device_of(const char *node)
{
	char *name = NULL, target[PATH_MAX];
	glob_t found;
	size_t i;

	if (glob("/sys/bus/spi/devices/*/of_node", 0, NULL, &found))
		return NULL;
	for (i = 0; i < found.gl_pathc && !name; i++) {
		if (realpath(found.gl_pathv[i], target) && !strcmp(target, node)) {
			*strrchr(found.gl_pathv[i], '/') = '\0';
			name = g_path_get_basename(found.gl_pathv[i]);
		}
	}
	globfree(&found);
	return name;
}

static void examine_deviceless(const char *node)
{
	const char *address = strrchr(node, '@') ?: "@0";
	char *bus = g_path_get_dirname(node);
	char *rival = g_strconcat(bus, "/spidev", address, NULL);
	char *spi = spi_device_of(rival);

	if (spi)
		problem("spidev holds the panel's chip select, %s. %s", spi, boots_like_a_pi() ?
			"Put the dtoverlay=epaper line after all other SPI lines in config.txt." :
			"Take the overlay for spidev out of the boot loader's list.");
	else
		problem("the SPI bus of %s did not start, or another device has its chip select. See 'sudo dmesg | grep spi'.",
			node + strlen(DEVICE_TREE));
	g_free(spi);
	g_free(rival);
	g_free(bus);
}

/* Returns whether another driver has the device, and says so. */
static bool examine_rival(const char *spi)
{
	char *link __free(text) = g_strdup_printf("/sys/bus/spi/devices/%s/driver", spi);
	char *driver __free(text) = g_file_read_link(link, NULL);

	if (!driver || g_str_has_suffix(driver, "/epaper"))
		return false;
	problem("the kernel's own driver %s has taken %s. Install 60-epaper.rules and call the node epaper, as our overlays do, or keep that driver from loading.",
		strrchr(driver, '/') + 1, spi);
	return true;
}

static void examine_unbound(const char *node, const char *spi)
{
	if (examine_rival(spi))
		return;
	if (access(DRIVER_PATH, F_OK))
		examine_module();
	else
		examine_refused(node, spi);
}

static void examine_node(const char *node, bool named)
{
	struct device all[MAX_DEVICES];
	int count = check(device_list(all)), i;
	char *spi = spi_device_of(node);

	for (i = 0; i < count && g_strcmp0(all[i].spi, spi); i++)
		;
	if (i < count)
		examine_working(&all[i]);
	else if (!named)
		problem("the overlay names no panel. Add yours from 'epaperctl panels', as in dtoverlay=epaper,waveshare-2in13-v4.");
	else if (!spi)
		examine_deviceless(node);
	else
		examine_unbound(node, spi);
	g_free(spi);
}

static int visit(const char *path, const struct stat *status, int type, struct FTW *where)
{
	char *node;
	bool named;

	if (strcmp(path + where->base, "compatible"))
		return 0;
	named = names_controller(path);
	node = g_path_get_dirname(path);
	if ((named || file_contains(path, EPAPER_GENERIC_COMPATIBLE)) &&
	    g_strcmp0(read_line("%s/status", node), "disabled")) {
		nodes++;
		examine_node(node, named);
	}
	g_free(node);
	return 0;
}

static void examine_config(const char *config, const char *our_overlay)
{
	GPtrArray *sentences = find_conflicts(config, our_overlay);
	guint i;

	for (i = 0; i < sentences->len; i++)
		problem("%s", (char *)sentences->pdata[i]);
	conflicts = sentences->len;
	g_ptr_array_unref(sentences);
}

/* Prints what it finds of the running system, and returns the exit status. */
int doctor_examine(FILE *stream)
{
	out = stream;
	if (config_txt_path() && boots_like_a_pi())
		examine_config(config_txt_path(), NULL);
	nftw(DEVICE_TREE, visit, 16, FTW_PHYS);
	if (!nodes)
		problem("the device tree has no panel, so the overlay is not loaded. %s",
			missing_overlay_advice());
	return problems ? EXIT_FAILURE : EXIT_SUCCESS;
}

int cmd_doctor(const struct options *options)
{
	if (!options->count)
		return doctor_examine(stdout);
	out = stdout;
	examine_config(options->operands[0], options->operands[1]);
	return problems ? EXIT_FAILURE : EXIT_SUCCESS;
}
