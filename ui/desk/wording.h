#pragma once

#include "plan/appraisal.h"

#include <QString>

namespace physarum {

inline constexpr const char* grownName = "Grown network";
inline constexpr const char* notGrownYet = "no network has grown yet: press Solve or Make a Plan";

/// "2,700 km".
QString lengthText(const Scene& scene, double length);
/// A heading with the scene's unit, as in "Length (km)".
QString withUnit(const Scene& scene, const QString& title);
/// "18% shorter" for a ratio of 0.82, or empty for one too near to 1 to speak of.
QString changeText(double ratio, const char* less, const char* more);
/// Whether the ground or existing links make the cost other than the length.
bool costDiffers(double cost, double length);
double servedShare(const Appraisal& appraisal);

/// "2,700 km, 18% shorter than the grown network. Trips are 3% longer."
QString gainText(const Scene& scene, const Appraisal& plan, const Appraisal& start,
                 const QString& startName);
/// The part of that about the trips, after a space, or nothing.
QString tripsText(const Appraisal& plan, const Appraisal& start);
/// What the loss of some links does to the trips.
QString damageText(const Appraisal& before, const Appraisal& after);

} // namespace physarum
