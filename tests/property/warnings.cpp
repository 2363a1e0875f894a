#include "warnings.hpp"

#include <algorithm>
#include <cstdlib>
#include <string_view>

#include "axibie.h"

namespace property {

double stated_error(const Warnings &warnings) {
    double largest = 0;
    for (const auto &[status, message] : warnings) {
        if (status == AXIBIE_WARNING_NEAR_CORNER) continue;
        for (const std::string_view phrase : {"relative error of about ", "a residual of "}) {
            for (auto at = message.find(phrase); at != std::string::npos; at = message.find(phrase, at + 1))
                largest = std::max(largest, std::strtod(&message[at + phrase.size()], nullptr));
        }
    }
    return largest;
}

bool has_status(const Warnings &warnings, int status) {
    return std::any_of(warnings.begin(), warnings.end(), [&](const Warning &w) { return w.status == status; });
}

}  // namespace property
