// VTK files, against the format's definition, and what becomes of the file that they replace.
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <fstream>
#include <iterator>
#include <vector>

#include "io/vtk.hpp"
#include "scratch_folder.hpp"

#include "check.hpp"

namespace {

using namespace axibie;
using namespace std::string_literals;
namespace fs = std::filesystem;

std::string content_of(const std::string &path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

std::string integers(std::initializer_list<int> small_values) {
    std::string bytes;
    for (const int value : small_values) bytes += "\0\0\0"s + static_cast<char>(value);
    return bytes;
}

void write_patch(const std::string &path, SurfacePatch patch) {
    write_vtk(path, std::vector<double>(3 * (patch.first_point + patch.rings * patch.angles)), {&patch, 1}, {});
}

std::string cells_of(SurfacePatch patch) {
    const ScratchFolder folder;
    write_patch(folder.path("a.vtk"), patch);
    const std::string content = content_of(folder.path("a.vtk"));
    return content.substr(content.find("CELLS"));
}

void values_are_exact_and_big_endian(void ** /*state*/) {
    const ScratchFolder folder;
    const std::vector<SurfacePatch> patches{{0, 1, 1, false}};
    const std::vector<PointField> fields{{"u", 2, {std::numeric_limits<double>::quiet_NaN(), -infinity}}};
    write_vtk(folder.path("a.vtk"), std::vector{1.0, -2.0, 0.1}, patches, fields);
    assert_true(content_of(folder.path("a.vtk")) ==
                "# vtk DataFile Version 4.2\naxibie surface\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS 1 double\n"
                "\x3F\xF0\0\0\0\0\0\0\xC0\0\0\0\0\0\0\0\x3F\xB9\x99\x99\x99\x99\x99\x9A\nCELLS 1 2\n"s +
                    integers({1, 0}) + "\nCELL_TYPES 1\n" + integers({1}) +
                    "\nPOINT_DATA 1\nFIELD fields 1\nu 2 1 double\n\x7F\xF8\0\0\0\0\0\0\xFF\xF0\0\0\0\0\0\0\n"s);
}

void rings_are_joined(void ** /*state*/) {
    assert_true(cells_of({1, 2, 3, false}) == "CELLS 3 15\n" + integers({4, 1, 2, 5, 4, 4, 2, 3, 6, 5, 4, 3, 1, 4, 6}) +
                                                  "\nCELL_TYPES 3\n" + integers({9, 9, 9}) + "\n");
    assert_true(cells_of({0, 3, 1, true}) == "CELLS 3 9\n" + integers({2, 0, 1, 2, 1, 2, 2, 2, 0}) +
                                                 "\nCELL_TYPES 3\n" + integers({3, 3, 3}) + "\n");
    assert_true(cells_of({0, 2, 2, false}).starts_with("CELLS 2 6\n" + integers({2, 0, 2, 2, 1, 3})));
    assert_true(cells_of({0, 5, 4, true}).starts_with("CELLS 20 100\n"));
}

void links_and_permissions_survive(void ** /*state*/) {
    const ScratchFolder folder;
    const std::string file = folder.path("a.vtk"), link = folder.path("link.vtk");
    fs::create_symlink("a.vtk", link);
    write_patch(link, {0, 2, 3, false});
    fs::permissions(file, static_cast<fs::perms>(0640));
    write_patch(link, {0, 2, 4, false});
    assert_true(fs::is_symlink(link));
    assert_true(content_of(file).find("POINTS 8 ") != std::string::npos);
    assert_true(fs::status(file).permissions() == static_cast<fs::perms>(0640));
}

void failed_write_leaves_the_old_file(void ** /*state*/) {
    const ScratchFolder folder;
    const std::string file = folder.path("a.vtk");
    std::ofstream(file) << "old";
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{1000, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    const auto write_to_full_disk = [&] {
        setrlimit(RLIMIT_FSIZE, &tight);
        try {
            write_patch(file, {0, 50, 50, false});
        } catch (const Error &) {
            setrlimit(RLIMIT_FSIZE, &usual);
            throw;
        }
        setrlimit(RLIMIT_FSIZE, &usual);
    };
    assert_refused(write_to_full_disk(), AXIBIE_ERROR_FILE, "a.vtk");
    assert_true(content_of(file) == "old");
    assert_int_equal(std::distance(fs::directory_iterator(folder.path("")), {}), 1);
}

void bad_targets_and_sizes_are_refused(void ** /*state*/) {
    const ScratchFolder folder;
    const SurfacePatch patch{0, 2, 3, false};
    assert_int_equal(mkfifo(folder.path("pipe").c_str(), 0600), 0);
    fs::create_symlink("circle", folder.path("circle"));
    for (const char *name : {"pipe", "circle", "", "missing/a.vtk"}) {
        assert_refused(write_patch(folder.path(name), patch), AXIBIE_ERROR_FILE, "cannot write");
    }
    assert_true(fs::is_fifo(folder.path("pipe")));

    const std::vector<double> xyz(3);
    const PointField too_long{"u", 1, {1, 2}}, two_words{"u real", 1, {1}};
    assert_refused(write_vtk(folder.path("a"), xyz, {&patch, 1}, {}), AXIBIE_ERROR_ARGUMENT, "patch");
    assert_refused(write_vtk(folder.path("a"), xyz, {}, {&too_long, 1}), AXIBIE_ERROR_ARGUMENT, "does not fit");
    assert_refused(write_vtk(folder.path("a"), xyz, {}, {&two_words, 1}), AXIBIE_ERROR_ARGUMENT, "one ASCII word");
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(values_are_exact_and_big_endian),   cmocka_unit_test(rings_are_joined),
        cmocka_unit_test(links_and_permissions_survive),     cmocka_unit_test(failed_write_leaves_the_old_file),
        cmocka_unit_test(bad_targets_and_sizes_are_refused),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
