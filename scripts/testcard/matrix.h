/* SPDX-License-Identifier: GPL-2.0-only */
/* Affine maps between coordinates that run from 0 to 1, in the form that libinput takes. */
#ifndef TESTCARD_MATRIX_H
#define TESTCARD_MATRIX_H

#include <stdbool.h>

struct point {
	double x, y;
};

/* x' = a x + b y + c, and y' = d x + e y + f */
struct matrix {
	double a, b, c, d, e, f;
};

#define MATRIX_IDENTITY ((struct matrix){ 1, 0, 0, 0, 1, 0 })

struct point matrix_apply(struct matrix matrix, struct point point);
struct matrix matrix_then(struct matrix first, struct matrix second);
struct matrix matrix_inverse(struct matrix matrix);
bool matrix_fit(struct matrix *matrix, const struct point *from, const struct point *to, int count);

#endif
