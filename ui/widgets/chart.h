#pragma once

#include "render/drawing.h"
#include "scene/geometry.h"

#include <QWidget>

#include <optional>

namespace physarum {

/// A small plot of lines and points.
class Chart : public QWidget {
    Q_OBJECT

public:
    struct Series {
        QString name;
        QColor colour;
        Polyline points;
        /// Empty for a plain line. Else each point has a dot, with its text beside it if that fits.
        QStringList texts;
        /// Shown in the legend beside the name.
        QString value;
    };

    struct Axis {
        QString title;
        /// Logarithmic in the value plus `offset`.
        bool logarithmic = false;
        double offset = 0;
    };

    struct Content {
        Axis x;
        Axis y;
        std::vector<Series> series;
        bool legend = false;
        /// Values below it are left out of the y range.
        double lowestY = -physarum::Box::far;
        std::optional<double> cursorX;
        /// Of the first series.
        std::optional<int> markedPoint;
        /// Shown while there are no points.
        QString placeholder;
    };

    explicit Chart(QWidget* parent = nullptr);

    void setContent(Content content);
    const Content& content() const { return content_; }
    QPointF pixelOf(Point value) const;

signals:
    /// Also during a drag.
    void pressedAt(double x);
    /// Of the first series.
    void pointClicked(int index);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    QRectF plotArea() const;
    void addAxes(Layer& layer) const;
    void addSeries(Layer& layer) const;
    void addLegend(Layer& layer) const;

    Content content_;
    /// Of the values as they are laid out: after any logarithm.
    physarum::Box range_;
};

} // namespace physarum
