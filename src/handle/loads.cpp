#include "handle/loads.hpp"

#include "support/error.hpp"

namespace axibie {

template <class Change>
void Loads::change(Index load, Change &&apply) {
    if (load < 0 || load >= most_loads)
        fail(AXIBIE_ERROR_ARGUMENT, "load is ", load, ", but must be from 0 to ", most_loads - 1);
    if (const auto known = loads_.find(load); known != loads_.end()) return apply(known->second);
    Load fresh;
    apply(fresh);
    loads_.emplace(load, std::move(fresh));
}

void Loads::set_value(Index load, Index surface, std::vector<Complex> value) {
    change(load, [&](Load &own) {
        own.values.insert_or_assign(surface, std::move(value));
        if (surface == every_surface) own.values.erase(std::next(own.values.begin()), own.values.end());
    });
}

void Loads::set_function(Index load, Index surface, Function function) {
    change(load, [&](Load &own) {
        if (function) {
            own.functions.insert_or_assign(surface, std::move(function));
        } else {
            own.functions.erase(surface);
        }
    });
}

void Loads::add_source(Index load, Source source) {
    change(load, [&](Load &own) {
        if (count_of(own.sources) == most_sources)
            fail(AXIBIE_ERROR_ARGUMENT, "a load holds at most ", most_sources, " sources");
        own.sources.push_back(std::move(source));
    });
}

const std::vector<Complex> *Loads::Load::value_on(Index surface) const {
    const auto found = values.contains(surface) ? values.find(surface) : values.find(every_surface);
    return found == values.end() ? nullptr : &found->second;
}

bool Loads::Load::has_data() const {
    const auto is_set = [](const auto &entry) { return entry.second != std::vector<Complex>(entry.second.size()); };
    return !functions.empty() || std::any_of(values.begin(), values.end(), is_set);
}

}  // namespace axibie
