// What curves, solvers and solutions share.
#pragma once

#include <map>

#include "call.hpp"

namespace gateway {

// Objects hold numbers, never addresses, so one that was deleted, or saved and loaded, is refused and not followed.
template <class Entry>
class Registry {
  public:
    double add(std::shared_ptr<Entry> entry) {
        entries_[++last_] = std::move(entry);
        return static_cast<double>(last_);
    }

    // A call shares its entry, which so outlives a callback that deletes the object.
    std::shared_ptr<Entry> find(int64_t id) {
        const auto found = entries_.find(id);
        if (found == entries_.end())
            throw Refusal(AXIBIE_ERROR_STATE, "this object was deleted, or loaded from a file; make it again");
        return found->second;
    }

    void remove(int64_t id) { entries_.erase(id); }

  private:
    std::map<int64_t, std::shared_ptr<Entry>> entries_;
    int64_t last_ = 0;
};

// Notes a handle's present call while it lasts. A callback may make only queries of the handle that called it.
class Use {
  public:
    Use(Call *&present, Call &call, bool is_query) : present_(present), outer_(present) {
        if (outer_ != nullptr && !is_query)
            throw Refusal(AXIBIE_ERROR_STATE, "a callback may only query the object that called it");
        present_ = &call;
    }
    Use(const Use &) = delete;
    Use &operator=(const Use &) = delete;
    ~Use() { present_ = outer_; }

  private:
    Call *&present_;
    Call *outer_;
};

[[noreturn]] inline void refuse_command(const std::string &name) {
    throw Refusal(AXIBIE_ERROR_KEY, "the gateway has no command " + name + "; run axibie.build again");
}

template <class Handle, class GetInt, class SaveBytes>
void output_saved(Call &call, Handle *handle, GetInt get_int, SaveBytes save_bytes) {
    int64_t count = 0;
    call.check(get_int(handle, "bytes", &count));
    call.results.emplace_back(mxCreateNumericMatrix(1, static_cast<mwSize>(count), mxUINT8_CLASS, mxREAL));
    call.check(save_bytes(handle, count, mxGetData(call.results.back().get())));
}

// Asks for each type in turn, so that a new key in the library needs no change here.
template <class Handle, class GetInt, class GetReal, class GetString>
void query(Call &call, Handle *handle, GetInt get_int, GetReal get_real, GetString get_string) {
    const std::string key = call.text();
    const auto answered = [&](int code) {
        if (code == AXIBIE_ERROR_KEY || code == AXIBIE_ERROR_ARGUMENT) return false;
        call.check(code);
        return true;
    };
    int64_t integer = 0;
    double real = 0;
    int64_t room = 4096;
    if (key == "surfaces") answered(get_int(handle, "surfaces_bytes", &room));  // the one string with no bound
    std::string text(static_cast<size_t>(room), '\0');
    if (answered(get_int(handle, key.c_str(), &integer))) {
        *call.output(1, 1) = static_cast<double>(integer);
        return;
    }
    const std::string refusal = axibie_last_message();
    if (answered(get_real(handle, key.c_str(), &real))) {
        *call.output(1, 1) = real;
    } else if (answered(get_string(handle, key.c_str(), static_cast<int64_t>(text.size()), text.data()))) {
        call.output(text.c_str());
    } else {
        throw Refusal(AXIBIE_ERROR_KEY, refusal);
    }
}

}  // namespace gateway
