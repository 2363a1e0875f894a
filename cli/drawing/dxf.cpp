#include "drawing/dxf.hpp"

#include <charconv>
#include <set>
#include <stdexcept>

#include "base/text.hpp"
#include "drawing/entities.hpp"
#include "drawing/limits.hpp"
#include "drawing/splines.hpp"

namespace cli {
namespace {

using dxf::Entity;
using dxf::Record;

constexpr unsigned frozen = 1, external = 4;
constexpr std::size_t longest_dxf_name = 1024;  // 255 letters of four bytes

// An entity, with its geometry read once however often its block is inserted.
struct Item {
    std::string kind, layer;  // the kind is empty for a curve or an insertion
    Chain pieces{};
    std::string fault{};
    bool is_fitted = false, is_insertion = false;
    std::string block{};
    Affine placing{};
    Point column_step{}, row_step{};
    int columns = 1, rows = 1;
};

struct Block {
    Point base;
    bool is_external = false;
    std::vector<Item> items{};
};

// Before release 2007, a letter outside the code page is written as \U+00E9.
std::string unescaped(std::string name) {
    constexpr std::size_t length = 7;
    for (auto at = name.find("\\U+"); at != std::string::npos && at + length <= name.size();
         at = name.find("\\U+", at + 1)) {
        unsigned code = 0;
        const char *end = name.data() + at + length;
        if (std::from_chars(name.data() + at + 3, end, code, 16).ptr == end) name.replace(at, length, utf8_of(code));
    }
    return name;
}

void require_room(std::size_t count, std::size_t most, const char *things) {
    if (count > most) throw std::runtime_error("a drawing holds at most " + std::to_string(most) + " " + things);
}

class Reader {
  public:
    explicit Reader(std::string_view bytes) : records_(bytes) {
        bool has_entities = false;
        while (records_.read(record_) && record_.type != "eof") {
            if (record_.type != "section") record_.fail("stands where a SECTION is due");
            const std::string name = lowercase(record_.text(2));
            if (name == "header") read_header();
            advance();
            if (name == "entities") read_items(model_, "endsec");
            while (record_.type != "endsec") read_definition();
            has_entities = has_entities || name == "entities";
        }
        if (!has_entities) throw std::runtime_error("there is no section ENTITIES; the file is cut short, or not DXF");
        place(model_, {}, "0", 0);
    }

    DxfFile take() { return std::move(file_); }

  private:
    void advance() {
        if (!records_.read(record_) || record_.type == "eof" || record_.type == "section")
            throw std::runtime_error("a section has no ENDSEC; the file is cut short or damaged");
    }

    void read_header() {
        for (std::size_t i = 0; i + 1 < record_.groups.size(); ++i) {
            if (record_.groups[i].code != 9) continue;
            const std::string variable = lowercase(record_.groups[i].text);
            const dxf::Group &value = record_.groups[i + 1];
            if (variable == "$insunits")
                file_.unit_code = static_cast<int>(std::clamp(record_.number(value), -1.0, 99.0));
            if (variable == "$dwgcodepage" && lowercase(value.text).starts_with("ansi_"))
                code_page_ = "CP" + std::string(value.text.substr(5, 4));
        }
    }

    [[nodiscard]] std::string name_in(const Record &record, int code) const {
        const std::string_view bytes = record.text(code);
        if (bytes.size() > longest_dxf_name) record.fail("has a name of more than 255 letters");
        return printable(unescaped(is_utf8(bytes) ? std::string(bytes) : decoded(bytes, code_page_)));
    }

    void read_definition() {
        if (record_.type == "layer" && record_.has_flag(frozen)) frozen_.insert(lowercase(name_in(record_, 2)));
        if (record_.type == "layer" && (record_.has_flag(frozen) || record_.integer(62, 0) < 0))
            hidden_.insert(lowercase(name_in(record_, 2)));
        if (record_.type != "block") return advance();
        require_room(++entities_, most_entities, "entities");
        Block &block = blocks_[lowercase(name_in(record_, 2))];
        block = {{record_.number(10, 0), record_.number(20, 0)}, record_.has_flag(external)};
        advance();
        read_items(block.items, "endblk");
    }

    void read_items(std::vector<Item> &items, const std::string &end) {
        while (record_.type != end) {
            if (record_.type == "endsec") record_.fail("comes before the end of a block");
            if (record_.type == "vertex") record_.fail("belongs to no POLYLINE");
            Entity entity{record_};
            for (advance(); entity.record.type == "polyline" && record_.type == "vertex"; advance()) {
                require_room(++entities_, most_entities, "entities");
                entity.vertices.push_back(record_);
            }
            require_room(++entities_, most_entities, "entities");
            if (entity.record.type != "seqend") items.push_back(item_of(entity));
        }
    }

