// SPDX-License-Identifier: GPL-2.0-only
/* The controls, as Documentation/ABI/testing/sysfs-driver-epaper describes them. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "epaper_device.h"
#include "epaper_fbdev.h"
#include "epaper_kms.h"
#include "epaper_sysfs.h"
#include "refresh/epaper_report.h"

static const char *const epaper_state_names[] = {
	[EPAPER_STATE_IDLE] = "idle",
	[EPAPER_STATE_PENDING] = "pending",
	[EPAPER_STATE_WAITING] = "waiting",
	[EPAPER_STATE_REFRESHING] = "refreshing",
	[EPAPER_STATE_SHOWN] = "shown",
	[EPAPER_STATE_FAILED] = "failed",
};

static const char *const epaper_mode_names[EPAPER_MODES] = {
	[EPAPER_MODE_AUTO] = "auto",
	[EPAPER_MODE_FULL] = "full",
	[EPAPER_MODE_FAST] = "fast",
};

static const char *const epaper_shutdown_names[] = { "keep", "white" };

static struct epaper_refresh *epaper_sysfs_refresh(struct device *dev)
{
	return ((struct epaper *)dev_get_drvdata(dev))->refresh;
}

static const struct epaper_glass *epaper_sysfs_panel(struct device *dev)
{
	return epaper_sysfs_refresh(dev)->chip.link.glass;
}

static struct epaper_refresh *epaper_sysfs_lock(struct device *dev)
{
	struct epaper_refresh *refresh = epaper_sysfs_refresh(dev);

	mutex_lock(&refresh->lock);
	return refresh;
}

/* Ends a read: prints @text, which was chosen under the lock. */
static ssize_t epaper_sysfs_emit(struct epaper_refresh *refresh, char *buf, const char *text)
{
	mutex_unlock(&refresh->lock);
	return sysfs_emit(buf, "%s\n", text);
}

/* Ends a write: lets the worker act on it. */
static void epaper_sysfs_apply(struct epaper_refresh *refresh)
{
	epaper_refresh_notify(refresh);
	mutex_unlock(&refresh->lock);
}

/* Stricter than kstrtobool(), which takes any word that starts like a yes or a no */
static int epaper_parse_switch(const char *buf)
{
	static const char *const digits[] = { "0", "1" };

	return sysfs_match_string(digits, buf);
}

static ssize_t panel_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ((struct epaper *)dev_get_drvdata(dev))->config.name);
}
static DEVICE_ATTR_RO(panel);

static ssize_t inks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", epaper_ink_sets[epaper_sysfs_panel(dev)->inks].name);
}
static DEVICE_ATTR_RO(inks);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_refresh *refresh;

	/* A script that has just written to /dev/fbN must not read "idle". */
	epaper_fbdev_flush(dev_get_drvdata(dev));
	refresh = epaper_sysfs_lock(dev);
	return epaper_sysfs_emit(refresh, buf, epaper_state_names[refresh->state]);
}
static DEVICE_ATTR_RO(state);

static ssize_t error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_refresh *refresh = epaper_sysfs_lock(dev);

	return epaper_sysfs_emit(refresh, buf, epaper_fault_name(refresh->fault));
}
static DEVICE_ATTR_RO(error);

static ssize_t findings_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_refresh *refresh = epaper_sysfs_lock(dev);
	unsigned long list = epaper_findings_list(&refresh->findings);
	unsigned int finding;
	int length = 0;

	if (!list)
		return epaper_sysfs_emit(refresh, buf, "none");
	mutex_unlock(&refresh->lock);
	for_each_set_bit(finding, &list, EPAPER_FINDINGS)
		length += sysfs_emit_at(buf, length, "%s%c", epaper_finding_name(finding),
					list >> finding == 1 ? '\n' : ' ');
	return length;
}
static DEVICE_ATTR_RO(findings);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct epaper_refresh *refresh;
	bool has_picture;

	if (epaper_parse_switch(buf) != 1)
		return -EINVAL;
	epaper_fbdev_flush(dev_get_drvdata(dev));

	/* The driver cannot read the glass, and would have to clear it. */
	refresh = epaper_sysfs_lock(dev);
	has_picture = refresh->canvas.has_picture;
	refresh->facts.forced = has_picture;
	epaper_findings_retry(&refresh->findings);
	epaper_sysfs_apply(refresh);
	return has_picture ? count : -ENODATA;
}
static DEVICE_ATTR_WO(refresh);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_refresh *refresh = epaper_sysfs_lock(dev);

	return epaper_sysfs_emit(refresh, buf, epaper_mode_names[refresh->limits.mode]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	int mode = sysfs_match_string(epaper_mode_names, buf);
	struct epaper_refresh *refresh;

	if (mode < 0)
		return mode;
	if (mode == EPAPER_MODE_FAST && !epaper_sysfs_panel(dev)->fast_celsius)
		return -EOPNOTSUPP;
	refresh = epaper_sysfs_lock(dev);
	refresh->limits.mode = mode;
	epaper_sysfs_apply(refresh);
	return count;
}
static DEVICE_ATTR_RW(mode);

