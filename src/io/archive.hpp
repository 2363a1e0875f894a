// The envelope of everything that the library stores, and the numbers inside it; docs/format.md describes both.
// Every number takes eight bytes, the least significant first, so the bytes are the same on every machine.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace axibie {

struct ArchiveKind {
    std::string_view name;  // up to eight letters
    Index version;          // that is written, and the newest that is read
};

// CRC-32, as zlib and PNG have it.
std::uint32_t checksum(std::string_view bytes);

class ArchiveWriter {
  public:
    // One that only counts keeps no bytes.
    explicit ArchiveWriter(ArchiveKind kind, bool only_counts = false);

    void integer(Index value);
    void number(double value);
    void numbers(std::span<const double> values);
    // These two write their lengths first.
    void integers(std::span<const Index> values);
    void word(std::string_view value);

    // With the checksum.
    [[nodiscard]] Index size() const;
    [[nodiscard]] std::string finish() &&;

  private:
    void append(std::string_view bytes);

    bool only_counts_;
    Index size_ = 0;
    std::string bytes_;
};

// Each call refuses what is not there, not finite or out of range. `what` names it in the message.
class ArchiveReader {
  public:
    // Checks the envelope. The bytes must outlive the reader.
    ArchiveReader(std::string_view bytes, ArchiveKind kind);

    [[nodiscard]] Index version() const { return version_; }

    Index integer(const char *what, Index least, Index most);
    bool flag(const char *what) { return integer(what, 0, 1) == 1; }
    // Of items that each take at least one number, so that no count can ask for more memory than the bytes justify.
    Index count(const char *what, Index least, Index most = std::numeric_limits<Index>::max());
    double number(const char *what, double least, double most);
    double any_number();
    void numbers(const char *what, std::span<double> values, double most_size);
    std::vector<Index> integers(const char *what, Index least, Index most);
    std::string word(const char *what, Index most_length);

    void require_numbers(const char *what, double count) const;
    void require_end() const;

    template <class... Parts>
    [[noreturn]] static void refuse(const Parts &...parts) {
        fail(AXIBIE_ERROR_FILE, "it is damaged: ", parts...);
    }

  private:
    std::uint64_t take();

    std::string_view rest_;
    Index version_ = 0;
};

// Looks at the envelope's first bytes before it reads the rest.
std::string read_archive(const std::string &path, ArchiveKind kind);
// A failed write leaves an existing file whole.
void write_archive(const std::string &path, std::string_view bytes);

}  // namespace axibie
