/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_FINDINGS_H
#define EPAPER_FINDINGS_H

#include "epaper_policy.h"

/* As Documentation/ABI describes them */
enum epaper_finding {
	EPAPER_FOUND_CUT_SHORT,
	EPAPER_FOUND_NO_FULL,
	EPAPER_FOUND_NO_FAST,
	EPAPER_FOUND_NO_GREY,
	EPAPER_FOUND_NO_PARTIAL,
	EPAPER_FOUND_SLOW_PARTIAL,
	EPAPER_FOUND_SLOW_FULL,
	EPAPER_FOUND_NO_INTERRUPT,
	EPAPER_FINDINGS
};

/**
 * struct epaper_outcome - How a refresh went, as far as BUSY tells
 * @kind: Its kind
 * @waveform: Tells one waveform from another; NULL for the panel's own
 * @from_file: The user vouches for that waveform
 * @at_once: It ended too soon for any waveform to have run
 * @ms: How long it took
 */
struct epaper_outcome {
	enum epaper_action kind;
	const void *waveform;
	bool from_file, at_once;
	unsigned int ms;
};

enum epaper_verdict { EPAPER_SHOWN, EPAPER_REPEAT, EPAPER_GIVE_UP };

/**
 * struct epaper_record - What is known of one kind of refresh
 * @has_run: It has worked, so it is never given up
 * @failures: How often it has not, before that
 * @slow: The last of those was too long, not too short
 * @trial_at: When to try it again, once it has been given up
 * @waveform: The one that @ms is about
 * @ms: The lengths of its last two runs, or 0
 */
struct epaper_record {
	bool has_run;
	unsigned int failures;
	bool slow;
	s64 trial_at;
	const void *waveform;
	unsigned int ms[2];
};

/**
 * struct epaper_findings - What refreshes have shown. The rest starts as zeroes.
 * @expects_partial: The panel's name promises a partial refresh, and no file does
 * @record: By kind of refresh
 * @repeats: Attempts in a row that were cut short
 * @slow_full: The last full refresh took as long as one of colour glass
 * @no_interrupt: BUSY's interrupts are getting lost
 */
struct epaper_findings {
	bool expects_partial;
	struct epaper_record record[EPAPER_REFRESH_KINDS];
	unsigned int repeats;
	bool slow_full, no_interrupt;
};

enum epaper_verdict epaper_findings_learn(struct epaper_findings *findings,
					  const struct epaper_outcome *outcome, s64 now);
void epaper_findings_retry(struct epaper_findings *findings);
void epaper_findings_forget_lengths(struct epaper_findings *findings);

unsigned long epaper_findings_list(const struct epaper_findings *findings);
bool epaper_findings_allow(const struct epaper_findings *findings, enum epaper_action kind,
			   s64 now);
bool epaper_findings_need_built_in(const struct epaper_findings *findings);
bool epaper_findings_all_flash(const struct epaper_findings *findings);

#endif
