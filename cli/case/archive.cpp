#include "case/archive.hpp"

#include <array>
#include <charconv>
#include <cstdio>
#include <stdexcept>
#include <utility>

namespace cli {
namespace {

// The offsets in the header of POSIX's ustar format.
enum Field : std::size_t {
    mode = 100,
    owner = 108,
    group = 116,
    size = 124,
    time = 136,
    checksum = 148,
    type = 156,
    magic = 257
};

constexpr std::string_view extension = ".axibie";
constexpr std::size_t fingerprint_length = 16, size_digits = 11;

std::string octal(std::size_t value, std::size_t digits) {
    std::string text(digits, '0');
    for (auto digit = text.rbegin(); digit != text.rend(); ++digit, value /= 8) *digit += static_cast<char>(value % 8);
    if (value > 0) throw std::runtime_error("a solution of 8 GiB or more cannot be saved");
    return text;
}

std::string header_of(const std::string &name, std::size_t bytes) {
    std::string header(Archive::block, '\0');
    const auto put = [&](std::size_t at, const std::string &text) { header.replace(at, text.size(), text); };
    put(0, name);
    put(mode, "0000644");
    put(owner, octal(0, 7));
    put(group, octal(0, 7));
    put(size, octal(bytes, size_digits));
    put(time, octal(0, size_digits));
    put(checksum, std::string(8, ' '));
    put(type, "0");
    put(magic, std::string("ustar") + '\0' + "00");
    std::size_t sum = 0;
    for (const char byte : header) sum += static_cast<unsigned char>(byte);
    put(checksum, octal(sum, 6) + '\0');
    return header;
}

std::string_view name_in(std::string_view header) {
    return header.substr(0, std::min<std::size_t>(mode, header.find('\0')));
}

std::size_t padding_after(std::size_t bytes) { return (Archive::block - bytes % Archive::block) % Archive::block; }

}  // namespace

bool Archive::is_start(std::string_view bytes) {
    return bytes.size() >= block && bytes.substr(magic).starts_with("ustar") && name_in(bytes).ends_with(extension) &&
           name_in(bytes).size() >= fingerprint_length + extension.size();
}

Archive::Archive(std::string_view bytes) {
    if (!is_start(bytes)) throw std::runtime_error("this is not a file that 'axibie solve --save' wrote");
    while (!bytes.starts_with('\0')) {
        std::size_t length = 0;
        if (is_start(bytes)) std::from_chars(&bytes[size], &bytes[size + size_digits], length, 8);
        if (length == 0 || length + padding_after(length) > bytes.size() - block)
            throw std::runtime_error("the file is cut short or damaged");
        const std::string_view name = name_in(bytes);
        const std::string fingerprint(
            name.substr(name.size() - extension.size() - fingerprint_length, fingerprint_length));
        members_[fingerprint] = {std::string(name), std::string(bytes.substr(block, length))};
        bytes.remove_prefix(block + length + padding_after(length));
    }
}

const std::string *Archive::find(const std::string &fingerprint) const {
    const auto found = members_.find(fingerprint);
    return found == members_.end() ? nullptr : &found->second.solution;
}

void Archive::add(std::size_t step, const std::string &role, const std::string &fingerprint, std::string solution) {
    std::array<char, 32> number{};
    std::snprintf(number.data(), number.size(), "%04zu-", step);
    members_.emplace(fingerprint,
                     Member{number.data() + role + "-" + fingerprint + std::string(extension), std::move(solution)});
}

std::string Archive::bytes() const {
    std::map<std::string_view, std::string_view> by_name;
    for (const auto &member : members_) by_name[member.second.name] = member.second.solution;
    std::string all;
    for (const auto &[name, solution] : by_name)
        all.append(header_of(std::string(name), solution.size()))
            .append(solution)
            .append(padding_after(solution.size()), '\0');
    return all.append(2 * block, '\0');
}

}  // namespace cli
