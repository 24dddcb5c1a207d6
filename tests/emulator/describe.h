/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DESCRIBE_H
#define DESCRIBE_H

#include "model.h"

void describe_refresh(const struct model *m);

#endif
