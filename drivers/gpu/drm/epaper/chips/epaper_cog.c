// SPDX-License-Identifier: GPL-2.0-only
/*
 * Take a chip-on-glass controller of any family through a refresh: pick the
 * waveform, wake the chip, and keep its two RAMs right. Faults collect in the bus.
 */

#include <linux/spi/spi.h>

#include "epaper_chip.h"
#include "epaper_ops.h"

/* Partial, fast and grey waveforms are made for room temperature, and cold ink is slow. */
#define EPAPER_COLD_CELSIUS	10

/*
 * With no waveform to run, a chip only switches its high voltage: on in 96 ms where that is
 * part of a partial refresh, and off in up to 268 after a full one. The quickest real
 * refreshes take 192 ms and 924.
 */
#define EPAPER_SHORTEST_PARTIAL_MS	130U
#define EPAPER_SHORTEST_FULL_MS		500U
/* The slowest real partial refresh */
#define EPAPER_SLOWEST_PARTIAL_MS	1635
/*
 * No time in the cold is known, so both waits are multiples of the slowest one in a room.
 * Being generous has a price: the high voltage of all but Solomon's chips stands meanwhile.
 */
#define EPAPER_BLIND_MARGIN		2
#define EPAPER_LIMIT_MARGIN		3
/* Leaves time for three-ink glass that has a black and white panel's name */
#define EPAPER_LEAST_FULL_LIMIT_MS	60000U
#define EPAPER_LEAST_PARTIAL_LIMIT_MS	10000U

/* What the two RAMs hold of the picture that was last sent */
enum epaper_ram {
	EPAPER_RAM_UNKNOWN,
	EPAPER_RAM_SHOWN,	/* its black and white, in both */
	EPAPER_RAM_INKS,	/* that in one, and the third ink in the other */
};

/**
 * struct epaper_cog - A controller, and what it is known to hold
 * @base: What the worker sees
 * @link: The panel and its bus
 * @ops: Its command set
 * @file: The user's waveforms, or NULL
 * @generated: The built-in waveform that it last ran
 * @wired: All the wires have been proved, and nothing has gone wrong since
 * @programmed: The chip is awake and its registers are set
 * @torn: A fault between two commands may have left a window half set
 * @ram: What its RAMs hold
 * @waveform: The host waveform that it last ran, or NULL
 */
struct epaper_cog {
	struct epaper_chip base;
	struct epaper_link link;
	const struct epaper_ops *ops;
	const struct epaper_file *file;
	struct epaper_waveform generated;
	bool wired, programmed, torn;
	enum epaper_ram ram;
	const struct epaper_waveform *waveform;
};

static struct epaper_cog *to_cog(struct epaper_chip *base)
{
	return container_of(base, struct epaper_cog, base);
}

static struct epaper_chip_status epaper_cog_status(struct epaper_chip *base)
{
	const struct epaper_cog *chip = to_cog(base);
	const struct epaper_bus *bus = &chip->link.bus;
	struct epaper_chip_status status = epaper_wires_status(&bus->wires);

	status.high_voltage = chip->link.high_voltage;
	status.loses_edges = epaper_busy_loses_edges(&bus->busy);
	return status;
}

static enum epaper_waveform_kind epaper_waveform_kind_of(enum epaper_action action)
{
	if (action == EPAPER_GREY)
		return EPAPER_WAVEFORM_GREY;
	return action == EPAPER_PARTIAL ? EPAPER_WAVEFORM_PARTIAL : EPAPER_WAVEFORM_FULL;
}

/* Returns the waveform to upload, perhaps yet to be generated; or NULL for the panel's own. */
static const struct epaper_waveform *epaper_cog_waveform(const struct epaper_cog *chip,
							 const struct epaper_update *update)
{
	enum epaper_waveform_kind kind = epaper_waveform_kind_of(update->kind);
	const struct epaper_waveform *own = epaper_file_find(chip->file, kind, update->celsius);

	if (update->kind == EPAPER_FAST)
		return NULL;
	if (own)
		return own;
	if (epaper_lut_generates(chip->link.glass, kind) &&
	    (kind != EPAPER_WAVEFORM_FULL || update->built_in))
		return &chip->generated;
	return NULL;
}

