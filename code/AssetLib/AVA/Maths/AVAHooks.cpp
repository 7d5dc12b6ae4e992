// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAHooks.h"

#include <optional>
#include <utility>

namespace Assimp::Legacy::AVA {

namespace {

/** As shares of a part's length. Its middle may stray further, since a writer may give it tangents of its own. */
constexpr double kEndMargin = 0.002;
constexpr double kMiddleMargin = 0.1;
/** In the parameter of the whole curve. */
constexpr double kShortestSpan = 1e-4;

/** The parameter at which @p point lies on @p curve, if it does, and not at an end. */
std::optional<double> placeOn(const Cubic &curve, const Point &point, double margin) {
    margin += 2 * roundingAt(point);
    const auto distanceTo = [&](const Point &other) { return (other - point).Length(); };
    // No point of a curve is further from its two ends together than the curve is long.
    if (distanceTo(curve[0]) + distanceTo(curve[3]) > polygonLength(curve) + 2 * margin) {
        return std::nullopt;
    }
    const double place = nearestPlace(curve, point);
    const bool isInside = place > kShortestSpan / 2 && place < 1 - kShortestSpan / 2;
    return isInside && distanceTo(Basis(place).pointOn(curve)) <= margin ? std::optional(place) : std::nullopt;
}

/** A curve on which only one side lies, as seen from one of its ends. */
struct OpenCurve {
    bool operator<(const OpenCurve &other) const { return start < other.start; }

    uint32_t start;
    uint32_t end = 0;
    uint32_t curve = 0;
    uint32_t patch = 0;
    uint32_t side = 0;
};

/** Each from both ends, in order of their starts. */
std::vector<OpenCurve> openCurvesOf(const CurveNet &net) {
    std::vector<uint32_t> sideCounts(net.curves.size());
    for (const auto &uses : net.uses) {
        for (const CurveUse &use : uses) {
            if (use.curve != kNone) {
                ++sideCounts[use.curve];
            }
        }
    }
    std::vector<OpenCurve> open;
    for (uint32_t patch = 0; patch < net.uses.size(); ++patch) {
        for (uint32_t side = 0; side < kSides; ++side) {
            if (const uint32_t curve = net.uses[patch][side].curve; curve != kNone && sideCounts[curve] == 1) {
                const auto [first, second] = net.curves[curve].ends;
                open.push_back({ first, second, curve, patch, side });
                open.push_back({ second, first, curve, patch, side });
            }
        }
    }
    std::stable_sort(open.begin(), open.end());
    return open;
}

/** A curve that others may be part of, with the hooks found on it so far. */
class Host {
public:
    explicit Host(const Cubic &points) : mPoints(points) {}

    /** If @p part runs along this curve from @p start, records its vertex @p hook and returns the place of that. */
    std::optional<double> follow(const Cubic &part, uint32_t hook, double start) {
        const double length = polygonLength(part);
        const auto known = mPlaces.find(hook);
        const bool isNew = known == mPlaces.end();
        const std::optional<double> end = isNew ? placeOn(mPoints, part[3], kEndMargin * length) : known->second;
        if (!end || (isNew && !hasRoomAt(*end))) {
            return std::nullopt;
        }
        const std::optional<double> middle = placeOn(mPoints, Basis(0.5).pointOn(part), kMiddleMargin * length);
        if (!middle || (*middle - start) * (*end - *middle) <= 0) {
            return std::nullopt;
        }
        mPlaces.emplace(hook, *end);
        mHooks.emplace(*end, hook);
        return end;
    }

    const std::map<double, uint32_t> &hooksByPlace() const { return mHooks; }

private:
    bool hasRoomAt(double place) const {
        const auto next = mHooks.lower_bound(place - kShortestSpan);
        return place > kShortestSpan && place + kShortestSpan < (next != mHooks.end() ? next->first : 1);
    }

    Cubic mPoints;
    std::map<double, uint32_t> mHooks;
    std::map<uint32_t, double> mPlaces;
};

class HookJoiner {
public:
    HookJoiner(const Document &document, CurveNet &net, Budget &budget) :
            mDocument(document), mNet(net), mBudget(budget), mOpen(openCurvesOf(net)) {}

