// The table reader: every spelling gives the same points, and whatever is unclear is refused.
#include <sys/stat.h>

#include <filesystem>
#include <fstream>
#include <thread>
#include <vector>

#include "io/profile_table.hpp"
#include "io/table/limits.hpp"
#include "scratch_folder.hpp"

#include "check.hpp"

namespace {

using namespace axibie;
using Values = std::vector<double>;

// The body that most tests spell: a, b, c, d and e in a row's pattern stand for r, z, 2r, the row's number and 0.
std::string body(std::string_view pattern, char decimal_mark = '.') {
    const std::vector<std::vector<std::string>> rows{{"0.0", "-1.5", "0.0", "1", "0"},
                                                     {"0.75", "-0.5", "1.5", "2", "0"},
                                                     {"1.25", "0.25", "2.5", "3", "0"},
                                                     {"0.0", "2.0", "0.0", "4", "0"}};
    std::string table;
    for (const auto &row : rows) {
        for (const char c : pattern) {
            std::string part = c >= 'a' && c <= 'e' ? row[c - 'a'] : std::string(1, c);
            if (part.size() > 1) part[part.find('.')] = decimal_mark;
            table += part;
        }
    }
    return table;
}

std::string under(const char *header, std::string_view pattern) { return text(header, '\n', body(pattern)); }

void expect_body(const std::string &bytes, const char *read_as, const char *columns = nullptr) {
    ProfileTable table;
    try {
        table = parse_profile_table(bytes, columns);
    } catch (const Error &error) {
        table.columns = error.what();
    }
    const bool same = table.r == Values{0, 0.75, 1.25, 0} && table.z == Values{-1.5, -0.5, 0.25, 2};
    assert_that(same && table.columns == read_as, "read as ", table.columns, ":\n", bytes);
}

void expect_refusal(const std::string &bytes, const char *phrase, const char *columns = nullptr) {
    std::string message = "accepted";
    try {
        parse_profile_table(bytes, columns);
    } catch (const Error &error) {
        if (error.status() == AXIBIE_ERROR_FILE) message = error.what();
    }
    assert_that(message.find(phrase) != std::string::npos, message, ", without ", phrase, ":\n", bytes.substr(0, 200));
}

std::string widened(const std::u16string &units, int width, bool big_endian) {
    std::string bytes;
    for (const char32_t unit : units) {
        for (int k = 0; k < width; ++k) bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - k : k));
    }
    return bytes;
}

void separators_and_line_ends(void ** /*state*/) {
    for (const char *row :
         {"a,b\n", "a, b\n", "a ; b\r\n", "a\tb\r", "  a   b \r\r\n", "a|b\n", "a,b,,\n", "\"a\",\"b\"\n", "'a','b'\n",
          "a b;\n", "a,b\n\n,\n", "a b # x\n", "a,b ! x, y\n", "a b % x\n", "=\"a\",'b\n", "a,b,top\n"}) {
        expect_body(body(row), "r,z");
    }
    for (const char *row : {"a;b\n", "a\tb\n", "a b\n", "a, b\n", "\"a\",\"b\"\n"}) expect_body(body(row, ','), "r,z");
    expect_body(body("a\t\tb\n"), "r,-,z");
    expect_body("0 -1.5\n0.75\t-0.5\n1.25 \t0.25\n0\t2", "r,z");
    expect_body("| r | z |\n|---|---|\n" + body("| a | b |\n"), "-,r,z");
    expect_body("sep=;\nr;z\n" + body("a;b\n") + "\x1A", "r,z");
}

void encodings(void ** /*state*/) {
    const std::u16string units = u"Bouée\nØ (µm)\tz (μm)\n0\t−1.5\n1.5\u00A0\t–0.5\n２.５\t0.25\n0\t2\n";
    for (const int width : {2, 4}) {
        for (const bool big_endian : {false, true}) {
            expect_body(widened(units, width, big_endian), "d,z");
            expect_body(widened(u"\uFEFF" + units, width, big_endian), "d,z");
        }
    }
    expect_body("\xEF\xBB\xBF" + body("a,b\n"), "r,z");
    expect_body("z;Diam\xE8tre\n" + body("b;c\xA0\n"), "z,d");
    expect_refusal(widened(units, 2, false) + "1", "middle of a character");
    expect_refusal("PK\x03\x04 and so on", "save the table as CSV");
    expect_refusal(body("a,b\n") + std::string(9, '\0'), "line 5");
}

