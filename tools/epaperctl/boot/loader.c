// SPDX-License-Identifier: GPL-2.0-only
/* How this system loads overlays, as scripts/install tells it, and why ours may be missing. */

#include "base/cleanup.h"
#include "boot.h"

#define SAVED_PANEL	"/etc/epaper-drm/panel"
#define ARMBIAN_ENV	"/boot/armbianEnv.txt"
#define EXTLINUX_CONF	"/boot/extlinux/extlinux.conf"
#define MENU_FRAGMENT	"/etc/u-boot-menu/conf.d/epaper-drm.conf"
/* The last such line counts. */
#define ARMBIAN_LINE	"^\\s*user_overlays=.*\\bepaper-drm\\b(?![\\s\\S]*^\\s*user_overlays=)"

enum setup { PI, NOT_SET_UP, ARMBIAN_HAS_IT, ARMBIAN_LACKS_IT, EXTLINUX_HAS_IT, EXTLINUX_LACKS_IT };

static bool has_line(const char *path, const char *pattern)
{
	char *contents __free(text) = NULL;

	return g_file_get_contents(path, &contents, NULL, NULL) &&
	       g_regex_match_simple(pattern, contents, G_REGEX_RAW | G_REGEX_MULTILINE, 0);
}

/* Some other boards have a config.txt too. */
bool boots_like_a_pi(void)
{
	if (has_line(DEVICE_TREE "/compatible", "^raspberrypi,"))
		return true;
	return config_txt_path() && access(ARMBIAN_ENV, F_OK) && access(EXTLINUX_CONF, F_OK);
}

static enum setup find_setup(void)
{
	if (boots_like_a_pi())
		return PI;
	if (access(SAVED_PANEL, F_OK))
		return NOT_SET_UP;
	if (access(MENU_FRAGMENT, F_OK) && !access(ARMBIAN_ENV, F_OK))
		return has_line(ARMBIAN_ENV, ARMBIAN_LINE) ? ARMBIAN_HAS_IT : ARMBIAN_LACKS_IT;
	return has_line(EXTLINUX_CONF, "^\\s*fdtoverlays .*/epaper-drm/") ? EXTLINUX_HAS_IT :
									   EXTLINUX_LACKS_IT;
}

const char *missing_overlay_advice(void)
{
	static const char *const advice[] = {
		[PI] =
		"Add a line such as dtoverlay=epaper,waveshare-2in13-v4 to config.txt and reboot. If it is there, check the name against 'epaperctl panels', and that overlays/epaper.dtbo is beside it.",
		[NOT_SET_UP] =
		"Run 'sudo scripts/install PANEL' with a name from 'epaperctl panels', or have the boot loader apply what 'epaperctl overlay PANEL' prints; then reboot.",
		[ARMBIAN_HAS_IT] =
		"armbianEnv.txt lists it, so reboot. If you have, one of the overlays there did not apply, and Armbian dropped them all. Run 'sudo scripts/install' again, which tries each.",
		[ARMBIAN_LACKS_IT] =
		"user_overlays in armbianEnv.txt has lost epaper-drm. Run 'sudo scripts/install' again.",
		[EXTLINUX_HAS_IT] =
		"extlinux.conf lists it, so reboot, and not into a rescue entry. If you have, 'sudo u-boot-update' tells whether this kernel has one; if so, this U-Boot lacks fdtoverlay_addr_r or does not read that file.",
		[EXTLINUX_LACKS_IT] =
		"extlinux.conf does not list it. Run 'sudo u-boot-update', which tells why.",
	};

	return advice[find_setup()];
}
