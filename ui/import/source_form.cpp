#include "import/source_form.h"

#include "import/wording.h"
#include "io/import/pasted_rows.h"
#include "widgets/labels.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

namespace physarum {
namespace {

constexpr std::string_view delimiters = ",;\t |";
const QStringList delimiterNames{"Comma", "Semicolon", "Tab", "Spaces", "Bar"};

/// Each choice of kinds of ways, the usual one first.
const std::vector<std::pair<const char*, std::set<Ways>>> waysChoices{
    {"Roads", {}},
    {"Railways", {Ways::Railways}},
    {"Ferries", {Ways::Ferries}},
    {"Roads and ferries", {Ways::Roads, Ways::Ferries}},
    {"Railways and ferries", {Ways::Railways, Ways::Ferries}},
    {"Roads and railways", {Ways::Roads, Ways::Railways}},
    {"All three", {Ways::Roads, Ways::Railways, Ways::Ferries}}};

QString automatic(const QString& guess = {}) {
    return guess.isEmpty() ? "Automatic" : guess + " (automatic)";
}

/// For a list whose first item is the guess, and whose others are an enum's values.
template <class Enum>
std::optional<Enum> choiceAt(int index) {
    return index > 0 ? std::optional(static_cast<Enum>(index - 1)) : std::nullopt;
}

template <class Enum>
int indexOf(const std::optional<Enum>& choice) {
    return choice ? static_cast<int>(*choice) + 1 : 0;
}

void showOpenChoice(QComboBox* box, const std::string& chosen, const QString& guess) {
    box->lineEdit()->setPlaceholderText(automatic(guess));
    if (!box->lineEdit()->isModified()) {
        box->setCurrentIndex(-1);
        box->setEditText(QString::fromStdString(chosen));
    }
}

} // namespace

SourceForm::SourceForm() : rows_(new QFormLayout(this)) {
    rows_->setContentsMargins(0, 0, 6, 0);
    rows_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    QStringList roles;
    for (std::size_t role = 0; role < namesOf(Role{}).size(); ++role)
        roles.append(titleOf(static_cast<Role>(role)));
    role_ = addChoice("Use as", "What this file stands for in the scene", roles,
                      [this](int index) { source_.role = static_cast<Role>(index); });
    layer_ = addChoice("Layer", "The layer or sheet to read", {}, [this](int index) {
        source_.layer = index > 0 ? found_.layers.at(index - 1) : "";
    });
    addLineRows();
    addColumnRows();
    addRasterRows();
    addPlaceRows();
    addTextRows();
}

void SourceForm::addRow(const QString& name, const QString& toolTip, QWidget* field) {
    describe(field, name, toolTip);
    QLabel* label = newLabel(name);
    label->setBuddy(field);
    label->setMinimumWidth(fontMetrics().horizontalAdvance(titleOf(Column::X)) + 4);
    rows_->addRow(label, field);
}

QComboBox* SourceForm::addChoice(const QString& name, const QString& toolTip,
                                 const QStringList& items, const Setter& set) {
    auto* box = new QComboBox;
    box->addItems(items);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(8);
    addRow(name, toolTip, box);
    connect(box, &QComboBox::activated, this, [this, set](int index) {
        set(index);
        emit edited(source_);
    });
    return box;
}

QComboBox* SourceForm::addOpenChoice(const QString& name, const QString& toolTip,
                                     const QStringList& items, std::string Source::*member) {
    QComboBox* box =
        addChoice(name, toolTip, QStringList(automatic()) + items, [=, this](int index) {
            source_.*member = index > 0 ? items.at(index - 1).toStdString() : "";
        });
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->setCompleter(nullptr);
    connect(box->lineEdit(), &QLineEdit::editingFinished, this, [this, box, member] {
        if (!box->lineEdit()->isModified())
            return;
        box->lineEdit()->setModified(false);
        source_.*member = box->currentText().trimmed().toStdString();
        emit edited(source_);
    });
    return box;
}

QCheckBox* SourceForm::addSwitch(const QString& name, const QString& toolTip,
                                 bool Source::*member) {
    auto* box = new QCheckBox(name);
    describe(box, name, toolTip);
    rows_->addRow("", box);
    connect(box, &QCheckBox::clicked, this, [this, member](bool on) {
        source_.*member = on;
        emit edited(source_);
    });
    return box;
}

void SourceForm::addLineRows() {
    QStringList kinds;
    for (const auto& choice : waysChoices)
        kinds.append(choice.first);
    ways_ = addChoice("Ways", "Which of OpenStreetMap's ways are read", kinds,
                      [this](int index) { source_.ways = waysChoices.at(index).second; });
    snap_ = new QLineEdit;
    snap_->setPlaceholderText("Only slips of the hand");
    addRow("Snap", "The end of a line joins another within this distance, in the scene's unit",
           snap_);
    connect(snap_, &QLineEdit::editingFinished, this, [this] {
        if (!snap_->isModified())
            return;
        snap_->setModified(false);
        const auto typed = parseNumber(snap_->text());
        source_.snap = typed >= 0 && typed < 1e12 ? typed : std::nullopt;
        showLines();
        emit edited(source_);
    });
    joinCrossings_ =
        addSwitch("Join crossings",
                  "Join lines that cross without a shared vertex, unless one passes over the other",
                  &Source::joinCrossings);
}

void SourceForm::showLines() {
    const auto chosen = std::ranges::find_if(
        waysChoices, [&](const auto& one) { return one.second == source_.ways; });
    ways_->setCurrentIndex(static_cast<int>(chosen - waysChoices.begin()));
    rows_->setRowVisible(ways_, found_.openStreetMap && found_.layer == "lines");
    if (!snap_->isModified())
        snap_->setText(
            source_.snap
                ? locale().toString(*source_.snap, 'g', 9).remove(locale().groupSeparator())
                : "");
    joinCrossings_->setChecked(source_.joinCrossings);
    for (QWidget* field : std::initializer_list<QWidget*>{snap_, joinCrossings_})
        rows_->setRowVisible(field, found_.drawn && source_.role == Role::Network);
}

void SourceForm::addColumnRows() {
    using enum Column;
    layout_ = addChoice("Layout",
                        "One demand a row, or origins down the side and destinations along the top",
                        {automatic(), "Rows", "Matrix"},
                        [this](int index) { source_.layout = choiceAt<DemandLayout>(index); });
    const std::vector<std::pair<Column, const char*>> tips{
        {Name, "The column of names, which label terminals or streets"},
        {Y, "The column of latitudes. One column may hold both coordinates"},
        {X, "The column of longitudes. One column may hold both coordinates"},
        {Weight, "The column that says how much each terminal counts, such as its population"},
        {Id, "The column of ids, by which other files refer to these rows"},
        {From, "The column that says where each row starts"},
        {To, "The column that says where each row ends"},
        {Amount, "The column that says how much travels. With none, each row counts as 1"},
        {Cost, "The column of costs. With none, an edge costs its length"}};
    for (const auto& [key, tip] : tips)
        columns_[key] = addChoice(titleOf(key), tip, {}, [this, meaning = key](int index) {
            source_.columns[meaning] = index > 0 ? found_.columnNames.at(index - 1) : noChoice;
        });
    dropUnknown_ =
        addSwitch("Drop unknown places",
                  "Leave out, and count, the demands whose origin or destination is not known",
                  &Source::dropUnknown);
}

void SourceForm::addRasterRows() {
    noData_ = new QLineEdit;
    noData_->setPlaceholderText("As the file says");
    addRow("No data", "A value that stands for no data, such as -9999", noData_);
    connect(noData_, &QLineEdit::editingFinished, this, [this] {
        if (!noData_->isModified())
            return;
        noData_->setModified(false);
        source_.noData = parseNumber(noData_->text());
        showRaster();
        emit edited(source_);
    });
    heightUnit_ =
        addChoice("Heights in", "The unit of the heights", {automatic(), "Metres", "Feet"},
                  [this](int index) { source_.heightUnit = choiceAt<HeightUnit>(index); });
}

void SourceForm::showRaster() {
    if (!noData_->isModified())
        noData_->setText(source_.noData ? exactText(*source_.noData).c_str() : "");
    rows_->setRowVisible(noData_, takesRaster(source_.role) && source_.role != Role::Background);
    heightUnit_->setCurrentIndex(indexOf(source_.heightUnit));
    rows_->setRowVisible(heightUnit_, source_.role == Role::Elevation);
}

void SourceForm::addPlaceRows() {
    filter_ = new QLineEdit;
    filter_->setPlaceholderText("All rows");
    addRow("Filter",
           "Keeps the rows that meet a condition, such as name = 'Kent' or population > 50000",
           filter_);
    connect(filter_, &QLineEdit::editingFinished, this, [this] {
        if (!filter_->isModified())
            return;
        filter_->setModified(false);
        source_.filter = filter_->text().trimmed().toStdString();
        emit edited(source_);
    });
    crs_ =
        addOpenChoice("Coordinates",
                      "The coordinate system: a code such as EPSG:4326 for longitude and latitude, "
                      "a PROJ string, or none for a plain plane",
                      {"EPSG:4326", "EPSG:3857", noChoice}, &Source::crs);
    axes_ = addChoice("Axes", "Whether longitude and latitude, or x and y, have changed places",
                      {automatic(), "As given", "Swapped"},
                      [this](int index) { source_.axes = choiceAt<Axes>(index); });
}

void SourceForm::addTextRows() {
    encoding_ = addOpenChoice("Encoding",
                              "How text that is not Unicode spells accented and non-Latin letters",
                              {"Windows-1252", "Windows-1250", "Windows-1251", "Shift-JIS",
                               "GB18030", "Big5", "EUC-KR", "Macintosh"},
                              &Source::encoding);
    delimiter_ = addChoice("Delimiter", "What stands between the cells of a row",
                           QStringList(automatic()) + delimiterNames, [this](int index) {
                               source_.delimiter = index > 0
                                                       ? std::optional(delimiters.at(index - 1))
                                                       : std::nullopt;
                           });
    decimalMark_ =
        addChoice("Decimal mark", "Settles numbers such as 1,234, which can be read in two ways",
                  {automatic(), "Point, as in 1,234.5", "Comma, as in 1.234,5"},
                  [this](int index) { source_.decimalMark = choiceAt<DecimalMark>(index); });
    header_ = new QSpinBox;
    header_->setRange(0, 9999);
    header_->setPrefix("Line ");
    header_->setSpecialValueText("None");
    header_->setKeyboardTracking(false);
    addRow("Header", "The line that names the columns", header_);
    connect(header_, &QSpinBox::valueChanged, this, [this](int line) {
        source_.headerLine = line;
        emit edited(source_);
    });
}

void SourceForm::showFile(const ImportPlan::File& file) {
    source_ = file.source;
    found_ = file.found;
    role_->setCurrentIndex(file.roleKnown ? static_cast<int>(source_.role) : -1);
    layer_->clear();
    layer_->addItem(automatic(source_.layer.empty() ? QString::fromStdString(found_.layer) : ""));
    for (const std::string& name : found_.layers) {
        layer_->addItem(QString::fromStdString(name));
        if (name == source_.layer)
            layer_->setCurrentIndex(layer_->count() - 1);
    }
    rows_->setRowVisible(layer_, found_.layers.size() > 1 || !source_.layer.empty());
    showLines();
    showColumns();
    showRaster();

    const bool raster = takesRaster(source_.role);
    const bool placed =
        found_.hasShapes || !source_.crs.empty() || (found_.error && source_.role != Role::Demands);
    if (!filter_->isModified())
        filter_->setText(QString::fromStdString(source_.filter));
    rows_->setRowVisible(filter_, !raster && file.roleKnown);
    showOpenChoice(crs_, source_.crs,
                   found_.crs.empty() ? "None named" : QString::fromStdString(found_.crs));
    rows_->setRowVisible(crs_, placed && file.roleKnown);
    axes_->setCurrentIndex(indexOf(source_.axes));
    rows_->setRowVisible(axes_, placed && !raster && file.roleKnown);
    showText();
}

void SourceForm::showColumns() {
    layout_->setItemText(0, automatic(source_.layout ? "" : found_.matrix ? "Matrix" : "Rows"));
    layout_->setCurrentIndex(indexOf(source_.layout));
    rows_->setRowVisible(layout_, source_.role == Role::Demands && found_.plainTable);
    dropUnknown_->setChecked(source_.dropUnknown);
    rows_->setRowVisible(dropUnknown_, source_.role == Role::Demands);
    QStringList names{"None"};
    for (const std::string& name : found_.columnNames)
        names.append((found_.headerLine == 0 && found_.plainTable ? "Column " : "") +
                     QString::fromStdString(name));
    for (const auto& [meaning, box] : columns_) {
        const auto used = found_.columns.find(meaning);
        rows_->setRowVisible(box, used != found_.columns.end() && !found_.matrix);
        box->clear();
        box->addItems(names);
        const auto chosen = source_.columns.find(meaning);
        const auto& all = found_.columnNames;
        if (chosen != source_.columns.end())
            box->setCurrentIndex(static_cast<int>(
                (std::find(all.begin(), all.end(), chosen->second) - all.begin() + 1) %
                names.size()));
        else if (used != found_.columns.end())
            box->setCurrentIndex(used->second + 1);
    }
}

void SourceForm::showText() {
    showOpenChoice(encoding_, source_.encoding, QString::fromStdString(found_.encoding));
    rows_->setRowVisible(encoding_,
                         source_.bytes.isNull() &&
                             (!found_.encoding.empty() || found_.format == "ESRI Shapefile" ||
                              (found_.format.empty() && found_.error)));
    const auto position = [](const std::optional<char>& delimiter) {
        return delimiter ? static_cast<int>(delimiters.find(*delimiter)) : -1;
    };
    delimiter_->setItemText(
        0, automatic(source_.delimiter ? "" : delimiterNames.value(position(found_.delimiter))));
    delimiter_->setCurrentIndex(position(source_.delimiter) + 1);
    rows_->setRowVisible(delimiter_, found_.delimiter.has_value());
    decimalMark_->setCurrentIndex(indexOf(source_.decimalMark));
    rows_->setRowVisible(decimalMark_, found_.plainTable);
    const QSignalBlocker quiet(header_);
    header_->setValue(source_.headerLine.value_or(found_.headerLine));
    rows_->setRowVisible(header_, found_.plainTable);
}

} // namespace physarum
