// SPDX-License-Identifier: GPL-2.0-only
/* The worker: asks the policy what to do, does it, and recovers from faults. */

#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>
#include <linux/thermal.h>
#include <linux/vmalloc.h>

#include "epaper_report.h"
#include "epaper_worker.h"

#define EPAPER_AUTOSUSPEND_MS	5000
/* Some thermometers take most of a second to answer. */
#define EPAPER_CELSIUS_AGE_MS	10000

static s64 epaper_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

static enum epaper_state epaper_refresh_state(const struct epaper_refresh *refresh)
{
	const struct epaper_canvas *canvas = &refresh->canvas;
	const struct epaper_facts *facts = &refresh->facts;

	if (refresh->running < EPAPER_REFRESH_KINDS)
		return EPAPER_STATE_REFRESHING;
	if (facts->forced || (refresh->asked && !refresh->over_budget))
		return EPAPER_STATE_PENDING;
	if (refresh->fault && !refresh->asked)
		return EPAPER_STATE_FAILED;
	if (refresh->over_budget)
		return EPAPER_STATE_WAITING;
	if (!epaper_area_empty(canvas->dirty) || !epaper_area_empty(canvas->held) ||
	    epaper_canvas_is_rough(canvas) ||
	    (canvas->has_picture ? !facts->glass_known : !facts->chip_known))
		return EPAPER_STATE_PENDING;
	if (facts->high_voltage || epaper_policy_cleaning_due(&refresh->history, &refresh->limits))
		return EPAPER_STATE_SHOWN;
	return EPAPER_STATE_IDLE;
}

static void epaper_refresh_publish(struct epaper_refresh *refresh)
{
	enum epaper_state state = epaper_refresh_state(refresh);

	if (state == refresh->state)
		return;
	refresh->state = state;
	sysfs_notify(&refresh->dev->kobj, EPAPER_SYSFS_GROUP, "state");
}

/**
 * epaper_refresh_notify - Act on a change to the canvas, the limits or the facts
 * @refresh: The worker, whose lock the caller holds
 */
void epaper_refresh_notify(struct epaper_refresh *refresh)
{
	s64 now = epaper_now();

	lockdep_assert_held(&refresh->lock);
	if (epaper_canvas_commit(&refresh->canvas, now))
		epaper_history_change(&refresh->history, now);
	epaper_refresh_publish(refresh);
	if (!refresh->stopped)
		mod_delayed_work(refresh->queue, &refresh->work, 0);
}

/* A thermometer that stops answering leaves its last reading in force. */
static void epaper_refresh_read_celsius(struct epaper_refresh *refresh)
{
	struct thermal_zone_device *zone;
	int millicelsius;

	if (!refresh->thermal_zone || epaper_now() < refresh->celsius_until)
		return;
	/* Zones are not reference counted, so none is kept. */
	zone = thermal_zone_get_zone_by_name(refresh->thermal_zone);
	if (!IS_ERR(zone) && !thermal_zone_get_temp(zone, &millicelsius))
		refresh->celsius = clamp(DIV_ROUND_CLOSEST(millicelsius, 1000), S8_MIN, S8_MAX);
	refresh->celsius_until = epaper_now() + EPAPER_CELSIUS_AGE_MS;
}

static bool epaper_refresh_can(struct epaper_refresh *refresh, enum epaper_action kind, s64 now)
{
	return refresh->chip->funcs->can(refresh->chip, kind, refresh->celsius) &&
	       epaper_findings_allow(&refresh->findings, kind, now);
}

static struct epaper_decision epaper_refresh_decide(struct epaper_refresh *refresh, s64 now)
{
	struct epaper_canvas *canvas = &refresh->canvas;
	struct epaper_facts *facts = &refresh->facts;
	struct epaper_decision next;