void numbers(void ** /*state*/) {
    expect_body("0.D0 -1.5D+00\n7.5d-1 -.5\n+125E-2 0.25Q0\n1.000-120 2.\n", "r,z");
    for (const char *table : {"r;z\n0;0,5\n1.250,5;2.000\n", "r\tz\n0\t0.5\n1,250.5\t2,000\n",
                              "r;z\n0;0,5\n1 250,5;2 000\n", "r,z\n0,0.5\n1'250.5,\"2,000\"\n"}) {
        const ProfileTable read = parse_profile_table(table, nullptr);
        assert_that(read.r.back() == 1250.5 && read.z.back() == 2000, table);
    }
    expect_refusal("r;z\n0;0\n950;1,200\n0;2,500\n", "thousands");
    expect_refusal("r;z\n0;0\n950;1.200\n0;2.500\n", "thousands");
    expect_refusal("r;z\n0,0;0,0\n0.5;1,5\n0,0;2,5\n", "line 3");
}

void titles_counts_and_footers(void ** /*state*/) {
    for (const char *head : {"Hull 3\n", "4\n", "4 points\n", "# 9 9\n% old\n// older\n", "TITLE = \"x\"\n\n4\n",
                             "3 views of a buoy\n-----\n", "1\n4\n"}) {
        expect_body(head + body("b a\n") + "END\n", "z,r");
    }
    expect_body("4 1\n" + body("b a e\n"), "z,r");
    expect_body("Scale,2\nr,z\n" + body("a,b\n#9,9\n") + "Source: drawing 12\n", "r,z");
    expect_body("4 1\n0.0 -1.5\n0.75 -0.5\n1.25 0.25\n0.0 2.0\n", "r,z");
    expect_refusal("4 1\n" + body("b a\n"), "line 1");
    expect_refusal("5\n" + body("b a\n"), "line 1");
    expect_refusal("0,1\n" + body("a,b\n"), "line 1");
    expect_refusal("name,r,z\n" + body("P,a,b\n") + "Total,2,0.25\n", "line 6");
}

void headers(void ** /*state*/) {
    for (const char *head : {"Z,R", "x,y", "\"Axial position (mm)\",\"Radius [MM]\"", "z_m,r_m", "x/L,r/L\n-,-", "A,B",
                             "z,r\nmm,mm", "\"Height\n(in)\",\"Radius\n(inches)\"", "station,half-breadth", "z,D/2",
                             "xCoord,Distance from axis", "x / mm,r / mm", "z (mm),r", "# z, r"}) {
        expect_body(under(head, "b,a\n"), "z,r");
    }
    for (const char *head : {"z d", "# x (mm) diameter (mm)", "Axial position  Outer diameter", "z 2r", "x OD",
                             R"(VARIABLES = "x", "Durchmesser")", "z, D\n# measured\n4"}) {
        expect_body(under(head, "b c\n"), "z,d");
    }
    expect_body(",x,y\n" + body("d,b,a\n"), "-,z,r");
    expect_body("x,y,z\n" + body("e,a,b\n"), "-,r,z");
    expect_body("No.,Diameter,Radius,Cp,z\n" + body("d,c,a,c,b\n"), "-,-,r,-,z");
    expect_body("\"r\" \"z\"\n" + body("\"d\" a b\n"), "-,r,z");
    assert_true(parse_profile_table("r,z\n0,0\n1,0\n", nullptr).r == (Values{0, 1}));
}

void given_columns(void ** /*state*/) {
    expect_body(body("b,d,c,a\n"), "z,-,-,r", " Z, -, -, R, -");
    expect_body("r,z\n" + body("b,c\n"), "z,d", "z,d");
    expect_body(body("b,a\n"), "z,r", "");
    expect_refusal(body("b,a\n"), "column 3", "z,-,r");
    for (const char *columns : {"z", "r,r", "z,r,d", "x,y", "z,,r", "z r"}) {
        assert_refused(parse_profile_table(body("a,b\n"), columns), AXIBIE_ERROR_ARGUMENT, "columns");
    }
}

