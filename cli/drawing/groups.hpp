// The lowest layer of DXF: pairs of a code and a value, as text or in binary.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cli::dxf {

struct Group {
    int code = 0;
    std::string_view text;
    double binary_number = 0;
    std::size_t place = 0;  // a line, or a byte of a binary file
};

// The groups from one of code 0, which gives the type, to the next.
class Record {
  public:
    std::string type;  // in lower case
    std::vector<Group> groups;
    bool is_binary = false;

    [[nodiscard]] const Group *find(int code) const;
    [[nodiscard]] std::string_view text(int code) const;
    [[nodiscard]] double number(const Group &group) const;
    // The first form refuses a record that lacks the code.
    [[nodiscard]] double number(int code) const;
    [[nodiscard]] double number(int code, double otherwise) const;
    [[nodiscard]] int integer(int code, int otherwise) const;
    [[nodiscard]] bool has_flag(unsigned flag) const { return (static_cast<unsigned>(integer(70, 0)) & flag) != 0; }
    [[nodiscard]] std::vector<double> numbers(int code) const;

    // The message follows the record's place and type.
    [[noreturn]] void fail(const std::string &message) const;
};

class RecordReader {
  public:
    // The bytes must outlive the reader, and the reader its records.
    explicit RecordReader(std::string_view bytes);
    RecordReader(const RecordReader &) = delete;
    RecordReader &operator=(const RecordReader &) = delete;

    // False at the end of the bytes.
    bool read(Record &record);

  private:
    bool advance();
    bool advance_in_text();
    bool advance_in_binary();
    std::string_view line();
    std::string_view take(std::size_t count);

    std::string text_;
    std::string_view rest_;
    std::size_t size_, lines_ = 0;
    bool is_binary_, has_wide_codes_ = false, has_next_ = false;
    Group next_;
};

}  // namespace cli::dxf