	if (epaper_canvas_release(canvas, facts->final ? EPAPER_NEVER : now))
		epaper_history_change(&refresh->history, now);
	facts->has_picture = canvas->has_picture;
	facts->changed = epaper_canvas_changed(canvas);
	if (!facts->changed && facts->glass_known)
		epaper_history_take(&refresh->history, 0);
	facts->can_partial = epaper_refresh_can(refresh, EPAPER_PARTIAL, now) &&
			     epaper_canvas_keeps_colours(canvas);
	facts->can_fast = epaper_refresh_can(refresh, EPAPER_FAST, now);
	facts->can_grey = epaper_refresh_can(refresh, EPAPER_GREY, now);
	facts->is_grey = canvas->wanted.inks == EPAPER_GREYS;
	facts->was_grey = canvas->sent.inks == EPAPER_GREYS;
	facts->refines = canvas->inks == EPAPER_SIXTEEN_GREYS;
	facts->rough = epaper_canvas_is_rough(canvas);
	facts->greyed = epaper_canvas_greyed(canvas);
	facts->widespread = epaper_canvas_widespread(canvas);
	facts->partial_wears = epaper_findings_all_flash(&refresh->findings);

	next = epaper_policy_decide(&refresh->history, &refresh->limits, facts, now);
	refresh->over_budget = next.over_budget;
	if (next.over_budget && !refresh->fault && !refresh->told_budget) {
		refresh->told_budget = true;
		dev_info(refresh->dev,
			 "a picture is waiting: to spare the glass, sustained refreshes are %u s apart (see wear_interval in sysfs)\n",
			 refresh->limits.wear_interval ?: refresh->limits.failure_interval);
	}
	if (next.at > now && !epaper_area_empty(canvas->held))
		next.at = min(next.at, canvas->held_until);
	return next;
}

/* The picture can have changed since the decision, and need another kind of refresh. */
static bool epaper_refresh_take(struct epaper_refresh *refresh, struct epaper_update *update)
{
	struct epaper_canvas *canvas = &refresh->canvas;
	bool is_grey = canvas->wanted.inks == EPAPER_GREYS;
	bool partial = update->kind == EPAPER_PARTIAL;

	if (is_grey != refresh->facts.is_grey ||
	    (partial && !epaper_canvas_keeps_colours(canvas))) {
		refresh->facts.forced |= update->from_reset;
		return false;
	}
	epaper_history_take(&refresh->history,
			    epaper_canvas_take(canvas, partial, &update->windows));
	refresh->counters.windows += update->windows.count;
	return update->windows.count || !(partial || update->kind == EPAPER_REFINE);
}

/* @outcome is left alone if the refresh lost its point while the chip woke. */
static void epaper_refresh_show(struct epaper_refresh *refresh, struct epaper_update *update,
				struct epaper_outcome *outcome)
{
	bool taken;

	refresh->chip->funcs->prepare(refresh->chip, update);

	mutex_lock(&refresh->lock);
	taken = epaper_refresh_take(refresh, update);
	mutex_unlock(&refresh->lock);

	if (taken)
		refresh->chip->funcs->refresh(refresh->chip, update, outcome);
}

static void epaper_refresh_learn(struct epaper_refresh *refresh,
				 const struct epaper_outcome *outcome,
				 const struct epaper_chip_status *chip)
{
	struct epaper_findings *findings = &refresh->findings;

	if (!refresh->chip->times_tell)
		return;
	if (outcome->at_once || outcome->finished)
		epaper_findings_learn(findings, outcome, epaper_now());
	findings->no_interrupt = chip->loses_edges;

	refresh->facts.partial_wears = epaper_findings_all_flash(findings);
	if (findings->expects_partial && !refresh->own_budget)
		refresh->limits.wear_interval =
			refresh->facts.partial_wears ? EPAPER_WEAR_INTERVAL : 0;
}

