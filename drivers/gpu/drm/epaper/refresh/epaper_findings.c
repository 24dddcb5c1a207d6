// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the lengths of refreshes say about the glass. A dip in the supply looks
 * just like a missing waveform, and so does glass that is too cold. So one
 * event gives nothing up, a waveform that has run is never given up, and one
 * that was is tried again.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "epaper_findings.h"

#define EPAPER_FAILURES_TO_CONCLUDE	2
/* Twice the panel's own waveform, and then the built-in one */
#define EPAPER_ATTEMPTS			(EPAPER_FAILURES_TO_CONCLUDE + 1)
#define EPAPER_FIRST_TRIAL_MS		(15 * 60 * 1000)
#define EPAPER_TRIAL_DOUBLINGS		6

/* The slowest partial refresh known takes 1.46 s, and the quickest flashing one 1.7 s. */
#define EPAPER_LONGEST_UNFLASHED_MS	1600
/* Black and white glass takes up to 6 s at room temperature, and any other 11 s or more. */
#define EPAPER_LONGEST_MONO_MS		10000
/* The high voltage's start is part of some refreshes and not of others. */
#define EPAPER_LENGTH_SLACK_MS		150

static bool epaper_given_up(const struct epaper_record *record)
{
	return !record->has_run && record->failures >= EPAPER_FAILURES_TO_CONCLUDE;
}

static void epaper_count_failure(struct epaper_record *record, bool slow, s64 now)
{
	unsigned int doublings;

	record->failures++;
	record->slow = slow;
	record->ms[0] = 0;
	if (!epaper_given_up(record))
		return;
	doublings = min_t(unsigned int, record->failures - EPAPER_FAILURES_TO_CONCLUDE,
			  EPAPER_TRIAL_DOUBLINGS);
	record->trial_at = now + (EPAPER_FIRST_TRIAL_MS << doublings);
}

/* Notes a length, and returns whether it is under two thirds of both the last two. */
static bool epaper_abridged(struct epaper_record *record, const struct epaper_outcome *outcome)
{
	unsigned int usual;

	if (record->waveform != outcome->waveform)
		memset(record->ms, 0, sizeof(record->ms));
	usual = min(record->ms[0], record->ms[1]);
	record->waveform = outcome->waveform;
	record->ms[1] = record->ms[0];
	record->ms[0] = outcome->ms;
	return outcome->ms + EPAPER_LENGTH_SLACK_MS < usual * 2 / 3;
}

/**
 * epaper_findings_learn - Take a refresh into account
 * @findings: What is known so far
 * @outcome: The refresh
 * @now: When it ended
 *
 * Return: Whether the picture is on the glass, or else whether to try at once.
 */
enum epaper_verdict epaper_findings_learn(struct epaper_findings *findings,
					  const struct epaper_outcome *outcome, s64 now)
{
	struct epaper_record *record = &findings->record[outcome->kind];
	bool partial = outcome->kind == EPAPER_PARTIAL;
	/* A built-in full waveform only stands in for the panel's own. */
	bool on_trial = !outcome->from_file && (partial || !outcome->waveform) && !record->has_run;

	if (outcome->at_once || epaper_abridged(record, outcome)) {
		if (outcome->at_once && on_trial)
			epaper_count_failure(record, false, now);
		if (++findings->repeats < EPAPER_ATTEMPTS)
			return EPAPER_REPEAT;
		findings->repeats = 0;
		return EPAPER_GIVE_UP;
	}

	findings->repeats = 0;
	if (outcome->kind == EPAPER_FULL)
		findings->slow_full = !outcome->waveform && outcome->ms >= EPAPER_LONGEST_MONO_MS;
	if (on_trial && partial && outcome->ms >= EPAPER_LONGEST_UNFLASHED_MS)
		epaper_count_failure(record, true, now);
	else if (on_trial)
		record->has_run = true;
	return EPAPER_SHOWN;
}

/* Has each waveform that was given up tried at its next chance. */
void epaper_findings_retry(struct epaper_findings *findings)
{
	unsigned int kind;

	for (kind = 0; kind < EPAPER_REFRESH_KINDS; kind++)
		findings->record[kind].trial_at = 0;
}

/* After this, no refresh is repeated only for being shorter than the last ones. */
void epaper_findings_forget_lengths(struct epaper_findings *findings)
{
	unsigned int kind;

	for (kind = 0; kind < EPAPER_REFRESH_KINDS; kind++)
		findings->record[kind].ms[0] = 0;
}

/*
 * Glass with more inks than its name says must get no partial or grey waveform, and
 * the window opcodes of a UC8179 program the OTP of a colour controller. This
 * is a precaution, not a conclusion: the next full refresh can lift it.
 */
static bool epaper_may_be_colour(const struct epaper_findings *findings)
{
	return findings->expects_partial && findings->slow_full &&
	       !findings->record[EPAPER_PARTIAL].has_run;
}

/* Returns a bit for each &enum epaper_finding that stands. */
unsigned long epaper_findings_list(const struct epaper_findings *findings)
{
	const struct epaper_record *record = findings->record;
	bool no_partial = epaper_given_up(&record[EPAPER_PARTIAL]);

	return !!findings->repeats << EPAPER_FOUND_CUT_SHORT |
	       epaper_given_up(&record[EPAPER_FULL]) << EPAPER_FOUND_NO_FULL |
	       epaper_given_up(&record[EPAPER_FAST]) << EPAPER_FOUND_NO_FAST |
	       epaper_given_up(&record[EPAPER_GREY]) << EPAPER_FOUND_NO_GREY |
	       (no_partial && !record[EPAPER_PARTIAL].slow) << EPAPER_FOUND_NO_PARTIAL |
	       (no_partial && record[EPAPER_PARTIAL].slow) << EPAPER_FOUND_SLOW_PARTIAL |
	       epaper_may_be_colour(findings) << EPAPER_FOUND_SLOW_FULL |
	       findings->no_interrupt << EPAPER_FOUND_NO_INTERRUPT;
}

/* Returns whether a partial, fast or grey refresh may be tried. */
bool epaper_findings_allow(const struct epaper_findings *findings, enum epaper_action kind,
			   s64 now)
{
	const struct epaper_record *record = &findings->record[kind];

	if (kind != EPAPER_FAST && epaper_may_be_colour(findings))
		return false;
	return !epaper_given_up(record) || now >= record->trial_at;
}

/* Each full refresh asks for the panel's own waveform first, which costs no wear. */
bool epaper_findings_need_built_in(const struct epaper_findings *findings)
{
	return findings->repeats && epaper_given_up(&findings->record[EPAPER_FULL]);
}

/* Returns whether every change has turned out to take a flashing refresh. */
bool epaper_findings_all_flash(const struct epaper_findings *findings)
{
	return epaper_may_be_colour(findings) ||
	       epaper_given_up(&findings->record[EPAPER_PARTIAL]);
}