    Hooks joinAll() {
        for (const OpenCurve &open : mOpen) {
            restoreWholeCurve(open);
        }
        // The longest first, so that a part of a part goes to the whole.
        const auto isOpenAt = [&](uint32_t vertex) {
            return std::binary_search(mOpen.begin(), mOpen.end(), OpenCurve{ vertex });
        };
        std::vector<std::pair<double, uint32_t>> hosts;
        for (uint32_t index = 0; index < mNet.curves.size(); ++index) {
            if (const Curve &curve = mNet.curves[index]; isOpenAt(curve.ends[0]) || isOpenAt(curve.ends[1])) {
                hosts.emplace_back(-polygonLength(curve.points(mDocument)), index);
            }
        }
        std::sort(hosts.begin(), hosts.end());
        mIsJoined.resize(mNet.curves.size());
        for (const auto &host : hosts) {
            if (!mIsJoined[host.second]) {
                joinPartsOf(host.second);
            }
        }
        return std::move(mHooks);
    }

private:
    /** With the places of its start and end on the whole curve. */
    struct Part {
        const OpenCurve *open;
        double start;
        double end;
    };

    Cubic pointsOf(const OpenCurve &open) const {
        Cubic points = mNet.curves[open.curve].points(mDocument);
        if (open.start != mNet.curves[open.curve].ends[0]) {
            std::reverse(points.begin(), points.end());
        }
        return points;
    }

    /** Calls @p visit with the open curves from @p vertex that could run along @p curve, until it returns true. */
    template <typename Visit>
    bool anyCandidate(uint32_t vertex, uint32_t curve, const Visit &visit) const {
        // Keeps the work in step with the model, however many curves meet at a vertex.
        constexpr std::ptrdiff_t kMaxCandidates = 32;
        const auto [first, last] = std::equal_range(mOpen.begin(), mOpen.end(), OpenCurve{ vertex });
        return std::any_of(first, first + std::min(last - first, kMaxCandidates), [&](const OpenCurve &open) {
            // The sides of a thin patch run along each other, but must stay apart.
            const auto &uses = mNet.uses[open.patch];
            return std::none_of(uses.begin(), uses.end(), [&](const CurveUse &use) { return use.curve == curve; }) &&
                    visit(open);
        });
    }

    // With hooks on both its sides, a curve is no patch's side: its parts overlap like bricks. This walks along both
    // rows from the start of the first part, always stepping on in the row that is behind, until they end together.
    void restoreWholeCurve(const OpenCurve &first) {
        constexpr int kMaxSteps = 16;
        Part ahead = { &first, 0, 1 };
        uint32_t behind = first.start;
        double placeBehind = 0;
        bool hasMet = false;
        const auto step = [&](const OpenCurve &next) {
            if (next.end == ahead.open->end) {
                return hasMet = true;
            }
            const Cubic leading = pointsOf(*ahead.open);
            const Cubic trailing = pointsOf(next);
            const double margin = kEndMargin * std::min(polygonLength(leading), polygonLength(trailing));
            if (const std::optional<double> share = placeOn(leading, trailing[3], margin)) {
                const double place = ahead.start + (ahead.end - ahead.start) * *share;
                if (place <= placeBehind) {
                    return false;
                }
                behind = next.end;
                placeBehind = place;
                return true;
            }
            const std::optional<double> share = placeBehind > 0 ? placeOn(trailing, leading[3], margin) : std::nullopt;
            if (share) {
                const Part overtaken =
                        std::exchange(ahead, { &next, placeBehind, placeBehind + (ahead.end - placeBehind) / *share });
                behind = overtaken.open->end;
                placeBehind = overtaken.end;
            }
            return share.has_value();
        };
        for (int steps = 0; !hasMet; ++steps) {
            if (steps == kMaxSteps || !anyCandidate(behind, ahead.open->curve, step)) {
                return;
            }
        }
        if (ahead.open != &first) {
            // A part's handles are the whole curve's, times its share of the parameter.
            const Cubic head = pointsOf(first);
            const Cubic tail = pointsOf(*ahead.open);
            mBudget.charge(2, sizeof(Curve), "the hooks");
            mNet.curves.push_back({ { first.start, ahead.open->end },
                    { narrowed(head[0] + (head[1] - head[0]) * ahead.end),
                            narrowed(tail[3] + (tail[2] - tail[3]) * (ahead.end / (ahead.end - ahead.start))) },
                    static_cast<uint32_t>(mNet.curves.size()) });
        }
    }

