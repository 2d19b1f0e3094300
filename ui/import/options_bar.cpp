#include "import/options_bar.h"

#include "import/import_plan.h"
#include "scene/limits.h"
#include "widgets/labels.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QHBoxLayout>

namespace physarum {
namespace {

class OptionsBar : public QWidget {
public:
    explicit OptionsBar(ImportPlan& plan) : plan_(plan), rows_(new QVBoxLayout(this)) {
        rows_->setContentsMargins({});
        // All in one row would push the dialog's buttons off a small screen.
        addRow({&OptionsBar::addTop, &OptionsBar::addParts});
        addRow({&OptionsBar::addFactor, &OptionsBar::addGrade, &OptionsBar::addWater});
    }

private:
    void addRow(std::initializer_list<void (OptionsBar::*)()> fields) {
        rows_->addLayout(row_ = new QHBoxLayout);
        for (const auto addField : fields)
            (this->*addField)();
        row_->addStretch();
    }

    void add(const std::function<bool()>& matters, const QString& name, const QString& toolTip,
             QWidget* field) {
        describe(field, name, toolTip);
        auto* pair = new QWidget;
        auto* layout = new QHBoxLayout(pair);
        layout->setContentsMargins(0, 0, 12, 0);
        layout->addWidget(newLabel(name));
        layout->addWidget(field);
        row_->addWidget(pair);
        pair->hide();
        for (const auto changed : {&ImportPlan::filesChanged, &ImportPlan::stateChanged})
            connect(&plan_, changed, pair, [pair, matters] { pair->setVisible(matters()); });
    }

    template <class Value>
    void set(Value ImportRequest::*member, Value value) {
        ImportRequest options = plan_.options();
        options.*member = value;
        plan_.setOptions(std::move(options));
    }

    void addTop() {
        auto* top = new QSpinBox;
        top->setRange(0, limits::terminals);
        top->setSpecialValueText("All terminals");
        top->setSuffix(" heaviest");
        top->setKeyboardTracking(false);
        add([this] { return plan_.has(Role::Terminals); }, "Keep",
            "Type a number to keep only that many of the heaviest terminals", top);
        connect(top, &QSpinBox::valueChanged, this,
                [this](int count) { set(&ImportRequest::top, count); });
    }

    void addParts() {
        auto* parts = new QComboBox;
        parts->addItems({"Near the terminals", "Only with a terminal", "All"});
        add([this] { return plan_.choosesIslands(); }, "Islands",
            "Which separate pieces of the land stay. Remote ones make the map nearly all sea",
            parts);
        connect(parts, &QComboBox::activated, this,
                [this](int index) { set(&ImportRequest::parts, static_cast<Parts>(index)); });
    }

    void addFactor() {
        auto* factor = new QDoubleSpinBox;
        factor->setRange(0.01, 1);
        factor->setSingleStep(0.05);
        factor->setValue(plan_.options().existingFactor);
        factor->setSuffix(" ×");
        factor->setKeyboardTracking(false);
        add([this] { return plan_.has(Role::Existing); }, "Existing lines cost",
            "What building along an existing line costs, as a share of the usual", factor);
        connect(factor, &QDoubleSpinBox::valueChanged, this,
                [this](double value) { set(&ImportRequest::existingFactor, value); });
    }

    void addGrade() {
        auto* grade = new QDoubleSpinBox;
        grade->setRange(0.1, 1000);
        grade->setDecimals(1);
        grade->setValue(100 * Elevation{}.criticalGrade);
        grade->setSuffix(" %");
        grade->setKeyboardTracking(false);
        add([this] { return plan_.has(Role::Elevation); }, "Critical grade",
            "The grade at which building costs twice as much as on the level", grade);
        connect(grade, &QDoubleSpinBox::valueChanged, this, [this](double value) {
            set(&ImportRequest::criticalGrade, std::optional(rounded(value / 100, 6)));
        });
    }

    /// It shows once water parts the terminals.
    void addWater() {
        auto* cost = new QDoubleSpinBox;
        cost->setRange(0, 1e6);
        cost->setDecimals(1);
        cost->setSpecialValueText("No crossing");
        cost->setSuffix(" ×");
        cost->setKeyboardTracking(false);
        const auto matters = [this] {
            return plan_.options().waterCost ||
                   (plan_.result() &&
                    std::ranges::any_of(plan_.result()->network.notices, &Notice::wantsCrossings));
        };
        add(matters, "Water costs", "Lets links cross water, at this many times the usual cost",
            cost);
        connect(cost, &QDoubleSpinBox::valueChanged, this,
                [this](double value) { set(&ImportRequest::waterCost, std::optional(value)); });
    }

    ImportPlan& plan_;
    QVBoxLayout* rows_;
    QHBoxLayout* row_ = nullptr;
};

} // namespace

QWidget* newOptionsBar(ImportPlan& plan) {
    return new OptionsBar(plan);
}

} // namespace physarum
