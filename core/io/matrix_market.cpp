#include "io/matrix_market.h"

#include "base/message.h"
#include "base/platform/parse_double.h"
#include "io/files.h"

#include <algorithm>
#include <cmath>

namespace physarum {
namespace {

/// The words of one line after another.
class Lines {
public:
    explicit Lines(std::string_view text) : rest_(text) {}

    /// Moves to the next line that has words. False at the end.
    bool next(bool skipComments = true) {
        for (words_.clear(); words_.empty() && !rest_.empty();) {
            const auto end = static_cast<std::size_t>(
                std::find_if(rest_.begin(), rest_.end(),
                             [](char letter) { return letter == '\n' || letter == '\r'; }) -
                rest_.begin());
            const std::string_view line = rest_.substr(0, end);
            rest_.remove_prefix(
                std::min(rest_.size(), end + (rest_.substr(end, 2) == "\r\n" ? 2 : 1)));
            ++number_;
            split(skipComments ? line.substr(0, line.find('%')) : line);
        }
        return !words_.empty();
    }

    template <class... Parts>
    [[noreturn]] void refuse(const Parts&... parts) const {
        fail("line ", std::max(number_, 1), ": ", parts...);
    }

    void expect(std::size_t count, const char* what) const {
        if (words_.size() != count)
            refuse("expected ", what, ", but found ",
                   words_.size() > mostWords ? "many values" : counted(words_.size(), "value"));
    }

    /// In lower case, and empty past the end of the line.
    std::string keyword(std::size_t index) const {
        return index < words_.size() ? shown(index).toLower().toStdString() : "";
    }

    double real(std::size_t index) const {
        std::string word(words_[index].substr(words_[index].starts_with('+') ? 1 : 0));
        // Fortran writes exponents with a D.
        std::replace_if(
            word.begin(), word.end(), [](char c) { return c == 'd' || c == 'D'; }, 'e');
        double value = 0;
        const char* end = word.data() + word.size();
        const auto [stop, error] = parseDouble(word.data(), end, value);
        if (error != std::errc() || stop != end || !std::isfinite(value) ||
            words_[index].starts_with("+-"))
            refuse("\"", shown(index).toStdString(), "\" is not a finite number",
                   word.find(',') == word.npos
                       ? ""
                       : "; write decimals with a point, and part values with spaces");
        return value;
    }

    long long whole(std::size_t index, const char* name, long long low, long long high) const {
        const double value = real(index);
        if (value != std::floor(value) || value < static_cast<double>(low) ||
            value > static_cast<double>(high))
            refuse(name, " is ", value, ", but must be a whole number from ", low, " to ",
                   groupedText(high));
        return static_cast<long long>(value);
    }

private:
    static constexpr std::size_t mostWords = 8;

    void split(std::string_view line) {
        constexpr std::string_view blanks = " \t\f\v\x1a";
        for (std::size_t at = line.find_first_not_of(blanks);
             at != line.npos && words_.size() <= mostWords;) {
            const std::size_t end = line.find_first_of(blanks, at);
            words_.push_back(line.substr(at, end - at));
            at = line.find_first_not_of(blanks, end);
        }
    }

    QString shown(std::size_t index) const {
        const std::string_view start = words_[index].substr(0, 40);
        return QString::fromUtf8(start.data(), std::ssize(start));
    }

    std::string_view rest_;
    int number_ = 0;
    std::vector<std::string_view> words_;
};

struct Header {
    bool coordinate = false;
    bool pattern = false;
    /// What an entry is multiplied by across the diagonal, or 0 if it is not mirrored.
    int mirror = 0;
};

Header readHeader(Lines& lines) {
    lines.next(false);
    if (lines.keyword(0) != "%%matrixmarket" && lines.keyword(0) != "%matrixmarket")
        lines.refuse("a Matrix Market file begins with a line such as "
                     "\"%%MatrixMarket matrix coordinate real general\"");
    const auto choice = [&](std::size_t index, const char* name,
                            std::initializer_list<std::string_view> known) {
        std::string word = lines.keyword(index);
        if (std::find(known.begin(), known.end(), word) == known.end())
            lines.refuse("the ", name, " is \"", word, "\", but must be ",
                         listed(known, std::identity(), " or "));
        return word;
    };
    choice(1, "object", {"matrix"});
    Header header;
    header.coordinate = choice(2, "format", {"coordinate", "array"}) == "coordinate";
    header.pattern =
        choice(3, "field", {"real", "double", "integer", "unsigned-integer", "pattern"}) ==
        "pattern";
    const std::string symmetry =
        choice(4, "symmetry", {"general", "symmetric", "skew-symmetric", "hermitian"});
    header.mirror = symmetry == "general" ? 0 : symmetry == "skew-symmetric" ? -1 : 1;
    if (header.pattern && !header.coordinate)
        lines.refuse("a pattern must be in coordinate format");
    return header;
}

/// Takes memory for the entries that it finds, never for those that a file only declares.
class Reader {
public:
    explicit Reader(std::string_view text) : lines_(text), header_(readHeader(lines_)) {}