    void read_insertion(const Record &record, Item &item) const {
        const Point along = at_angle(record.number(50, 0) * pi / 180);
        const Affine turn =
            dxf::own_plane(record).after({along, left_of(along), {record.number(10), record.number(20)}});
        item.placing = turn.after({{record.number(41, 1), 0}, {0, record.number(42, 1)}});
        item.column_step = turn.turned({record.number(44, 0), 0});
        item.row_step = turn.turned({0, record.number(45, 0)});
        item.columns = std::max(1, record.integer(70, 1));
        item.rows = std::max(1, record.integer(71, 1));
        item.block = lowercase(name_in(record, 2));
        item.is_insertion = true;
    }

    Item item_of(const Entity &entity) {
        const Record &record = entity.record;
        Item item{"", name_in(record, 8)};
        if (item.layer.empty()) item.layer = "0";
        if (record.integer(67, 0) == 1) return {"in paper space", item.layer};
        if (record.integer(60, 0) == 1) return {"invisible", item.layer};
        try {
            if (record.type == "insert") {
                read_insertion(record, item);
            } else if (dxf::is_curve(entity)) {
                item.pieces = dxf::pieces_of(entity);
                item.is_fitted = record.type == "spline" && dxf::has_only_fit_points(record);
            } else {
                item.kind = record.type == "polyline" ? "'POLYLINE' mesh" : quote(record.groups.front().text);
            }
        } catch (const std::runtime_error &error) {
            item.fault = error.what();
        }
        require_room(pieces_read_ += item.pieces.size(), most_pieces, "pieces of curve");
        return item;
    }

    DxfLayer &layer_named(const std::string &name) {
        const auto found = numbers_.emplace(lowercase(name), file_.layers.size());
        if (found.second) file_.layers.push_back({name, hidden_.contains(found.first->first)});
        require_room(file_.layers.size(), most_layers, "layers with curves");
        return file_.layers[found.first->second];
    }

    void blame(const std::string &layer, const std::string &fault) {
        if (layer_named(layer).fault.empty()) layer_named(layer).fault = fault;
    }

    void insert(const Item &item, const Affine &map, const std::string &layer, int depth) {
        const auto found = blocks_.find(item.block);
        if (found == blocks_.end() || found->second.is_external)
            return blame(layer, "the block " + quote(item.block) + " is not in this file");
        require_room(depth + 1, deepest_blocks, "blocks inside each other");
        for (int column = 0; column < item.columns; ++column) {
            for (int row = 0; row < item.rows; ++row) {
                Affine placing = item.placing;
                placing.origin =
                    placing(Point{} - found->second.base) + column * item.column_step + row * item.row_step;
                require_room(++placed_, most_entities, "entities");
                place(found->second.items, map.after(placing), layer, depth + 1);
            }
        }
    }

    // What a block has on layer 0 takes the layer of its insertion. So does all of it if that layer is frozen.
    void place(const std::vector<Item> &items, const Affine &map, const std::string &host_layer, int depth) {
        const bool is_frozen = depth > 0 && frozen_.contains(lowercase(host_layer));
        for (const Item &item : items) {
            require_room(++placed_, most_entities, "entities");
            const std::string &layer = item.layer == "0" || is_frozen ? host_layer : item.layer;
            if (!item.kind.empty()) ++file_.skipped[item.kind];
            if (!item.fault.empty()) blame(layer, item.fault);
            if (item.is_insertion) insert(item, map, layer, depth);
            if (item.pieces.empty()) continue;
            require_room(pieces_placed_ += item.pieces.size(), most_pieces, "pieces of curve");
            DxfLayer &own = layer_named(layer);
            if (item.is_fitted) ++own.fitted_splines;
            for (const Piece &piece : item.pieces) own.pieces.push_back(piece.mapped(map));
        }
    }

    dxf::RecordReader records_;
    Record record_;
    DxfFile file_;
    std::string code_page_ = "CP1252";
    std::set<std::string> hidden_, frozen_;
    std::map<std::string, Block> blocks_;
    std::map<std::string, std::size_t> numbers_;
    std::vector<Item> model_;
    std::size_t entities_ = 0, placed_ = 0, pieces_read_ = 0, pieces_placed_ = 0;
};

}  // namespace

const DxfLayer *DxfFile::layer(std::string_view name) const {
    for (const DxfLayer &own : layers) {
        if (lowercase(own.name) == lowercase(name)) return &own;
    }
    return nullptr;
}

DxfFile parse_dxf(std::string_view bytes) { return Reader(bytes).take(); }

}  // namespace cli