    void joinPartsOf(uint32_t index) {
        const Curve whole = mNet.curves[index];
        Host host(whole.points(mDocument));
        std::vector<Part> parts;
        std::vector<std::pair<uint32_t, double>> reached = { { whole.ends[0], 0 }, { whole.ends[1], 1 } };
        while (!reached.empty()) {
            const uint32_t vertex = reached.back().first;
            const double start = reached.back().second;
            reached.pop_back();
            anyCandidate(vertex, index, [&](const OpenCurve &open) {
                // A part that leads to an end is found from there.
                if (mIsJoined[open.curve] || open.end == whole.ends[0] || open.end == whole.ends[1]) {
                    return false;
                }
                if (const std::optional<double> end = host.follow(pointsOf(open), open.end, start)) {
                    parts.push_back({ &open, start, *end });
                    mIsJoined[open.curve] = mIsJoined[index] = true;
                    reached.emplace_back(open.end, *end);
                }
                return false;
            });
        }
        if (!parts.empty()) {
            cut(index, host.hooksByPlace(), parts);
        }
    }

    void cut(uint32_t index, const std::map<double, uint32_t> &hooks, const std::vector<Part> &parts) {
        constexpr uint64_t kHookCost = 2 * sizeof(Curve) + 256;
        mBudget.charge(hooks.size() + 1, kHookCost, "the hooks");
        const Curve whole = mNet.curves[index];
        std::vector<double> places = { 0 };
        std::vector<uint32_t> vertices = { whole.ends[0] };
        for (const auto &[place, vertex] : hooks) {
            places.push_back(place);
            vertices.push_back(vertex);
            mHooks.try_emplace(vertex, Hook{ whole.ends, place });
        }
        places.push_back(1);
        vertices.push_back(whole.ends[1]);

        const auto firstSpan = static_cast<uint32_t>(mNet.curves.size());
        const auto between = [&](uint32_t low, uint32_t high) {
            const Cubic points = partOf(whole.points(mDocument), places[low], places[high]);
            return Curve{ { vertices[low], vertices[high] }, { narrowed(points[1]), narrowed(points[2]) },
                firstSpan + low, high - low, places[low], places[high] };
        };
        const auto numberOf = [&](double place) {
            return static_cast<uint32_t>(std::lower_bound(places.begin(), places.end(), place) - places.begin());
        };
        for (uint32_t span = 0; span + 1 < places.size(); ++span) {
            mNet.curves.push_back(between(span, span + 1));
        }
        mNet.curves[index].firstSpan = firstSpan;
        mNet.curves[index].spanCount = numberOf(1);
        for (const auto &[open, start, end] : parts) {
            Curve &curve = mNet.curves[open->curve];
            const uint32_t oldStart = curve.ends[0];
            curve = between(numberOf(std::min(start, end)), numberOf(std::max(start, end)));
            bool &reversed = mNet.uses[open->patch][open->side].reversed;
            reversed = reversed != (curve.ends[0] != oldStart);
        }
    }

    const Document &mDocument;
    CurveNet &mNet;
    Budget &mBudget;
    const std::vector<OpenCurve> mOpen;
    /** Whether a curve has been found to be a part, or to have some. */
    std::vector<bool> mIsJoined;
    Hooks mHooks;
};

} // namespace

Hooks joinHooks(const Document &document, CurveNet &net, Budget &budget) {
    return HookJoiner(document, net, budget).joinAll();
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
