#include "case/opening.hpp"

#include "base/files.hpp"
#include "case/runner.hpp"
#include "output_paths.hpp"

namespace cli {

OpenCase::OpenCase(const Request &request) : name_(printable(request.files.front())) {
    const std::string &path = request.files.front();
    const std::string bytes = read_file(path_to_read(path), most_case_bytes, "a case file");
    try {
        file_.emplace(
            bytes,
            CaseOverrides{request.has_tolerance ? std::optional(request.tolerance) : std::nullopt, request.settings},
            Inputs([path](const std::string &named) { return path_beside(path, named); }), regions_beside);
    } catch (const std::runtime_error &error) {
        throw std::runtime_error(name_ + ": " + error.what());
    }
    for (std::size_t step = 0; step < file_->steps(); ++step) static_cast<void>(at(step));
    check_output_paths(request, file_->paths());
    for (const auto &output :
         {request.plot, request.vtk, request.save, request.csv == "-" ? std::nullopt : request.csv}) {
        if (output) require_writable(*output);
    }
}

Case OpenCase::at(std::size_t step) {
    try {
        return file_->at(step);
    } catch (const std::runtime_error &error) {
        // A mistake at the first step is most likely one at all of them.
        throw std::runtime_error((step == 0 ? name_ : place_of(step)) + ": " + error.what());
    }
}

std::string OpenCase::place_of(std::size_t step) const {
    return file_->label_of(step).empty() ? name_ : name_ + ", with " + file_->label_of(step);
}

}  // namespace cli
