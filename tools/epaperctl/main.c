// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl's command line. */

#include <err.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include <glib.h>

#include "base/cleanup.h"
#include "commands/commands.h"

static const char help[] =
"Usage: epaperctl [OPTION]... COMMAND\n"
"Show pictures on an e-paper panel, and control it.\n"
"\n"
"  show FILE          show a picture, or a page of a PDF; - is standard input\n"
"  clear              make the glass white\n"
"  testcard           show a card that reveals wrong rotation, offset or colour\n"
"  run COMMAND...     run a program written for Waveshare's or Pimoroni's library\n"
"  refresh            show the current picture again, with a clean refresh\n"
"  wait               wait until the panel's power can be cut\n"
"  list               list the attached panels\n"
"  status             show a panel's state and controls\n"
"  get CONTROL        print a control\n"
"  set CONTROL VALUE  change a control\n"
"  console [WORD]     put the text console on the panel (on, light), or take it off\n"
"  detect [BUS]       name the Inky that is attached, from its EEPROM\n"
"  doctor [CONFIG]    explain why nothing appears, or only check a config.txt\n"
"  overlay PANEL[,PARAMETER]...  print an overlay for a board that is no Raspberry Pi\n"
"  report [FILE]      test the panel, and write a file to attach to a bug report\n"
"  panels [WORD]...   search the known panels by maker, size, inks or part number\n"
"  waveform FILE      describe a waveform file, or with -o make one from a table\n"
"\n"
"  -p, --panel NAME   choose a panel by its name, card (card1) or SPI device (spi0.1)\n"
"  -f, --fit HOW      auto (default), contain, cover or none\n"
"  -r, --rotate ANGLE turn the picture clockwise by 0, 90, 180 or 270 degrees, or auto\n"
"      --margin N     blank pixels at all sides, or at TOP,RIGHT,BOTTOM,LEFT\n"
"      --background COLOUR  around the picture: an ink's name, #RRGGBB, or blur\n"
"      --page N       which page of a PDF\n"
"  -d, --dither HOW   auto (default), diffuse, ordered or none\n"
"      --grey         use four greys, on glass that has them; sixteen need no option\n"
"      --brightness N, --contrast N, --gamma N, --saturation N\n"
"                     up to 4; 1, the default, leaves the picture as it is\n"
"      --inks FILE    the colours that this panel's inks really have\n"
"      --preview PNG  write what the glass would show; needs no driver with --panel\n"
"      --as-seen      give the preview the inks' real colours\n"
"  -n, --no-wait      return before the glass is finished\n"
"  -t, --timeout S    give up waiting after S seconds\n"
"  -j, --json         print list, status or panels as JSON\n"
"      --dtb FILE     write the overlay for this device tree, not the running one\n"
"  -h, --help         print this\n"
"  -V, --version      print the version\n"
"\n"
"For waveform, with --panel naming a panel or a controller:\n"
"  -o, --output FILE  the waveform file to make\n"
"      --full TABLE   add a table for full refreshes\n"
"      --partial TABLE  add a table for partial refreshes\n"
"      --grey TABLE   add a table for four greys\n"
"      --band MIN:MAX the temperatures in Celsius for the tables that follow\n"
"      --registers NAME=HEX,...  vgh, vsh1, vsh2, vsl, vcom, dummy, gate, end,\n"
"                     rate, tones\n"
"      --table NAME   which one of Pimoroni's inky.py, if not the panel's ink: red_ht\n"
"\n"
"Example: epaperctl show --fit cover photo.jpg\n";