static bool epaper_cog_can(struct epaper_chip *base, enum epaper_action action, int celsius)
{
	struct epaper_cog *chip = to_cog(base);
	enum epaper_waveform_kind kind = epaper_waveform_kind_of(action);
	const struct epaper_glass *glass = chip->link.glass;

	if (action != EPAPER_FAST && epaper_file_has(chip->file, kind))
		return epaper_file_find(chip->file, kind, celsius);
	if (celsius < EPAPER_COLD_CELSIUS)
		return false;
	if (action == EPAPER_FAST)
		return glass->fast_celsius;
	return (action == EPAPER_GREY ? glass->grey_celsius : glass->otp_partial) ||
	       epaper_lut_generates(glass, kind);
}

static void epaper_cog_forget(struct epaper_cog *chip)
{
	memset(chip->link.window, 0, sizeof(chip->link.window));
	chip->link.partial = false;
	chip->link.high_voltage = false;
	chip->programmed = false;
	chip->ram = EPAPER_RAM_UNKNOWN;
	chip->waveform = NULL;
}

static void epaper_cog_power_off(struct epaper_chip *base)
{
	struct epaper_cog *chip = to_cog(base);

	/* After a dip in the supply it is off already, and the next refresh resets. */
	if (epaper_busy_disturbed(&chip->link.bus.busy))
		chip->programmed = false;
	chip->ops->power_off(&chip->link);
	if (!chip->link.bus.wires.fault)
		chip->link.high_voltage = false;
}

static void epaper_cog_reset(struct epaper_chip *base)
{
	struct epaper_cog *chip = to_cog(base);
	struct epaper_bus *bus = &chip->link.bus;

	epaper_cog_forget(chip);
	/* Some chips keep their registers through a reset, but none through deep sleep. */
	if (chip->torn) {
		epaper_bus_reset(bus);
		chip->ops->sleep(&chip->link);
		if (bus->wires.fault)
			return;
		chip->torn = false;
	}
	epaper_wiring_check(&chip->link, chip->ops, !chip->wired);
	chip->wired = !bus->wires.fault;
}

static void epaper_cog_abort(struct epaper_chip *base)
{
	struct epaper_cog *chip = to_cog(base);
	struct epaper_link *link = &chip->link;
	struct epaper_bus *bus = &link->bus;

	chip->torn |= chip->wired && chip->ops->write &&
		      (bus->wires.fault == EPAPER_FAULT_SPI ||
		       bus->wires.fault == EPAPER_FAULT_BUSY_STUCK);
	if (bus->wires.powered) {
		epaper_bus_recover(bus);
		if (chip->ops->fragile && link->high_voltage) {
			bool hangs = epaper_busy_read(&bus->busy);

			chip->ops->power_off(link);
			/* It may not have heard that. */
			link->switched_off &= !hangs;
		}
		if (!link->switched_off)
			epaper_bus_abort(bus);
	}
	epaper_cog_forget(chip);
	chip->wired = false;
}

/* What a refresh needs in the RAMs, if only its windows are to be written */
static enum epaper_ram epaper_cog_ram_for(const struct epaper_cog *chip, enum epaper_action kind)
{
	return kind == EPAPER_PARTIAL || !chip->link.glass->inks ? EPAPER_RAM_SHOWN :
								   EPAPER_RAM_INKS;
}

static enum epaper_ram epaper_cog_ram_after(const struct epaper_cog *chip,
					    enum epaper_action kind)
{
	if (kind == EPAPER_GREY)
		return EPAPER_RAM_UNKNOWN;
	/* The old picture of a full refresh stays there, unless the chip copies the new one. */
	if (kind != EPAPER_PARTIAL && chip->ops->whole_frames &&
	    !chip->link.glass->controller->long_interval)
		return EPAPER_RAM_UNKNOWN;
	return epaper_cog_ram_for(chip, kind);
}

/*
 * A partial set-up or a host waveform changes registers for which only a reset
 * brings back the panel's own values.
 */
static bool epaper_cog_reusable(struct epaper_cog *chip, const struct epaper_update *update)
{
	const struct epaper_waveform *waveform;

	if (!chip->programmed || update->from_reset ||
	    epaper_busy_disturbed(&chip->link.bus.busy))
		return false;
	if (update->border != chip->link.border || update->kind == EPAPER_GREY)
		return false;
	/* Where a reset costs no extra pixels, it is cheap insurance. */
	if (chip->ram != epaper_cog_ram_for(chip, update->kind) ||
	    (update->kind != EPAPER_PARTIAL && chip->ops->whole_frames))
		return false;
	if (chip->waveform && chip->waveform->kind != epaper_waveform_kind_of(update->kind))
		return false;
	waveform = epaper_cog_waveform(chip, update);
	if (chip->link.partial)
		return update->kind == EPAPER_PARTIAL && waveform == chip->waveform;
	return !chip->waveform || waveform == chip->waveform;
}

