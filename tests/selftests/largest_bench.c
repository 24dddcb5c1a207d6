// SPDX-License-Identifier: GPL-2.0-only
/* For "make bench": one picture, from loading the driver to the panel's sleep. Prints its rows. */

#include <pthread.h>
#include <time.h>

#include "lib.h"

static long least_spare = LONG_MAX;

/* Pages that are free, also on the processor's own lists, or that programs have for themselves */
static long spare_pages(void)
{
	FILE *zones = fopen("/proc/zoneinfo", "r");
	long sum = 0, pages;
	char line[128];

	while (fgets(line, sizeof(line), zones))
		if (sscanf(line, " pages free %ld", &pages) == 1 ||
		    sscanf(line, " count: %ld", &pages) == 1 ||
		    sscanf(line, " nr_anon_pages %ld", &pages) == 1)
			sum += pages;
	fclose(zones);
	return sum;
}

static void *watch_memory(void *unused)
{
	long spare;

	for (;; sleep_ms(10)) {
		spare = spare_pages();
		if (spare < least_spare)
			least_spare = spare;
	}
	return NULL;
}

static s64 own_time_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(void)
{
	struct screen screen;
	pthread_t watcher;
	long before, bytes;
	s64 start, cpu;

	fresh_driver();
	unbind_driver();
	sleep_ms(5000);
	before = spare_pages();
	must(!pthread_create(&watcher, NULL, watch_memory, NULL));

	screen_start(&screen);
	await_sleep();
	paint_all(&screen, NOISE);
	bytes = rig("bytes");
	start = now_ms();
	cpu = own_time_ns();
	commit(&screen, NULL, 0);
	printf("ioctl %lld 0 ns\n", own_time_ns() - cpu);
	while (!rig("refreshing"))
		sleep_ms(5);
	printf("upload %lld 0 ms\n", now_ms() - start);
	await_sleep();
	printf("full-update %ld %d bytes\n", rig("bytes") - bytes,
	       screen.width * screen.height / 2);
	printf("peak-memory %ld 0 KiB\n", (before - least_spare) * getpagesize() / 1024);
	return 0;
}