static ssize_t shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_refresh *refresh = epaper_sysfs_lock(dev);

	return epaper_sysfs_emit(refresh, buf, epaper_shutdown_names[refresh->white_at_shutdown]);
}

static ssize_t shutdown_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int white = sysfs_match_string(epaper_shutdown_names, buf);
	struct epaper_refresh *refresh;

	if (white < 0)
		return white;
	refresh = epaper_sysfs_lock(dev);
	refresh->white_at_shutdown = white;
	epaper_sysfs_apply(refresh);
	return count;
}
static DEVICE_ATTR_RW(shutdown);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_refresh *refresh = epaper_sysfs_lock(dev);

	return epaper_sysfs_emit(refresh, buf, refresh->canvas.blit.dither ? "1" : "0");
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int dither = epaper_parse_switch(buf);
	struct epaper_refresh *refresh;

	if (dither < 0)
		return dither;
	refresh = epaper_sysfs_lock(dev);
	refresh->canvas.blit.dither = dither;
	epaper_sysfs_apply(refresh);
	return epaper_kms_redraw(dev_get_drvdata(dev)) ?: count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_refresh *refresh = epaper_sysfs_lock(dev);

	return epaper_sysfs_emit(refresh, buf, refresh->canvas.blit.invert ? "1" : "0");
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int invert = epaper_parse_switch(buf);
	struct epaper_refresh *refresh;

	if (invert < 0)
		return invert;
	refresh = epaper_sysfs_lock(dev);
	epaper_canvas_set_invert(&refresh->canvas, invert);
	epaper_sysfs_apply(refresh);
	return count;
}
static DEVICE_ATTR_RW(invert);

/* A number in struct epaper_limits */
struct epaper_limit {
	struct device_attribute attr;
	size_t offset;
	unsigned int least, most;
};

static unsigned int *epaper_limit_value(struct epaper_refresh *refresh,
					struct device_attribute *attr)
{
	return (void *)&refresh->limits + container_of(attr, struct epaper_limit, attr)->offset;
}

static ssize_t epaper_limit_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_refresh *refresh = epaper_sysfs_lock(dev);
	unsigned int value = *epaper_limit_value(refresh, attr);

	mutex_unlock(&refresh->lock);
	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t epaper_limit_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	const struct epaper_limit *limit = container_of(attr, struct epaper_limit, attr);
	struct epaper_refresh *refresh;
	unsigned int value;
	int ret;

	ret = kstrtouint(buf, 10, &value);
	if (ret)
		return ret;
	if (value < limit->least || value > limit->most)
		return -ERANGE;
	refresh = epaper_sysfs_lock(dev);
	*epaper_limit_value(refresh, attr) = value;
	refresh->own_budget |= limit->offset == offsetof(struct epaper_limits, wear_interval);
	epaper_sysfs_apply(refresh);
	return count;
}

#define EPAPER_LIMIT(_name)	__ATTR(_name, 0644, epaper_limit_show, epaper_limit_store)

static struct epaper_limit epaper_clean_after = {
	EPAPER_LIMIT(clean_after), offsetof(struct epaper_limits, clean_after), 0, 10000
};

static struct epaper_limit epaper_clean_limit = {
	EPAPER_LIMIT(clean_limit), offsetof(struct epaper_limits, clean_limit), 0, 10000
};

static struct epaper_limit epaper_wear_interval = {
	EPAPER_LIMIT(wear_interval), offsetof(struct epaper_limits, wear_interval), 0, 86400
};

static struct epaper_limit epaper_wear_burst = {
	EPAPER_LIMIT(wear_burst), offsetof(struct epaper_limits, wear_burst), 1, 100
};

static struct epaper_limit epaper_repaint_interval = {
	EPAPER_LIMIT(repaint_interval), offsetof(struct epaper_limits, repaint_interval), 0,
	365 * 86400
};

static struct attribute *epaper_attrs[] = {
	&dev_attr_panel.attr,
	&dev_attr_inks.attr,
	&dev_attr_state.attr,
	&dev_attr_error.attr,
	&dev_attr_findings.attr,
	&dev_attr_refresh.attr,
	&dev_attr_mode.attr,
	&dev_attr_shutdown.attr,
	&dev_attr_dither.attr,
	&dev_attr_invert.attr,
	&epaper_clean_after.attr.attr,
	&epaper_clean_limit.attr.attr,
	&epaper_wear_interval.attr.attr,
	&epaper_wear_burst.attr.attr,
	&epaper_repaint_interval.attr.attr,
	NULL
};

static const struct attribute_group epaper_group = {
	.name = EPAPER_SYSFS_GROUP,
	.attrs = epaper_attrs,
};

const struct attribute_group *epaper_groups[] = { &epaper_group, NULL };
