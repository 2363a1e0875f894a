// The axibie command: answers about a body of revolution, from a table, a drawing or a case file.
#include <csignal>
#include <exception>
#include <iostream>
#include <span>

#include "axibie.h"
#include "commands.hpp"
#include "help.hpp"
#include "library.hpp"
#include "progress.hpp"

namespace {

enum ExitCode { success = 0, failure = 1, misuse = 2, doubtful = 3 };

void run(const cli::Request &request) {
    if (request.help) {
        std::cout << cli::help(request.command);
    } else if (request.version) {
        std::cout << "axibie " << axibie_version() << '\n';
    } else if (request.command == "capacitance") {
        cli::capacitance(request);
    } else if (request.command == "added-mass") {
        cli::added_mass(request);
    } else if (request.command == "drag") {
        cli::drag(request);
    } else if (request.command == "scatter") {
        cli::scatter(request);
    } else if (request.command == "rcs") {
        cli::rcs(request);
    } else if (request.command == "solve") {
        cli::solve(request);
    } else if (cli::kind_of(request.files.front(), request) == cli::FileKind::case_file) {
        cli::check_case(request);
    } else if (cli::kind_of(request.files.front(), request) == cli::FileKind::drawing) {
        cli::check_drawing(request);
    } else {
        cli::check_table(request);
    }
}

}  // namespace

int main(int argc, char **argv) {
    // A limit on file size should fail a write, which is then cleaned up and reported, and not end the process.
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        run(cli::parse_request(std::span(argv, argc)));
        if (!std::cout.flush()) throw std::runtime_error("the results could not be written to the standard output");
        return cli::warnings().empty() ? success : doubtful;
    } catch (const cli::UsageError &error) {
        std::cerr << "axibie: " << error.what() << "\nTry 'axibie --help'.\n";
        return misuse;
    } catch (const std::exception &error) {
        cli::erase_progress();
        std::cerr << "axibie: " << error.what() << '\n';
        return failure;
    }
}
