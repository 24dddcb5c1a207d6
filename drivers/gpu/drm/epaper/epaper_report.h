/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_REPORT_H
#define EPAPER_REPORT_H

#include "epaper_bus.h"

const char *epaper_fault_name(enum epaper_fault fault);
void epaper_report_fault(struct device *dev, enum epaper_fault fault, int error);

#endif