static void epaper_cog_prepare(struct epaper_chip *base, const struct epaper_update *update)
{
	struct epaper_cog *chip = to_cog(base);
	struct epaper_link *link = &chip->link;

	if (!epaper_cog_reusable(chip, update)) {
		if (link->high_voltage) {
			epaper_cog_power_off(base);
			if (link->bus.wires.fault)
				return;
		}
		epaper_cog_reset(base);
		link->border = update->border;
		chip->ops->init(link);
		chip->programmed = true;
	}
	/* A partial refresh drives each pixel by the difference between the RAMs. */
	if (update->kind == EPAPER_PARTIAL && !chip->ram) {
		chip->ops->write(link, update->frame, epaper_frame_area(update->frame),
				 EPAPER_WRITE_SHOWN);
		chip->ram = EPAPER_RAM_SHOWN;
	}
}

static struct epaper_phase epaper_cog_phase(const struct epaper_cog *chip,
					    const struct epaper_update *update)
{
	static const char *const names[EPAPER_REFRESH_KINDS] = {
		[EPAPER_FULL] = "full", [EPAPER_FAST] = "fast", [EPAPER_PARTIAL] = "partial",
		[EPAPER_GREY] = "grey",
	};
	const struct epaper_glass *glass = chip->link.glass;
	bool partial = update->kind == EPAPER_PARTIAL;
	/* Glass without a partial waveform may run a long flashing one in its place. */
	bool patient = !partial || (!chip->waveform && update->untried);
	unsigned int full_ms = epaper_glass_slowest_ms(glass);
	unsigned int ms = partial ? EPAPER_SLOWEST_PARTIAL_MS : full_ms;
	struct epaper_phase phase = {
		names[update->kind], EPAPER_RISE_MS,
		partial ? EPAPER_SHORTEST_PARTIAL_MS : EPAPER_SHORTEST_FULL_MS,
		patient ? max(EPAPER_LIMIT_MARGIN * full_ms, EPAPER_LEAST_FULL_LIMIT_MS) :
			  EPAPER_LEAST_PARTIAL_LIMIT_MS,
		EPAPER_BLIND_MARGIN * ms
	};

	if (chip->waveform) {
		ms = epaper_lut_duration_ms(glass, chip->waveform);
		phase.least_ms = min(phase.least_ms, ms * 3 / 4);
		phase.limit_ms = max(phase.limit_ms, EPAPER_LIMIT_MARGIN * ms);
		phase.blind_ms = EPAPER_BLIND_MARGIN * ms + epaper_power_off_phase.blind_ms;
	}
	return phase;
}

/* Waits even after an SPI error, since the refresh may be running all the same. */
static void epaper_cog_await(struct epaper_cog *chip, const struct epaper_update *update,
			     struct epaper_outcome *outcome)
{
	struct epaper_phase phase = epaper_cog_phase(chip, update);
	struct epaper_bus *bus = &chip->link.bus;
	struct epaper_answer answer = epaper_bus_watch(bus, &phase);

	outcome->ms = answer.us / USEC_PER_MSEC;
	if (answer.stuck)
		epaper_wires_fail(&bus->wires, EPAPER_FAULT_BUSY_STUCK, 0);
	/* No power-on has just proved BUSY, so this may be running and must not be cut short. */
	if (update->kind == EPAPER_PARTIAL && !answer.moved) {
		epaper_pause(phase.blind_ms);
		epaper_wires_fail(&bus->wires, EPAPER_FAULT_BUSY_DEAD, 0);
	}
	if (outcome->ms < phase.least_ms)
		epaper_wires_fail(&bus->wires, EPAPER_FAULT_NO_WAVEFORM, 0);
	outcome->at_once = bus->wires.fault == EPAPER_FAULT_NO_WAVEFORM;
	outcome->finished = !bus->wires.fault;
}

static void epaper_cog_display(struct epaper_cog *chip, const struct epaper_update *update,
			       struct epaper_outcome *outcome)
{
	const struct epaper_waveform *waveform = epaper_cog_waveform(chip, update);
	struct epaper_link *link = &chip->link;

