// SPDX-License-Identifier: GPL-2.0-only

#include "matrix.h"

/* Points with less spread than this, as a determinant, lie on one line. */
#define MIN_SPREAD	0.000001

struct point matrix_apply(struct matrix m, struct point p)
{
	return (struct point){ m.a * p.x + m.b * p.y + m.c, m.d * p.x + m.e * p.y + m.f };
}

struct matrix matrix_then(struct matrix first, struct matrix second)
{
	struct point origin = matrix_apply(second, (struct point){ first.c, first.f });

	return (struct matrix){
		.a = second.a * first.a + second.b * first.d,
		.b = second.a * first.b + second.b * first.e,
		.c = origin.x,
		.d = second.d * first.a + second.e * first.d,
		.e = second.d * first.b + second.e * first.e,
		.f = origin.y,
	};
}

static double determinant(struct matrix m)
{
	return m.a * m.e - m.b * m.d;
}

struct matrix matrix_inverse(struct matrix m)
{
	double det = determinant(m);

	return (struct matrix){
		m.e / det, -m.b / det, (m.b * m.f - m.e * m.c) / det,
		-m.d / det, m.a / det, (m.d * m.c - m.a * m.f) / det,
	};
}

static struct point mean(const struct point *points, int count)
{
	struct point sum = { };

	for (int i = 0; i < count; i++) {
		sum.x += points[i].x;
		sum.y += points[i].y;
	}

	return (struct point){ sum.x / count, sum.y / count };
}

/* Rows are the axes of @rows, and columns are those of @columns. */
static struct matrix covariance(const struct point *rows, const struct point *columns, int count)
{
	struct point row = mean(rows, count), column = mean(columns, count);
	struct matrix sum = { };

	for (int i = 0; i < count; i++) {
		sum.a += (rows[i].x - row.x) * (columns[i].x - column.x);
		sum.b += (rows[i].x - row.x) * (columns[i].y - column.y);
		sum.d += (rows[i].y - row.y) * (columns[i].x - column.x);
		sum.e += (rows[i].y - row.y) * (columns[i].y - column.y);
	}

	return sum;
}

/* A least-squares fit. Returns false if the points of @from lie on one line. */
bool matrix_fit(struct matrix *matrix, const struct point *from, const struct point *to, int count)
{
	struct matrix spread = covariance(from, from, count);
	struct point centre;

	if (determinant(spread) < MIN_SPREAD)
		return false;

	*matrix = matrix_then(matrix_inverse(spread), covariance(to, from, count));
	centre = matrix_apply(*matrix, mean(from, count));
	matrix->c = mean(to, count).x - centre.x;
	matrix->f = mean(to, count).y - centre.y;
	return true;
}