static const struct command {
	const char *name;
	int (*run)(const struct options *options);
	const char *operands;
	int least, most;
	const char *options;	/* the letters of those that it takes */
} commands[] = {
	{ "show", cmd_show, "one FILE", 1, 1, "pfrdPntSILMbcgGKN" },
	{ "clear", cmd_clear, "no operand", 0, 0, "pPntIL" },
	{ "testcard", cmd_testcard, "no operand", 0, 0, "prPntILG" },
	{ "run", cmd_run, "a COMMAND, such as python3 script.py", 1, INT_MAX, "p" },
	{ "refresh", cmd_refresh, "no operand", 0, 0, "pnt" },
	{ "wait", cmd_wait, "no operand", 0, 0, "pt" },
	{ "list", cmd_list, "no operand", 0, 0, "j" },
	{ "status", cmd_status, "no operand", 0, 0, "pj" },
	{ "get", cmd_get, "one CONTROL", 1, 1, "p" },
	{ "set", cmd_set, "a CONTROL and a VALUE", 2, 2, "p" },
	{ "console", cmd_console, "on, light, off or no operand", 0, 1, "p" },
	{ "detect", cmd_detect, "at most one BUS", 0, 1, "" },
	{ "doctor", cmd_doctor, "at most a config.txt and an epaper.dtbo", 0, 2, "" },
	{ "overlay", cmd_overlay, "one PANEL[,PARAMETER]...", 1, 1, "D" },
	{ "report", cmd_report, "at most one FILE", 0, 1, "p" },
	{ "panels", cmd_panels, "any words", 0, INT_MAX, "j" },
	{ "waveform", cmd_waveform, "one FILE", 0, 1, "poFAGBRT" },
};

#define SHORT_OPTIONS	"p:f:r:d:nt:jo:hV"