	chip->waveform = waveform;
	link->started = false;
	chip->ops->start(link, update, waveform);
	*outcome = (struct epaper_outcome){
		.kind = update->kind,
		.waveform = waveform,
		.from_file = waveform && waveform != &chip->generated,
		.starts = link->started,
	};
	if (link->started)
		epaper_cog_await(chip, update, outcome);
	if (update->kind != EPAPER_PARTIAL && !chip->ops->switches_off)
		chip->ops->power_off(link);
}

static void epaper_cog_write_changes(struct epaper_cog *chip, const struct epaper_update *update,
				     enum epaper_write purpose)
{
	const struct epaper_frame *frame = update->frame;
	struct epaper_link *link = &chip->link;
	unsigned int i;

	if (!chip->ram || link->glass->controller->no_windows) {
		chip->ops->write(link, frame, epaper_frame_area(frame), purpose);
		return;
	}
	for (i = 0; i < update->windows.count; i++)
		chip->ops->write(link, frame, update->windows.area[i], purpose);
}

static void epaper_cog_refresh(struct epaper_chip *base, const struct epaper_update *update,
			       struct epaper_outcome *outcome)
{
	struct epaper_cog *chip = to_cog(base);
	const struct epaper_waveform *waveform = epaper_cog_waveform(chip, update);
	bool partial = update->kind == EPAPER_PARTIAL;
	enum epaper_write purpose = partial ? EPAPER_WRITE_FOR_PARTIAL : EPAPER_WRITE_FOR_FULL;

	if (waveform == &chip->generated)
		epaper_lut_generate(chip->link.glass, epaper_waveform_kind_of(update->kind),
				    &chip->generated);
	if (update->kind == EPAPER_GREY) {
		purpose = EPAPER_WRITE_FOR_GREY;
		chip->link.tones = waveform ? waveform->tones : chip->ops->stored_tones;
	}
	if (chip->ops->write)
		epaper_cog_write_changes(chip, update, purpose);
	epaper_cog_display(chip, update, outcome);
	chip->ram = epaper_cog_ram_after(chip, update->kind);
	chip->link.partial = partial;
	chip->link.high_voltage |= partial;

	/* With ping-pong the RAMs have swapped, and without it one is stale. */
	if (partial)
		epaper_cog_write_changes(chip, update, EPAPER_WRITE_SHOWN);
}

static void epaper_cog_sleep(struct epaper_chip *base)
{
	struct epaper_cog *chip = to_cog(base);
	struct epaper_bus *bus = &chip->link.bus;

	epaper_cog_forget(chip);
	bus->wires.fault = EPAPER_FAULT_NONE;
	if (bus->wires.powered && (bus->heedless || !epaper_busy_read(&bus->busy)))
		chip->ops->sleep(&chip->link);
	if (bus->wires.fault == EPAPER_FAULT_SPI)
		dev_warn_ratelimited(&bus->dbi.spi->dev,
				     "SPI error %d: the panel stays in standby instead of deep sleep\n",
				     bus->wires.error);
	epaper_bus_power_down(bus);
}

static const struct epaper_chip_funcs epaper_cog_funcs = {
	.status = epaper_cog_status,
	.can = epaper_cog_can,
	.prepare = epaper_cog_prepare,
	.refresh = epaper_cog_refresh,
	.power_off = epaper_cog_power_off,
	.reset = epaper_cog_reset,
	.abort = epaper_cog_abort,
	.sleep = epaper_cog_sleep,
};

struct epaper_chip *epaper_cog_create(struct spi_device *spi, const struct epaper_config *config,
				      const struct epaper_ops *ops)
{
	struct epaper_cog *chip = devm_kzalloc(&spi->dev, sizeof(*chip), GFP_KERNEL);
	const struct epaper_glass *glass = &config->glass;
	bool partial;
	int ret;

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->link.glass = glass;
	chip->ops = ops;
	chip->file = config->file;
	ret = epaper_bus_init(&chip->link.bus, spi, ops->forbidden, config);
	if (ret)
		return ERR_PTR(ret);

	partial = epaper_file_has(chip->file, EPAPER_WAVEFORM_PARTIAL) ||
		  epaper_cog_can(&chip->base, EPAPER_PARTIAL, EPAPER_ROOM_CELSIUS);
	chip->base = (struct epaper_chip){
		.funcs = &epaper_cog_funcs,
		.is_slow = glass->inks || !partial,
		.times_tell = chip->link.bus.busy.gpio,
		.has_built_in = epaper_lut_generates(glass, EPAPER_WAVEFORM_FULL),
	};
	return &chip->base;
}
