#pragma once

#include "import/import_plan.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;
class QSpinBox;

namespace physarum {

/// The guesses about one file, each open to change.
class SourceForm : public QWidget {
    Q_OBJECT

public:
    SourceForm();

    void showFile(const ImportPlan::File& file);

signals:
    void edited(const physarum::Source& source);

private:
    using Setter = std::function<void(int index)>;
    QComboBox* addChoice(const QString& name, const QString& toolTip, const QStringList& items,
                         const Setter& set);
    /// Its first item stands for the guess, and any other text is taken as typed.
    QComboBox* addOpenChoice(const QString& name, const QString& toolTip, const QStringList& items,
                             std::string Source::*member);
    void addRow(const QString& name, const QString& toolTip, QWidget* field);
    QCheckBox* addSwitch(const QString& name, const QString& toolTip, bool Source::*member);
    void addColumnRows();
    void addLineRows();
    void addRasterRows();
    void addPlaceRows();
    void addTextRows();
    void showColumns();
    void showLines();
    void showRaster();
    void showText();

    Source source_;
    Inspection found_;
    QFormLayout* rows_;
    QComboBox* role_ = nullptr;
    QComboBox* layer_ = nullptr;
    QComboBox* layout_ = nullptr;
    std::map<Column, QComboBox*> columns_;
    QCheckBox* dropUnknown_ = nullptr;
    QComboBox* ways_ = nullptr;
    QLineEdit* snap_ = nullptr;
    QCheckBox* joinCrossings_ = nullptr;
    QLineEdit* noData_ = nullptr;
    QComboBox* heightUnit_ = nullptr;
    QLineEdit* filter_ = nullptr;
    QComboBox* crs_ = nullptr;
    QComboBox* axes_ = nullptr;
    QComboBox* encoding_ = nullptr;
    QComboBox* delimiter_ = nullptr;
    QComboBox* decimalMark_ = nullptr;
    QSpinBox* header_ = nullptr;
};

} // namespace physarum
