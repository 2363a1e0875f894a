// What each kind of segment is made from: enough to make the same one again.
#pragma once

#include <variant>

#include "geometry/series.hpp"
#include "geometry/spline/quintic.hpp"

namespace axibie {

struct LineRecord {
    Point from, to;
};

struct ArcRecord {
    Point centre, radii;
    double t0 = 0, t1 = 0;  // rising
};

struct SampledRecord {
    struct Stretch {
        double from = 0, to = 0;
        Point start;
        Series derivative;
    };
    std::vector<Stretch> stretches;
    Point end;
};

struct SplineRecord {
    std::vector<spline::Jet> jets;
    std::vector<double> knots;
};

struct ScaledRecord {
    SegmentPtr inner;
    double factor = 1;
};

struct FittedRecord {
    SegmentPtr inner;
    bool backwards = false;
    Point start, end;
};

struct SegmentRecord {
    std::variant<LineRecord, ArcRecord, SampledRecord, SplineRecord, ScaledRecord, FittedRecord> kind;
};

// The other kinds are made by the functions in segment.hpp.
SegmentPtr segment_from(const SampledRecord &record);
SegmentPtr segment_from(SplineRecord record);
SegmentPtr segment_from(FittedRecord record);

}  // namespace axibie