void unclear_columns(void ** /*state*/) {
    for (const std::string &table :
         {body("b,a,c\n"), body("d,b mm,a\n"), "x,width\n" + body("b,c\n"), "x,area\n" + body("b,a\n"),
          "theta,r\n" + body("b,a\n"), "z,r^2\n" + body("b,a\n"), "z,100r\n" + body("b,a\n"),
          "z,log r\n" + body("b,a\n"), "# x w\n" + body("b c\n"), "z,r_inner,r_outer\n" + body("b,a,c\n"),
          "x,y,r\n" + body("b,c,a\n"), "# the diameter at each station\n" + body("b c\n"),
          "\xC4\xEB,\xC4\xE8\n" + body("b,c\n"), std::string("r,z\n0,0,1,5\n0,5,2,5\n0,0,3,5\n"),
          std::string("0 0\n1 0\n0 2\n0 0\n"), std::string("0,1\n1,1.5\n2,1.2\n")}) {
        expect_refusal(table, "pass the columns");
    }
}

void both_sides_of_the_axis(void ** /*state*/) {
    for (const char *table : {"1,0\n0.5,0.1\n0,0\n0.5,-0.1\n1,0\n", "0,0\n0.5,0.1\n1,0\n0.5,-0.1\n0,0\n",
                              "1,0.01\n0.5,0.1\n0,0\n0.5,-0.1\n1,-0.01\n", "2,1\n1,0\n2,-1\n3,0\n2,1\n",
                              "3,1\n1.5,0.7\n1,0\n1.5,-0.7\n3,-1\n", "x,r\n0,0\n1,1\n2,0\n1,-1\n"}) {
        expect_refusal(table, "both sides");
    }
    expect_refusal("0,0\n1,1\n2,0\n1,-1\n", "line 4", "z,r");
    expect_refusal("z,r\n0,0\n1,-1\n2,0\n", "negative");
}

void mixed_units(void ** /*state*/) {
    for (const char *head : {"z (m),r (mm)", "z_in,r_ft", "z,r\ncm,mm", "x/L,r/R", "x/L,r", "z [%],r [m]",
                             "z (1e-3 m),r (m)", "z in m,r in mm", "z (ft),r (\")", "z (m),r (pc)"}) {
        expect_refusal(under(head, "b,a\n"), "units");
        expect_refusal(under(head, "b,a\n"), "units", "z,r");
    }
    expect_refusal(body("b M a MM\n"), "units");
    expect_refusal("m,mm\nz,r\n" + body("b,a\n"), "units");
    expect_refusal("# z in m, r in mm\nz,r\n" + body("b,a\n"), "units");
    expect_body("# in mm, converted from feet\nz,r\n" + body("b,a\n"), "z,r", "z,r");
    expect_body("Dimensions in mm\nz,r\n" + body("b,a\n"), "z,r");
    expect_refusal("0 m 0 m\n1 m 5 mm\n2 m 0 m\n", "line 2");
}

void bad_cells_name_their_line(void ** /*state*/) {
    for (const std::string row : {"1.0,#REF!", "#N/A,#N/A", "####,1.0", "1.0,", ",1.0", "nan,1.0", "1.0,1e999", "1.O,2",
                                  "0,5,1,5", "1.0;2.0", "abc,1", "1.5", "1.0,0x10", "1.0,2.0-3.0"}) {
        expect_refusal("r,z\n\n" + row + "\n" + body("a,b\n"), "line 3");
        expect_refusal(row + "\n" + body("a,b\n"), "line 1", "r,z");
        expect_refusal(body("a,b\r\n") + row + "\r\n" + body("a,b\r\n"), "line 5");
        expect_refusal(body("a,b\n") + row + "\nEND", "line 5");
    }
    expect_refusal("1,about 0,0,top\n" + body("d,a,b,top\n"), "line 1", "-,r,z");
    expect_refusal("about 0.0 1.0\n" + body("a b\n"), "line 1");
    expect_refusal(body("b a e\n") + "3.0 0\n" + body("b a e\n"), "line 5");
    expect_refusal("r,z\n" + body("a,b\n") + "r,z\n" + body("a,b\n"), "line 6");
}

