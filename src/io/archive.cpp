#include "io/archive.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <bit>

#include "io/output_file.hpp"
#include "support/machine.hpp"

namespace axibie {
namespace {

// The first byte is no text, and the line end shows a transfer that changed them.
constexpr std::string_view magic =
    "\x89"
    "AXIBIE\n";
constexpr Index field = 8, size_offset = 3 * field, head_bytes = 4 * field;
// The bytes, the densities read from them, and the grid with its trees are all held at once.
constexpr double memory_per_byte = 3;

std::array<char, field> encoded(std::uint64_t bits) {
    std::array<char, field> bytes{};
    for (Index i = 0; i < field; ++i) bytes[i] = static_cast<char>((bits >> (8 * i)) & 0xFFU);
    return bytes;
}

std::uint64_t decoded(std::string_view bytes) {
    std::uint64_t bits = 0;
    for (Index i = 0; i < field; ++i) bits |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
    return bits;
}

std::string padded(std::string_view name) { return std::string(name).append(field - name.size(), ' '); }

// Returns the version. `head` is the start of something `size` bytes long.
Index check_head(std::string_view head, Index size, ArchiveKind kind) {
    if (size == 0) fail(AXIBIE_ERROR_FILE, "it is empty");
    if (head.substr(0, field) != magic.substr(0, head.size()))
        fail(AXIBIE_ERROR_FILE, "it is not a ", kind.name, " that axibie saved");
    if (count_of(head) < head_bytes || size < head_bytes + field)
        ArchiveReader::refuse("it ends after ", size, " bytes");
    if (head.substr(field, field) != padded(kind.name))
        fail(AXIBIE_ERROR_FILE, "axibie saved it, but it is not a ", kind.name);
    const std::uint64_t version = decoded(head.substr(2 * field)), stated = decoded(head.substr(size_offset));
    if (version == 0) ArchiveReader::refuse("its format has the version 0");
    if (version > static_cast<std::uint64_t>(kind.version)) {
        fail(AXIBIE_ERROR_FILE, "its format has the version ", version, ", and this library reads up to version ",
             kind.version, "; open it with a newer axibie");
    }
    if (stated != static_cast<std::uint64_t>(size))
        ArchiveReader::refuse("it has ", size, " bytes, and should have ", stated);
    if (memory_per_byte * real(size) > usable_bytes())
        fail(AXIBIE_ERROR_MEMORY, "it has ", real(size) / 1e9, " GB, and needs ", memory_per_byte,
             " times as much memory");
    return static_cast<Index>(version);
}

// Until the end of the file, or of `bytes`, which is cut to what came.
void read_into(const Descriptor &file, std::string &bytes, std::size_t filled) {
    while (filled < bytes.size()) {
        const ssize_t received = ::read(file.number(), &bytes[filled], bytes.size() - filled);
        if (received == 0) break;
        if (received < 0 && errno != EINTR) fail(AXIBIE_ERROR_FILE, system_reason());
        if (received > 0) filled += static_cast<std::size_t>(received);
    }
    bytes.resize(filled);
}

}  // namespace

// Eight bytes at a time: table k advances a byte by k further bytes of zeros.
std::uint32_t checksum(std::string_view bytes) {
    static constexpr auto tables = [] {
        constexpr std::uint32_t polynomial = 0xEDB88320;
        std::array<std::array<std::uint32_t, 256>, field> made{};
        for (std::uint32_t byte = 0; byte < 256; ++byte) {
            std::uint32_t remainder = byte;
            for (auto &table : made) {
                for (int bit = 0; bit < 8; ++bit) remainder = (remainder >> 1U) ^ ((remainder & 1U) * polynomial);
                table[byte] = remainder;
            }
        }
        return made;
    }();
    std::uint32_t remainder = 0xFFFFFFFF;
    for (; count_of(bytes) >= field; bytes.remove_prefix(field)) {
        const std::uint64_t bits = decoded(bytes) ^ remainder;
        remainder = 0;
        for (Index i = 0; i < field; ++i) remainder ^= tables[field - 1 - i][(bits >> (8 * i)) & 0xFFU];
    }
    for (const char byte : bytes)
        remainder = (remainder >> 8U) ^ tables[0][(remainder ^ static_cast<unsigned char>(byte)) & 0xFFU];
    return ~remainder;
}

ArchiveWriter::ArchiveWriter(ArchiveKind kind, bool only_counts) : only_counts_(only_counts) {
    append(magic);
    append(padded(kind.name));
    integer(kind.version);
    integer(0);  // the size, once it is known
}

void ArchiveWriter::append(std::string_view bytes) {
    size_ += count_of(bytes);
    if (!only_counts_) bytes_ += bytes;
}

void ArchiveWriter::integer(Index value) { append({encoded(static_cast<std::uint64_t>(value)).data(), field}); }

// Machines differ in the bits of the NaN that they make.
void ArchiveWriter::number(double value) {
    integer(std::isnan(value) ? Index{0x7FF8} << 48U : std::bit_cast<Index>(value));
}

void ArchiveWriter::numbers(std::span<const double> values) {
    if (only_counts_) {
        size_ += field * count_of(values);
        return;
    }
    for (const double value : values) number(value);
}

void ArchiveWriter::integers(std::span<const Index> values) {
    integer(count_of(values));
    for (const Index value : values) integer(value);
}

void ArchiveWriter::word(std::string_view value) {
    integer(count_of(value));
    append(value);
}

Index ArchiveWriter::size() const { return size_ + field; }

std::string ArchiveWriter::finish() && {
    bytes_.replace(size_offset, field, encoded(static_cast<std::uint64_t>(size())).data(), field);
    integer(checksum(bytes_));
    return std::move(bytes_);
}

ArchiveReader::ArchiveReader(std::string_view bytes, ArchiveKind kind)
    : version_(check_head(bytes.substr(0, head_bytes), count_of(bytes), kind)) {
    const std::string_view covered = bytes.substr(0, bytes.size() - field);
    if (decoded(bytes.substr(covered.size())) != checksum(covered)) refuse("its checksum does not match");
    rest_ = covered.substr(head_bytes);
}

std::uint64_t ArchiveReader::take() {
    if (count_of(rest_) < field) refuse("its contents end too soon");
    const std::uint64_t bits = decoded(rest_);
    rest_.remove_prefix(field);
    return bits;
}

Index ArchiveReader::integer(const char *what, Index least, Index most) {
    const auto value = static_cast<Index>(take());
    if (value < least || value > most) refuse(what, " is ", value, ", outside ", least, " to ", most);
    return value;
}

Index ArchiveReader::count(const char *what, Index least, Index most) {
    const Index value = integer(what, least, most);
    require_numbers(what, real(value));
    return value;
}

double ArchiveReader::any_number() { return std::bit_cast<double>(take()); }

double ArchiveReader::number(const char *what, double least, double most) {
    const double value = any_number();
    if (!(value >= least && value <= most)) refuse(what, " is ", value, ", outside ", least, " to ", most);
    return value;
}

void ArchiveReader::numbers(const char *what, std::span<double> values, double most_size) {
    for (double &value : values) value = number(what, -most_size, most_size);
}

std::vector<Index> ArchiveReader::integers(const char *what, Index least, Index most) {
    std::vector<Index> values(count(what, 0));
    for (Index &value : values) value = integer(what, least, most);
    return values;
}

std::string ArchiveReader::word(const char *what, Index most_length) {
    const Index length = integer(what, 0, most_length);
    if (length > count_of(rest_)) refuse("its contents end too soon");
    std::string value(rest_.substr(0, length));
    if (value.find('\0') != std::string::npos) refuse(what, " holds a zero byte");
    rest_.remove_prefix(length);
    return value;
}

void ArchiveReader::require_numbers(const char *what, double count) const {
    if (count * field > real(count_of(rest_))) refuse(what, " asks for more numbers than it holds");
}

void ArchiveReader::require_end() const {
    if (!rest_.empty()) refuse(rest_.size(), " bytes follow its contents");
}

std::string read_archive(const std::string &path, ArchiveKind kind) {
    // Merely opening a device can have effects, so look first; and again afterwards, in case the path has changed.
    struct stat status {};
    const auto require_regular = [&](bool found) {
        if (!found) fail(AXIBIE_ERROR_FILE, system_reason());
        if (!S_ISREG(status.st_mode))
            fail(AXIBIE_ERROR_FILE, S_ISDIR(status.st_mode) ? "it is a directory" : "it is not a regular file");
    };
    require_regular(::stat(path.c_str(), &status) == 0);
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY));
    require_regular(file.is_open() && ::fstat(file.number(), &status) == 0);

    std::string bytes(head_bytes, '\0');
    read_into(file, bytes, 0);
    check_head(bytes, status.st_size, kind);
    bytes.resize(status.st_size);
    read_into(file, bytes, head_bytes);
    return bytes;
}

void write_archive(const std::string &path, std::string_view bytes) {
    constexpr std::size_t block = std::size_t{1} << 20U;  // the file copies what it is given
    OutputFile file(path);
    for (std::size_t first = 0; first < bytes.size(); first += block) file.write(bytes.substr(first, block));
    file.commit();
}

}  // namespace axibie
