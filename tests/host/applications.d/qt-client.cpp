// SPDX-License-Identifier: GPL-2.0-only
// A Qt Widgets client; see picture.h. The manual quotes showRotated().

#include <cstdio>

#include <QtGui/QMouseEvent>
#include <QtGui/QPainter>
#include <QtGui/QScreen>
#include <QtWidgets/QApplication>
#include <QtWidgets/QGraphicsProxyWidget>
#include <QtWidgets/QGraphicsView>

#include "picture.h"

class Picture : public QWidget {
	QList<QRect> marks;

	void paintEvent(QPaintEvent *) override
	{
		QSize quarter = size() / 2;
		QPainter painter(this);

		for (int i = 0; i < 4; i++)
			painter.fillRect(i % 2 * quarter.width(), i / 2 * quarter.height(),
					 quarter.width(), quarter.height(),
					 QColor(quarter_colours[i]));
		for (QRect mark : marks)
			painter.fillRect(mark, QColor(MARK_COLOUR));
		puts("shown");
	}

	void mousePressEvent(QMouseEvent *event) override
	{
		QPoint at = event->position().toPoint();

		printf("touch at %d,%d\n", at.x(), at.y());
		marks += QRect(at.x() - MARK_SIZE / 2, at.y() - MARK_SIZE / 2, MARK_SIZE,
			       MARK_SIZE);
		update(marks.last());
	}
};

void showRotated(QWidget *window)
{
	int degrees = qEnvironmentVariableIntValue("TFT_PANELS_ROTATION");
	if (!degrees)
		return window->showFullScreen();

	auto view = new QGraphicsView(new QGraphicsScene);
	QSize size = view->screen()->size();
	window->setFixedSize(degrees == 180 ? size : size.transposed());
	view->scene()->addWidget(window);
	view->rotate(degrees);
	view->setFrameShape(QFrame::NoFrame);
	view->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
	view->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
	view->showFullScreen();
}

int main(int argc, char **argv)
{
	QApplication application(argc, argv);

	setlinebuf(stdout);
	showRotated(new Picture);
	return application.exec();
}