void ends_within_rounding(void ** /*state*/) {
    const auto radii = [](const char *table) { return parse_profile_table(table, "r,z").r; };
    assert_true(radii("0.0001,0\n1.0000,1\n-0.0001,2\n") == (Values{0, 1, 0}));
    assert_true(radii("-8.742278e-08,0\n0.70710677,1\n1.2246467991473532e-16,2\n") == (Values{0, 0.70710677, 0}));
    assert_true(radii("0.0003,0\n1.0000,1\n0,2\n") == (Values{0.0003, 1, 0}));
    assert_true(radii("0.1,0\n1.0,1\n0.1,2\n") == (Values{0.1, 1, 0.1}));
    const ProfileTable loop = parse_profile_table("1.0000,0.0000\n2,1\n3,0\n2,-1\n1.0001,-0.0001\n", "r,z");
    assert_true(loop.r.back() == 1 && loop.z.back() == 0);
    assert_true(radii("1.0000,0.0000\n2,1\n3,0\n2,-1\n1.0003,0\n").back() == 1.0003);
}

void rows_that_stray_by_rounding(void ** /*state*/) {
    // The rows of r and z that remain, without repeats.
    const auto kept = [](const char *table) {
        const ProfileTable read = parse_profile_table(table, "r,z");
        Values values;
        for (std::size_t i = 0; i < read.r.size(); ++i) {
            if (i > 0 && read.r[i] == read.r[i - 1] && read.z[i] == read.z[i - 1]) continue;
            values.insert(values.end(), {read.r[i], read.z[i]});
        }
        return values;
    };
    for (const char *table : {"1,0\n1,2.001\n1,2.000\n1,3\n", "1,0\n1,2.0001\n1,2.000000000000\n1,3\n",
                              "1,0\n1.000001,2\n1,2\n1,3\n", "1,0\n1.001,2.001\n1,2\n1,2\n1,3\n",
                              "1,0\n1,2.000002\n1,2.000001\n1,2\n1,3\n", "1,0\n1,-0.001\n1,2\n1,3.001\n1,3\n"}) {
        assert_that(kept(table) == (Values{1, 0, 1, 2, 1, 3}), table);
    }
    for (const char *table : {"1,0\n1,2.001\n1,2\n0,2\n", "1,0\n1,2\n1.001,2\n0,2\n"})
        assert_that(kept(table) == (Values{1, 0, 1, 2, 0, 2}), table);
    // The edge of a foil, a shoulder, an undercut, and a step back that is more than rounding.
    for (const char *table : {"0,0\n1,0\n1,0.000001\n0,0.000001\n", "1,0\n1,2\n1.001,2\n1.001,3\n",
                              "1,0\n1,2\n1.002,1.998\n1.002,3\n", "1,0\n1,2.010\n1,2.001\n1,3\n"}) {
        assert_that(kept(table).size() == 8, table);
    }
}

void the_unit_is_reported(void ** /*state*/) {
    const std::pair<const char *, const char *> cases[] = {{"z (mm),r (mm)", "mm"},
                                                           {"z,r [Metres]", "m"},
                                                           {"z_in,r_in", "in"},
                                                           {"z,r (in)", "in"},
                                                           {"z,r\nft,ft", "ft"},
                                                           {"Dimensions in mm\nz,r", "mm"},
                                                           {"# Units: inches\nz,r", "in"},
                                                           {"Buoy [cm]\nz,r", "cm"},
                                                           {"Hull, in feet\nz,r", "ft"},
                                                           {"x/L,r/L", "/l"},
                                                           {"z,r", ""},
                                                           {"z,r_in", ""},
                                                           {"z,r (max)", ""},
                                                           {"A hull of 5 m\nz,r", ""},
                                                           {"Dimensions in the drawing\nz,r", ""},
                                                           {"Length 5 (m)\nz,r", ""}};
    for (const auto &[head, unit] : cases)
        assert_that(parse_profile_table(under(head, "b,a\n"), nullptr).unit == unit, head);
}

