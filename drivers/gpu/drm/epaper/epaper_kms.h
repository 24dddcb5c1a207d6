/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_KMS_H
#define EPAPER_KMS_H

struct epaper;

int epaper_kms_init(struct epaper *epaper);
int epaper_kms_redraw(struct epaper *epaper);

#endif
