#include "systems/direct/box_matrices.hpp"

#include <map>

namespace axibie {

// Some columns of a box that have one origin.
struct BoxMatrices::Task {
    Index box, origin;
    std::vector<Slot> columns;
};

namespace {

std::vector<Slot> sorted_slots(const SkeletonBox &box) {
    std::vector<Slot> slots;
    slots.reserve(box.size());
    for (Index place = 0; place < box.size(); ++place) slots.push_back({box.nodes[place], place});
    std::sort(slots.begin(), slots.end());
    return slots;
}

}  // namespace

double BoxMatrices::bytes(const Equation &equation, const Skeletons &skeletons) {
    double entries = 0;
    for (const SkeletonBox &box : skeletons) entries += square(real(box.size()));
    return entries * real(equation.traits().planes() * count_of(equation.modes)) * sizeof(double);
}

BoxMatrices::BoxMatrices(Entries &entries, const Skeletons &skeletons) {
    const Equation &equation = entries.equation();
    const Index order = equation.grid->order();
    std::vector<Task> tasks;
    for (Index index = 0; index < count_of(skeletons); ++index) {
        const SkeletonBox &box = skeletons[index];
        offsets_.push_back(mode_stride_);
        sizes_.push_back(box.size() * equation.components());
        mode_stride_ += chunks(box.size() * box.size() * equation.traits().planes(), 8) * 8;
        if (box.earlier >= 0) continue;
        // A task has a child's columns, or those of one fresh panel.
        std::map<std::pair<Index, Index>, std::vector<Slot>> groups;
        for (const Slot &slot : sorted_slots(box)) {
            const Index origin = box.origins[slot.place].box;
            groups[{origin, origin == SkeletonBox::fresh && skeletons.size() == 1 ? slot.node / order : 0}].push_back(
                slot);
        }
        for (auto &[key, columns] : groups) tasks.push_back({index, key.first, std::move(columns)});
    }
    // An odd number of cache lines, so that the same entry of different modes does not fall in the same set.
    mode_stride_ = (mode_stride_ / 8 | 1) * 8;
    values_ = Buffer<double>(mode_stride_ * count_of(equation.modes));

    const double work = real(values_.size()) + 3e3 * real(equation.grid->size());
    entries.workers().for_work(work).for_each(count_of(tasks), {"assemble"}, [&](Index task, Index worker) {
        fill(entries, skeletons[tasks[task].box], tasks[task], worker);
    });
}

void BoxMatrices::fill(Entries &entries, const SkeletonBox &box, const Task &task, Index worker) {
    const Equation &equation = entries.equation();
    const Index components = equation.components(), parts = equation.traits().parts, size = sizes_[task.box];
    const auto offset = [&](Index row, Index column, Index plane) {
        const Index pair = plane / parts;
        return offsets_[task.box] + plane % parts +
               parts * (unknown_of(box, components, row, pair / components) +
                        size * unknown_of(box, components, column, pair % components));
    };

    std::vector<Slot> rows = sorted_slots(box);
    if (task.origin != SkeletonBox::fresh)
        std::erase_if(rows, [&](const Slot &slot) { return box.origins[slot.place].box == task.origin; });
    entries.visit(worker, rows, task.columns, Sweep::rows, [&](const EntryBatch &batch) {
        std::array<Index, batch_size> offsets{};
        Lanes scales{};
        const Index count = batch.count;
        for (Index i = 0; i < count; ++i) scales[i] = box.scales[batch.rows[i]] * box.scales[batch.columns[i]];
        for (Index plane = 0; plane < equation.traits().planes(); ++plane) {
            for (Index i = 0; i < count; ++i) offsets[i] = offset(batch.rows[i], batch.columns[i], plane);
            for (Index n = 0; n < batch.kernel.live; ++n) {
                const double *from = batch.kernel.at(plane, n);
                double *to = values_.data() + n * mode_stride_;
                for (Index i = 0; i < count; ++i) to[offsets[i]] = scales[i] * from[i];
            }
        }
    });
    if (task.origin != SkeletonBox::fresh) return;

    for (const Slot &slot : task.columns) {
        for (Index plane = 0; plane < equation.traits().planes(); ++plane) {
            const Complex diagonal = equation.diagonal(slot.node, plane / parts);
            const double value = plane % parts == 0 ? diagonal.real() : diagonal.imag();
            double *to = values_.data() + offset(slot.place, slot.place, plane);
            for (Index n = 0; n < count_of(equation.modes); ++n) to[n * mode_stride_] += value;
        }
    }
}

}  // namespace axibie
