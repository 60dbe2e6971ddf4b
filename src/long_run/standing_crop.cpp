#include "long_run/standing_crop.hpp"

#include <fmt/format.h>

#include "long_run/long_run.hpp"
#include "long_run/steepness.hpp"
#include "support/anderson.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr double crop_tolerance = 1e-7;
constexpr int most_crop_passes = 60;
/// In the logarithm of the recruits, once there is a crop to go by.
constexpr double longest_crop_step = 2;

struct Crop {
  std::size_t species = 0;
  double weight = 0;  ///< g
};

Lake with_recruits(Lake lake, std::span<const Crop> crops, const VectorXd& log_recruits) {
  for (std::size_t each = 0; each < crops.size(); ++each) {
    Recruitment& recruitment = lake.species[crops[each].species].recruitment;
    recruitment.number = std::exp(log_recruits[static_cast<Eigen::Index>(each)]);
    recruitment.standing_crop.reset();
  }
  if (lake.today)
    lake.today = std::make_shared<Lake>(with_recruits(*lake.today, crops, log_recruits));
  return lake;
}

}  // namespace

Lake with_crops_anchored(Lake lake) {
  std::vector<Crop> crops;
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    if (const auto crop = lake.species[index].recruitment.standing_crop)
      crops.push_back({index, *crop});
  }
  VectorXd log_recruits(crops.size());
  // Today's fixed curve gives a close guess, where there is one.
  const Lake& guess = lake.today ? *lake.today : lake;
  for (Eigen::Index each = 0; each < log_recruits.size(); ++each)
    log_recruits[each] =
        std::log(guess.species[crops[each].species].recruitment.number.value_or(1));

  Anderson search;
  for (int pass = 0; pass < most_crop_passes; ++pass) {
    Lake anchored = with_curves_anchored(with_recruits(lake, crops, log_recruits));
    Lake unfished = without_management(anchored);
    for (const Crop& crop : crops) unfished.species[crop.species].start = {};
    const LongRun run = long_run(make_stationary_anchored(unfished, Era::first));
    if (!run.is_settled()) break;
    VectorXd shortfall(crops.size());
    for (Eigen::Index each = 0; each < shortfall.size(); ++each) {
      const double weight =
          run.mean(crops[each].species, [](const Ledger& ledger) { return ledger.census.weight; });
      shortfall[each] = std::log(crops[each].weight / weight);
    }
    if (!shortfall.allFinite()) break;
    if (shortfall.cwiseAbs().maxCoeff() <
        (run.repeats || run.kind == LongRun::Kind::steady ? crop_tolerance : 0.01))
      return anchored;
    const VectorXd step = search.step(log_recruits, shortfall);
    log_recruits +=
        pass == 0 ? step : VectorXd(step.cwiseMin(longest_crop_step).cwiseMax(-longest_crop_step));
  }
  throw std::runtime_error(
      fmt::format("no number of recruits was found that gives the unfished {} a standing crop of "
                  "{} kg; give `number`",
                  lake.species[crops.front().species].name, readable(crops.front().weight / 1000)));
}

}  // namespace shoal