static struct option long_options[] = {
	{ "grey", no_argument, NULL, 'G' },
	{ "gray", no_argument, NULL, 'G' },
	{ "panel", required_argument, NULL, 'p' },
	{ "fit", required_argument, NULL, 'f' },
	{ "rotate", required_argument, NULL, 'r' },
	{ "dither", required_argument, NULL, 'd' },
	{ "preview", required_argument, NULL, 'P' },
	{ "saturation", required_argument, NULL, 'S' },
	{ "brightness", required_argument, NULL, 'b' },
	{ "contrast", required_argument, NULL, 'c' },
	{ "gamma", required_argument, NULL, 'g' },
	{ "margin", required_argument, NULL, 'M' },
	{ "background", required_argument, NULL, 'K' },
	{ "page", required_argument, NULL, 'N' },
	{ "inks", required_argument, NULL, 'I' },
	{ "as-seen", no_argument, NULL, 'L' },
	{ "no-wait", no_argument, NULL, 'n' },
	{ "timeout", required_argument, NULL, 't' },
	{ "json", no_argument, NULL, 'j' },
	{ "output", required_argument, NULL, 'o' },
	{ "full", required_argument, NULL, 'F' },
	{ "partial", required_argument, NULL, 'A' },
	{ "band", required_argument, NULL, 'B' },
	{ "registers", required_argument, NULL, 'R' },
	{ "table", required_argument, NULL, 'T' },
	{ "dtb", required_argument, NULL, 'D' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static void parse_band(struct table_option *table, const char *text)
{
	char extra;

	if (sscanf(text, "%4d:%4d%c", &table->min_celsius, &table->max_celsius, &extra) != 2 ||
	    table->min_celsius < -128 || table->min_celsius > table->max_celsius ||
	    table->max_celsius > 127)
		usage_error("--band takes MIN:MAX in whole degrees, such as -20:9, not '%s'", text);
}

static void add_table(struct options *options, struct table_option *next, int letter)
{
	if (options->table_count == EPAPER_FILE_MAX_COUNT)
		usage_error("a file holds at most %d tables", EPAPER_FILE_MAX_COUNT);
	next->path = optarg;
	next->kind = letter == 'A' ? EPAPER_WAVEFORM_PARTIAL :
		     letter == 'G' ? EPAPER_WAVEFORM_GREY : EPAPER_WAVEFORM_FULL;
	options->tables[options->table_count++] = *next;
}

/* Those that shape a picture are the library's. */
static void pass_on(struct options *options, int letter)
{
	const struct option *option = long_options;
	char *word;

	while (option->val != letter)
		option++;
	word = g_strconcat(option->name, optarg ? "=" : NULL, optarg, NULL);
	check(epaper_check_options((const char *[]){ word, NULL }));
	g_ptr_array_insert(options->shaping, options->shaping->len - 1, word);
}

static void parse_option(struct options *options, struct table_option *table, int letter)
{
	gint64 number;

	switch (letter) {
	case 'p':
		options->panel = optarg;
		break;
	case 'P':
		options->preview = optarg;
		break;
	case 'n':
		options->no_wait = true;
		break;
	case 't':
		if (!g_ascii_string_to_signed(optarg, 10, 1, 1000000, &number, NULL))
			usage_error("--timeout takes 1 to 1000000 seconds, not '%s'", optarg);
		options->timeout = number;
		break;
	case 'j':
		options->json = true;
		break;
	case 'o':
		options->output = optarg;
		break;
	case 'G':
		if (optarg)
			add_table(options, table, letter);
		else
			pass_on(options, letter);
		break;
	case 'F':
	case 'A':
		add_table(options, table, letter);
		break;
	case 'B':
		parse_band(table, optarg);
		table->path = NULL;
		break;
	case 'R':
		options->registers = options->registers ?
				     g_strconcat(options->registers, ",", optarg, NULL) : optarg;
		break;
	case 'T':
		options->table_name = optarg;
		break;
	case 'D':
		options->dtb = optarg;
		break;
	case 'h':
		fputs(help, stdout);
		exit(EXIT_SUCCESS);
	case 'V':
		puts("epaperctl " VERSION);
		exit(EXIT_SUCCESS);
	case '?':
		fputs("Try 'epaperctl --help'.\n", stderr);
		exit(EXIT_USAGE);
	default:
		pass_on(options, letter);
	}
}

static const struct command *find_command(const char *name, const bool *given)
{
	const struct command *command = commands;
	const struct option *option;

	if (!name)
		usage_error("no command given");
	while (strcmp(command->name, name))
		if (++command == commands + ARRAY_SIZE(commands))
			usage_error("unknown command '%s'", name);
	for (option = long_options; option->name; option++)
		if (given[option->val] && !strchr(command->options, option->val))
			usage_error("%s does not take --%s", name, option->name);
	return command;
}

/* What the options mean depends on the command. The caller frees it. */
static char *peek_at_command(int argc, char **argv)
{
	char **words __free(words) = g_strdupv(argv);
	char *name;

	opterr = 0;
	while (getopt_long(argc, words, SHORT_OPTIONS, long_options, NULL) != -1)
		;
	name = g_strdup(words[optind]);
	opterr = 1;
	optind = 0;
	return name;
}

/* Leaves "optind" at the first operand. Those of "run" have options of their own. */
static void read_options(int argc, char **argv, const char *name, struct options *options,
			 struct table_option *table, bool *given)
{
	bool runs = !g_strcmp0(name, "run");
	struct option *option;
	int letter, rounds;

	/* Like --full and --partial, --grey names a table there. */
	for (option = long_options; option->val == 'G' && !g_strcmp0(name, "waveform"); option++)
		option->has_arg = required_argument;
	for (rounds = 1 + runs; rounds--; optind += !runs || rounds) {
		while ((letter = getopt_long(argc, argv, runs ? "+" SHORT_OPTIONS : SHORT_OPTIONS,
					     long_options, NULL)) != -1) {
			parse_option(options, table, letter);
			given[letter] = true;
		}
	}
}

int main(int argc, char **argv)
{
	char *name __free(text) = peek_at_command(argc, argv);
	struct table_option table = { .min_celsius = -128, .max_celsius = 127 };
	const struct command *command;
	struct options options = { .shaping = g_ptr_array_new() };
	bool given[128] = {};
	int status;

	g_ptr_array_add(options.shaping, NULL);
	read_options(argc, argv, name, &options, &table, given);
	command = find_command(name, given);
	options.operands = argv + optind;
	options.count = argc - optind;
	if (options.count < command->least || options.count > command->most)
		usage_error("%s takes %s", command->name, command->operands);

	/* "waveform -o OUT TABLE" is short for "--full TABLE". */
	if (options.output && options.count) {
		optarg = options.operands[--options.count];
		add_table(&options, &table, 'F');
	}
	if (given['B'] && !table.path)
		usage_error("--band goes before the tables that it is for");

	status = command->run(&options);
	if (fflush(stdout))
		err(EXIT_FAILURE, "cannot write to standard output");
	return status;
}