static void epaper_refresh_tell_findings(struct epaper_refresh *refresh, unsigned long before)
{
	unsigned long news = epaper_findings_list(&refresh->findings) & ~before;

	/* What is known to fail was only being tried again. */
	if (refresh->fault || before & (BIT(EPAPER_FOUND_NO_FULL) | BIT(EPAPER_FOUND_NO_FAST) |
					BIT(EPAPER_FOUND_NO_GREY) | BIT(EPAPER_FOUND_NO_PARTIAL)))
		news &= ~BIT(EPAPER_FOUND_CUT_SHORT);
	/* With nothing to stand in for the waveform, the fault says it all. */
	if (!refresh->chip->has_built_in)
		news &= ~BIT(EPAPER_FOUND_NO_FULL);
	epaper_report_findings(refresh->dev, news);
}

static void epaper_refresh_failed(struct epaper_refresh *refresh,
				  const struct epaper_chip_status *chip)
{
	if (refresh->fault != chip->fault)
		epaper_report_fault(refresh->dev, chip->fault, chip->error,
				    refresh->facts.chip_known ? NULL : refresh->twin);
	if (epaper_history_spent(&refresh->history))
		epaper_report_spent(refresh->dev);
	refresh->fault = chip->fault;
	refresh->counters.faults++;
}

static void epaper_refresh_succeeded(struct epaper_refresh *refresh, enum epaper_action action,
				     const struct epaper_chip_status *chip)
{
	if (chip->fault)
		epaper_report_aftermath(refresh->dev, chip->fault, chip->error);
	else if (refresh->fault)
		dev_info_ratelimited(refresh->dev, "the panel works again\n");
	refresh->fault = EPAPER_FAULT_NONE;
	refresh->counters.faults += !!chip->fault;
	if (action < EPAPER_REFRESH_KINDS)
		refresh->counters.refreshes[action]++;
}

/* Enters an attempt in the findings, the history and the log. */
static enum epaper_verdict epaper_refresh_judge(struct epaper_refresh *refresh, s64 start,
						const struct epaper_update *update,
						const struct epaper_outcome *outcome,
						const struct epaper_chip_status *chip)
{
	/* Nothing that comes after a finished refresh can take the picture back. */
	bool shown = !chip->fault || outcome->finished || update->kind == EPAPER_POWER_OFF;
	const struct epaper_attempt attempt = {
		.action = outcome->kind, .start = start, .end = epaper_now(),
		.forced = update->from_reset, .starts = outcome->starts,
		.verdict = shown ? EPAPER_SHOWN : outcome->at_once ? EPAPER_REPEAT : EPAPER_GIVE_UP,
	};
	unsigned long before = epaper_findings_list(&refresh->findings);
	enum epaper_verdict verdict;

	epaper_refresh_learn(refresh, outcome, chip);
	verdict = epaper_history_record(&refresh->history, &refresh->limits, &refresh->facts,
					&attempt);
	refresh->findings.cut_short = verdict == EPAPER_REPEAT;
	epaper_refresh_tell_findings(refresh, before);
	if (verdict == EPAPER_SHOWN)
		epaper_refresh_succeeded(refresh, outcome->kind, chip);
	else if (verdict == EPAPER_GIVE_UP)
		epaper_refresh_failed(refresh, chip);
	return verdict;
}

