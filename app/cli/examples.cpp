#include "io/examples.h"

#include "cli/options.h"

#include <QJsonArray>

namespace physarum::cli {
namespace {

ExitStatus runExamples(const Arguments& arguments) {
    QJsonArray list;
    QString text;
    for (const Example& example : examples()) {
        const QString name = QString::fromStdString(example.name);
        const QString title = QString::fromStdString(example.title);
        list.append(QJsonObject{{"name", name},
                                {"title", title},
                                {"description", QString::fromStdString(example.description)}});
        text += (name + ' ').leftJustified(16) + title + '\n';
    }
    if (arguments.has("json"))
        printJson({{"examples", list}});
    else
        print(text.toStdString());
    return Done;
}

} // namespace

Command examplesCommand() {
    return {.name = "examples",
            .summary = "List the bundled scenes, which other commands take as example:NAME.",
            .options = {jsonOption()},
            .example = "physarum-cli examples",
            .run = runExamples};
}

} // namespace physarum::cli