    Matrix read() && {
        readSize();
        if (header_.coordinate)
            readCoordinates();
        else
            readArray();
        if (lines_.next())
            lines_.refuse("there are more entries than the ", groupedText(declared_),
                          " that the size line calls for");
        return std::move(matrix_);
    }

private:
    void readSize() {
        lines_.next();
        lines_.expect(header_.coordinate ? 3 : 2, header_.coordinate
                                                      ? "the numbers of rows, columns and entries"
                                                      : "the numbers of rows and columns");
        const long long rows = lines_.whole(0, "the number of rows", 1, largestMatrixSide);
        const long long columns = lines_.whole(1, "the number of columns", 1, largestMatrixSide);
        if (header_.mirror != 0 && rows != columns)
            lines_.refuse("a matrix with a symmetry must be square, but this is ", rows, " by ",
                          columns);
        matrix_ = {static_cast<int>(rows), static_cast<int>(columns)};
        if (header_.coordinate)
            declared_ = lines_.whole(2, "the number of entries", 0, 1'000'000'000);
        else
            declared_ = header_.mirror == 0 ? rows * columns : rows * (rows + header_.mirror) / 2;
    }

    void nextEntry(std::size_t words, const char* what) {
        if (!lines_.next())
            lines_.refuse("the file ends after ", groupedText(found_), " of its ",
                          groupedText(declared_), " entries");
        lines_.expect(words, what);
        ++found_;
    }

    void add(int row, int column, double value) {
        if (value == 0)
            return;
        if (header_.mirror < 0 && row == column)
            lines_.refuse("a skew-symmetric matrix has only zeros on its diagonal");
        matrix_.entries.push_back({row, column, value});
        if (header_.mirror != 0 && row != column)
            matrix_.entries.push_back({column, row, header_.mirror * value});
    }

    void readCoordinates() {
        bool below = false;
        bool above = false;
        while (found_ < declared_) {
            nextEntry(header_.pattern ? 2 : 3,
                      header_.pattern ? "a row and a column" : "a row, a column and a value");
            const auto row = static_cast<int>(lines_.whole(0, "the row", 1, matrix_.rows));
            const auto column = static_cast<int>(lines_.whole(1, "the column", 1, matrix_.columns));
            below = below || row > column;
            above = above || row < column;
            if (header_.mirror != 0 && below && above)
                lines_.refuse("entries lie on both sides of the diagonal; list one side, or "
                              "call the matrix general");
            add(row - 1, column - 1, header_.pattern ? 1 : lines_.real(2));
        }
    }

    void readArray() {
        for (int column = 0; column < matrix_.columns; ++column) {
            const int first = header_.mirror == 0 ? 0 : column + (header_.mirror < 0 ? 1 : 0);
            for (int row = first; row < matrix_.rows; ++row) {
                nextEntry(1, "one value a line, column after column");
                add(row, column, lines_.real(0));
            }
        }
    }

    Lines lines_;
    Header header_;
    Matrix matrix_;
    long long declared_ = 0;
    long long found_ = 0;
};

} // namespace

Matrix parseMatrixMarket(const QByteArray& bytes) {
    if (bytes.startsWith("\x1f\x8b"))
        fail("it is compressed; unpack it with gunzip first");
    const QByteArray text = toUtf8(bytes);
    return Reader({text.data(), static_cast<std::size_t>(text.size())}).read();
}

Matrix readMatrixMarket(const QString& path) {
    const QByteArray bytes = readFile(path);
    try {
        return parseMatrixMarket(bytes);
    } catch (const Error& error) {
        fail(path.toStdString(), ": ", error.what());
    }
}

std::string matrixMarketText(const std::vector<std::vector<double>>& columns) {
    std::string text = message("%%MatrixMarket matrix array real general\n",
                               columns.empty() ? 0 : columns[0].size(), " ", columns.size(), "\n");
    for (const std::vector<double>& column : columns)
        for (const double value : column)
            text += exactText(value) + '\n';
    return text;
}

} // namespace physarum