/* Returns false after a fault that an immediate second attempt would not cure. */
static bool epaper_refresh_act(struct epaper_refresh *refresh, struct epaper_update *update)
{
	struct epaper_outcome outcome = { .kind = EPAPER_NOTHING };
	struct epaper_chip *chip = refresh->chip;
	struct epaper_chip_status status;
	enum epaper_verdict verdict;
	s64 start = epaper_now();

	/* This cannot fail in a way that matters: the chip is woken further down. */
	if (!refresh->holds_pm)
		pm_runtime_get_sync(refresh->dev);

	if (update->kind == EPAPER_RESET)
		chip->funcs->reset(chip);
	else if (update->kind == EPAPER_POWER_OFF)
		chip->funcs->power_off(chip);
	else
		epaper_refresh_show(refresh, update, &outcome);
	status = chip->funcs->status(chip);
	if (status.fault)
		chip->funcs->abort(chip);
	refresh->holds_pm = chip->funcs->status(chip).high_voltage;

	mutex_lock(&refresh->lock);
	verdict = epaper_refresh_judge(refresh, start, update, &outcome, &status);
	refresh->running = EPAPER_NOTHING;
	refresh->counters.bytes = chip->funcs->status(chip).bytes;
	refresh->facts.high_voltage = refresh->holds_pm;
	/* The user may have chosen another meanwhile. */
	refresh->facts.glass_known &= update->border == refresh->border;
	epaper_refresh_publish(refresh);
	mutex_unlock(&refresh->lock);

	if (!refresh->holds_pm) {
		pm_runtime_mark_last_busy(refresh->dev);
		pm_runtime_put_autosuspend(refresh->dev);
	}
	return verdict != EPAPER_GIVE_UP;
}

/* Does the next thing that is due. Returns the wait for the one after, or -1 after a fault. */
static s64 epaper_refresh_step(struct epaper_refresh *refresh)
{
	struct epaper_update update = { .frame = &refresh->canvas.sent };
	struct epaper_decision next;
	s64 now;

	epaper_refresh_read_celsius(refresh);
	update.celsius = refresh->celsius;

	mutex_lock(&refresh->lock);
	now = epaper_now();
	next = epaper_refresh_decide(refresh, now);
	if (next.at <= now) {
		refresh->running = next.action;
		update.kind = next.action;
		update.border = refresh->border;
		update.from_reset = refresh->facts.forced;
		update.glass_unknown = !refresh->facts.glass_known;
		update.built_in = epaper_findings_need_built_in(&refresh->findings, now);
		update.untried = !refresh->findings.record[EPAPER_PARTIAL].has_run;
		refresh->facts.forced = false;
	}
	refresh->asked &= next.over_budget;
	epaper_refresh_publish(refresh);
	mutex_unlock(&refresh->lock);

	if (next.at > now)
		return next.at == EPAPER_NEVER ? EPAPER_NEVER : next.at - now;
	return epaper_refresh_act(refresh, &update) ? 0 : -1;
}

static void epaper_refresh_work(struct work_struct *work)
{
	struct epaper_refresh *refresh = container_of(work, struct epaper_refresh, work.work);
	s64 wait = epaper_refresh_step(refresh);
	unsigned int ms = clamp_t(s64, wait, 0, INT_MAX);

	/* A long timer can be an eighth late, so wake early and ask again. */
	if (ms > MSEC_PER_SEC / 4)
		ms -= ms / 8;

	/* If something has queued the work meanwhile, that earlier run stands. */
	mutex_lock(&refresh->lock);
	if (wait != EPAPER_NEVER && !refresh->stopped)
		queue_delayed_work(refresh->queue, &refresh->work, msecs_to_jiffies(ms));
	mutex_unlock(&refresh->lock);
}

/* Starts the worker, after probe or after system sleep. */
void epaper_refresh_start(struct epaper_refresh *refresh)
{
	pm_runtime_enable(refresh->dev);

	mutex_lock(&refresh->lock);
	refresh->stopped = false;
	refresh->facts.final = false;
	epaper_refresh_notify(refresh);
	mutex_unlock(&refresh->lock);
}

/* For runtime suspend, which comes only when the worker has let go of the chip */
void epaper_refresh_sleep(struct epaper_refresh *refresh)
{
	refresh->chip->funcs->sleep(refresh->chip);
}

/* Has a stopped worker begin with a full refresh. */
void epaper_refresh_forget_glass(struct epaper_refresh *refresh)
{
	mutex_lock(&refresh->lock);
	refresh->facts.glass_known = false;
	mutex_unlock(&refresh->lock);
}

