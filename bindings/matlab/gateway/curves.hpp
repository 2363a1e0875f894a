// The commands behind axibie.Curve.
#pragma once

#include "handles.hpp"

namespace gateway {

struct Curve {
    Curve() = default;
    Curve(const Curve &) = delete;
    Curve &operator=(const Curve &) = delete;
    ~Curve() { axibie_curve_destroy(handle); }

    axibie_curve *handle = nullptr;
    Call *present = nullptr;
};

inline Registry<Curve> &curves() {
    static Registry<Curve> registry;
    return registry;
}

inline void get_corners(Call &call, const axibie_curve *curve) {
    int64_t count = 0;
    call.check(axibie_curve_get_int(curve, "corners", &count));
    double *r = call.output(count, 1), *z = call.output(count, 1), *angles = call.output(count, 1);
    call.check(axibie_curve_get_corners(curve, count, r, z, angles));
}

inline void curve_command(const std::string &command, Call &call) {
    if (command == "create") {
        const auto entry = std::make_shared<Curve>();
        call.check(axibie_curve_create(&entry->handle));
        *call.output(1, 1) = curves().add(entry);
        return;
    }
    if (command == "destroy") return curves().remove(call.integer());

    const auto entry = curves().find(call.integer());
    const Use use(entry->present, call, command == "get" || command == "corners" || command == "to_bytes");
    axibie_curve *curve = entry->handle;
    if (command == "line") {
        const double *v = call.vector(4);
        call.check(axibie_curve_add_line(curve, v[0], v[1], v[2], v[3]));
    } else if (command == "arc") {
        const double *v = call.vector(6);
        call.check(axibie_curve_add_arc(curve, v[0], v[1], v[2], v[3], v[4], v[5]));
    } else if (command == "function") {
        call.function = call.any();
        const double *t = call.vector(2);
        call.check(axibie_curve_add_function(curve, Call::on_curve, &call, t[0], t[1]));
    } else if (command == "points") {
        const Columns r = call.columns(1);
        const double *z = call.vector(r.count);
        call.check(axibie_curve_add_points(curve, r.count, r.data, z, call.real()));
    } else if (command == "file" || command == "polygon") {
        const std::string path = call.text(), columns = call.text();
        const auto add = command == "file" ? axibie_curve_add_file : axibie_curve_add_polygon_file;
        call.check(add(curve, path.c_str(), null_if_empty(columns)));
    } else if (command == "close") {
        call.check(axibie_curve_close(curve));
    } else if (command == "convert") {
        call.check(axibie_curve_convert(curve, call.text().c_str()));
    } else if (command == "get") {
        query(call, curve, axibie_curve_get_int, axibie_curve_get_real, axibie_curve_get_string);
    } else if (command == "corners") {
        get_corners(call, curve);
    } else if (command == "to_bytes") {
        output_saved(call, curve, axibie_curve_get_int, axibie_curve_save_bytes);
    } else if (command == "from_bytes") {
        const Bytes bytes = call.bytes();
        axibie_curve *loaded = nullptr;
        call.check(axibie_curve_load_bytes(&loaded, bytes.count, bytes.data));
        axibie_curve_destroy(std::exchange(entry->handle, loaded));
    } else {
        refuse_command(command);
    }
}

}  // namespace gateway
