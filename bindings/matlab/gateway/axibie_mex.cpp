// The one gateway of the +axibie package, for MATLAB and Octave:
//   [status, identifier, message, results] = axibie_mex(class, command, arguments...)
// It reports faults and leaves the raising of them to axibie.internal.call.
#include "solvers.hpp"

namespace {

const char *identifier(int status) {
    static const std::map<int, const char *> identifiers{
        {AXIBIE_OK, ""},
        {AXIBIE_WARNING_UNRESOLVED, "axibie:unresolved"},
        {AXIBIE_WARNING_OUTSIDE_DOMAIN, "axibie:outsideDomain"},
        {AXIBIE_WARNING_ILL_CONDITIONED, "axibie:illConditioned"},
        {AXIBIE_WARNING_NOT_CONVERGED, "axibie:notConverged"},
        {AXIBIE_WARNING_NEAR_CORNER, "axibie:nearCorner"},
        {AXIBIE_ERROR_ARGUMENT, "axibie:argument"},
        {AXIBIE_ERROR_KEY, "axibie:key"},
        {AXIBIE_ERROR_STATE, "axibie:state"},
        {AXIBIE_ERROR_GEOMETRY, "axibie:geometry"},
        {AXIBIE_ERROR_MEMORY, "axibie:memory"},
        {AXIBIE_ERROR_FILE, "axibie:file"},
        {AXIBIE_ERROR_CANCELLED, "axibie:cancelled"},
        {AXIBIE_ERROR_UNSUPPORTED, "axibie:unsupported"},
        {AXIBIE_ERROR_SINGULAR, "axibie:singular"},
        {AXIBIE_ERROR_INTERNAL, "axibie:internal"},
    };
    const auto found = identifiers.find(status);
    return found == identifiers.end() ? "axibie:unknown" : found->second;
}

void run(gateway::Call &call) {
    const std::string owner = call.text();
    if (owner == "curve") return gateway::curve_command(call.text(), call);
    if (owner == "solver") return gateway::solver_command(call.text(), call);
    if (owner == "solution") return gateway::solution_command(call.text(), call);
    call.output(axibie_version());
}

}  // namespace

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    if (nlhs != 4) mexErrMsgIdAndTxt("axibie:argument", "axibie_mex is private: use axibie.Curve and axibie.Solver");
    if (!mexIsLocked()) mexLock();  // `clear all` must not unload the code of objects that still live

    gateway::Call call(nrhs, prhs);
    try {
        run(call);
    } catch (const gateway::Refusal &refusal) {
        call.status = refusal.status;
    } catch (const std::bad_alloc &) {
        call.status = {AXIBIE_ERROR_MEMORY, "out of memory"};
    }
    if (call.interrupt) std::rethrow_exception(call.interrupt);

    plhs[0] = mxCreateDoubleScalar(call.status.code);
    plhs[1] = mxCreateString(identifier(call.status.code));
    plhs[2] = mxCreateString(call.status.message.c_str());
    plhs[3] = mxCreateCellMatrix(1, static_cast<mwSize>(call.results.size()));
    for (size_t i = 0; i < call.results.size(); ++i)
        mxSetCell(plhs[3], static_cast<mwIndex>(i), call.results[i].release());
}