/**
 * epaper_refresh_stop - Finish the glass and put the panel to sleep
 * @refresh: The worker
 * @shutdown: The system is going down
 *
 * A refresh in progress ends first. Then the last frame gets one attempt,
 * whatever the wear budget says. Frames and settings are refused from now on.
 */
void epaper_refresh_stop(struct epaper_refresh *refresh, bool shutdown)
{
	bool was_stopped;

	mutex_lock(&refresh->lock);
	was_stopped = refresh->stopped;
	refresh->stopped = true;
	refresh->facts.final = true;
	mutex_unlock(&refresh->lock);
	/* The Pi's SPI host removes its devices at shutdown, after their own shutdown. */
	if (was_stopped)
		return;
	cancel_delayed_work_sync(&refresh->work);

	mutex_lock(&refresh->lock);
	if (shutdown && refresh->white_at_shutdown) {
		epaper_canvas_whiten(&refresh->canvas);
		refresh->border = EPAPER_WHITE;
		epaper_history_request(&refresh->history, &refresh->facts);
		epaper_refresh_notify(refresh);
	}
	mutex_unlock(&refresh->lock);
	while (!epaper_refresh_step(refresh))
		;

	pm_runtime_disable(refresh->dev);
	refresh->chip->funcs->sleep(refresh->chip);
	pm_runtime_set_suspended(refresh->dev);
}

static void epaper_refresh_free_canvas(void *memory)
{
	vfree(memory);
}

static void epaper_refresh_release(void *data)
{
	struct epaper_refresh *refresh = data;

	pm_runtime_dont_use_autosuspend(refresh->dev);
	destroy_workqueue(refresh->queue);
}

static int epaper_refresh_init(struct epaper_refresh *refresh, struct spi_device *spi,
			       struct epaper_config *config)
{
	const struct epaper_glass *glass = &config->glass;
	bool greys = epaper_has_greys(glass, config->file);
	struct device *dev = &spi->dev;
	void *memory;
	int ret;

	refresh->chip = epaper_chip_create(spi, config);
	if (IS_ERR(refresh->chip))
		return PTR_ERR(refresh->chip);

	refresh->dev = dev;
	refresh->twin = glass->twin;
	refresh->thermal_zone = config->thermal_zone;
	refresh->celsius = EPAPER_ROOM_CELSIUS;
	refresh->running = EPAPER_NOTHING;
	refresh->border = EPAPER_WHITE;
	refresh->stopped = true;
	mutex_init(&refresh->lock);
	INIT_DELAYED_WORK(&refresh->work, epaper_refresh_work);
	epaper_limits_init(&refresh->limits, refresh->chip->is_slow, glass->wear_interval);
	refresh->findings.expects_partial = !refresh->chip->is_slow &&
					    !epaper_file_has(config->file, EPAPER_WAVEFORM_PARTIAL);

	/* Not kmalloc, which would round three frames up to as many as six */
	memory = vzalloc(epaper_canvas_size(glass, greys));
	if (!memory)
		return -ENOMEM;
	ret = devm_add_action_or_reset(dev, epaper_refresh_free_canvas, memory);
	if (ret)
		return ret;
	epaper_canvas_init(&refresh->canvas, glass, greys, config->rotation, memory);

	refresh->queue = alloc_ordered_workqueue("epaper-%s", 0, dev_name(dev));
	if (!refresh->queue)
		return -ENOMEM;
	pm_runtime_set_autosuspend_delay(dev, EPAPER_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	return devm_add_action_or_reset(dev, epaper_refresh_release, refresh);
}

/* Returns a stopped worker, which lasts until the driver is unbound. May correct @config. */
struct epaper_refresh *epaper_refresh_create(struct spi_device *spi, struct epaper_config *config)
{
	struct epaper_refresh *refresh = devm_kzalloc(&spi->dev, sizeof(*refresh), GFP_KERNEL);
	int ret = refresh ? epaper_refresh_init(refresh, spi, config) : -ENOMEM;

	return ret ? ERR_PTR(ret) : refresh;
}