void unclear_columns_are_listed(void ** /*state*/) {
    expect_refusal(under("x,y,z,a,h", "b,e,c,a,d\n"),
                   R"(column 1 "x" (-1.5 to 2), column 2 "y" (always 0), column 3 "z" (0 to 2.5), )"
                   R"(column 4 "a" (0 to 1.25), column 5 "h" (1 to 4); pass the columns)");
    expect_refusal(body("b,a,c\n"), "column 1 (-1.5 to 2), column 2 (0 to 1.25), column 3 (0 to 2.5)");
    expect_refusal(under("z,r1,r2", "b,a,c\n"), R"(column 3 "r2" (0 to 2.5))");
}

void drawings_are_named(void ** /*state*/) {
    for (const char *start :
         {"  0\r\nSECTION\r\n", "999\nmade by a program\n0\nSECTION\n", "AutoCAD Binary DXF\r\n\x1A"})
        expect_refusal(text(start, "2\nENTITIES\n10\n1.5\n20\n2.5\n"), "DXF", "z,r");
    expect_refusal("solid hull\n facet normal 0 0 1\n outer loop\n vertex 0 0 0\n vertex 1 0 0\n vertex 0 1 0\n",
                   "STL");
    for (const char *title : {"", "solid"}) {
        std::string binary = title;
        binary.resize(84 + 2 * 50);
        binary[80] = 2;
        expect_refusal(binary, "STL");
    }
    expect_body("Solid of revolution\n" + body("b a\n"), "z,r");
}

void limits_and_files(void ** /*state*/) {
    std::string rows;
    for (Index i = 0; i < 1'000'000; ++i) rows += "1,2\n";
    assert_int_equal(parse_profile_table(rows, "r,z").r.size(), 1'000'000);
    expect_refusal(rows + rows + "1,2\n", "limit");
    expect_refusal(std::string(table::longest_table_line + 1, '1'), "limit");
    expect_refusal("", "empty");
    expect_refusal("r,z\n1,2\n", "fewer than two");

    const ScratchFolder folder;
    const std::string file = folder.path("body.csv"), pipe = folder.path("pipe");
    assert_refused(read_profile_table(file, nullptr), AXIBIE_ERROR_FILE, "body.csv");
    std::ofstream(file) << body("b,a\n");
    assert_true(read_profile_table(file, nullptr).r == (Values{0, 0.75, 1.25, 0}));
    std::filesystem::resize_file(file, table::most_table_bytes + 1);
    assert_refused(read_profile_table(file, nullptr), AXIBIE_ERROR_FILE, "limit");
    assert_int_equal(mkfifo(pipe.c_str(), 0600), 0);
    std::thread writer([&] { std::ofstream(pipe) << body("b,a\n"); });
    const ProfileTable piped = read_profile_table(pipe, nullptr);
    writer.join();
    assert_true(piped.r == (Values{0, 0.75, 1.25, 0}));
    assert_refused(read_profile_table("/dev/zero", nullptr), AXIBIE_ERROR_FILE, "regular file");
    assert_refused(read_profile_table(folder.path(""), nullptr), AXIBIE_ERROR_FILE, "directory");
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(separators_and_line_ends),
        cmocka_unit_test(encodings),
        cmocka_unit_test(numbers),
        cmocka_unit_test(titles_counts_and_footers),
        cmocka_unit_test(headers),
        cmocka_unit_test(given_columns),
        cmocka_unit_test(unclear_columns),
        cmocka_unit_test(both_sides_of_the_axis),
        cmocka_unit_test(mixed_units),
        cmocka_unit_test(bad_cells_name_their_line),
        cmocka_unit_test(ends_within_rounding),
        cmocka_unit_test(rows_that_stray_by_rounding),
        cmocka_unit_test(the_unit_is_reported),
        cmocka_unit_test(unclear_columns_are_listed),
        cmocka_unit_test(drawings_are_named),
        cmocka_unit_test(limits_and_files),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
