// Any bytes must give either a refusal in printable words, or chains of finite pieces that join.
#include <cstdint>
#include <stdexcept>

#include "drawing/drawing.hpp"
#include "require.hpp"

namespace {

using namespace cli;

void check_chain(const Chain &chain) {
    require(!chain.empty(), "a chain has a piece");
    Box box;
    for (const Piece &piece : chain) {
        for (const Point point : piece.polyline(4)) {
            require(std::isfinite(point.x) && std::isfinite(point.y), "positions are finite");
            box.add(point);
        }
    }
    const double reach = std::max(norm(box.low), norm(box.high));
    for (std::size_t i = 1; i < chain.size(); ++i)
        require(norm(chain[i].start() - chain[i - 1].end()) <= 1e-6 * reach, "pieces join");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
    try {
        const DxfFile file = parse_dxf({reinterpret_cast<const char *>(data), size});
        std::vector<LayerUse> uses;
        for (const DxfLayer &layer : file.layers) uses.push_back({&layer, uses.size() % 2 == 1});
        // The length picks the options, so that an input is a drawing as it stands.
        const Drawing drawing =
            prepare_drawing(file, uses, {size % 2 == 0 ? 'y' : 'x', {}, static_cast<int>(size % 3) - 1});
        for (const std::vector<Chain> &chains : drawing.chains) {
            for (const Chain &chain : chains) check_chain(chain);
        }
    } catch (const std::runtime_error &error) {
        require(printable(error.what()) == error.what(), "a message is printable");
    }
    return 0;
}
