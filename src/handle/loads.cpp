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

void Loads::set_value(Index load, Index body, std::vector<Complex> value) {
    change(load, [&](Load &own) {
        own.values.insert_or_assign(body, std::move(value));
        if (body == every_body) own.values.erase(std::next(own.values.begin()), own.values.end());
    });
}

void Loads::set_function(Index load, Index body, Function function) {
    change(load, [&](Load &own) {
        if (function) {
            own.functions.insert_or_assign(body, std::move(function));
        } else {
            own.functions.erase(body);
        }
    });
}

bool Loads::has_functions(Index load) const {
    const auto found = loads_.find(load);
    return found != loads_.end() && !found->second.functions.empty();
}

std::vector<double> Loads::Sampler::operator()(Index first_load, Index loads) {
    std::vector<double> data(loads * length());
    for (auto entry = loads_.loads_.lower_bound(first_load);
         entry != loads_.loads_.end() && entry->first < first_load + loads; ++entry) {
        const Load &load = entry->second;
        double *own = &data[(entry->first - first_load) * length()];
        for (const auto &[body, function] : load.functions) add_function(entry->first, body, function, own);
        for (Index body = 0; body < count_of(grid_.bodies()) && !load.values.empty(); ++body) {
            const auto value = load.values.contains(body) ? load.values.find(body) : load.values.find(every_body);
            if (value != load.values.end()) add_value(body, value->second, own);
        }
    }
    return data;
}

void Loads::Sampler::add_value(Index body, const std::vector<Complex> &value, double *data) const {
    const Index parts = problem_.parts();
    for (Index component = 0; component < count_of(value); ++component) {
        double *to = data + (component * grid_.points() + grid_.bodies()[body].first_point) * parts;
        for (Index point = 0; point < grid_.points_of(body); ++point, to += parts) {
            to[0] += value[component].real();
            if (parts == 2) to[1] += value[component].imag();
        }
    }
}

void Loads::Sampler::add_function(Index load, Index body, const Function &function, double *data) {
    if (xyz_.empty()) {
        normals_.resize(3 * grid_.points());
        xyz_.resize(3 * grid_.points());
        grid_.write_points(xyz_.data(), normals_.data(), nullptr);
    }
    // NaN shows what the function leaves unwritten.
    const Index first = body == every_body ? 0 : grid_.bodies()[body].first_point;
    const Index points = body == every_body ? grid_.points() : grid_.points_of(body);
    const Index components = problem_.components(), parts = problem_.parts();
    std::vector<double> values(points * components * parts, std::nan(""));
    function(points, &xyz_[3 * first], &normals_[3 * first], values.data());
    const auto bad = std::find_if(values.begin(), values.end(), [](double value) { return !std::isfinite(value); });
    if (bad != values.end()) {
        const Index index = bad - values.begin(),
                    point = body == every_body ? index / parts % points : index / parts / components;
        fail(AXIBIE_ERROR_ARGUMENT, "data has ", std::isnan(*bad) ? "NaN" : "an infinite value", " at index ", index,
             " of load ", load, " (both from 0), which is at ", Vector::from(&xyz_[3 * (first + point)]),
             "; every value must be finite");
    }
    if (body == every_body) {
        for (Index k = 0; k < length(); ++k) data[k] += values[k];
        return;
    }
    const double *from = values.data();
    for (Index point = first; point < first + points; ++point) {
        for (Index component = 0; component < components; ++component) {
            for (Index part = 0; part < parts; ++part)
                data[(component * grid_.points() + point) * parts + part] += *from++;
        }
    }
}

}  // namespace axibie
