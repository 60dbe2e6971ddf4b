#include "advice/survey_model.hpp"

#include <numeric>

namespace shoal {
namespace {

/// Standard deviations. Fish further than this from their age's mean length are left to chance.
constexpr double widest_spread = 4.5;
/// The share of lengths, and of ages, that may be anything at all. One slip then moves no estimate.
constexpr double stray_lengths = 1e-3;
constexpr double stray_ages = 2e-3;
/// A curve of vulnerability is taken as this many steps.
constexpr int steps_of_curve = 12;

/// Ages past those that were read are left out, once one adds less than this share of the catch.
constexpr double negligible_age = 3e-5;

/// The normal distribution, to within 2e-6, by straight lines through a table. A fit needs it some
/// ten million times.
double share_below(double score) {
  constexpr double per_sd = 128;
  static const std::vector<double> table = [] {
    std::vector<double> shares;
    for (int step = 0; step <= 2 * widest_spread * per_sd + 1; ++step)
      shares.push_back(normal_cdf(step / per_sd - widest_spread));
    return shares;
  }();
  const double place = (std::clamp(score, -widest_spread, widest_spread) + widest_spread) * per_sd;
  const auto step = static_cast<std::size_t>(place);
  return table[step] + (place - static_cast<double>(step)) * (table[step + 1] - table[step]);
}

/// The lengths at which a fish's chance of being killed changes, from 0 up.
std::vector<double> band_edges(const Fishery& fishery) {
  std::vector<double> edges = fishery.limits();
  edges.push_back(0);
  const auto add_steps = [&](double from, double to) {
    for (int step = 0; step <= steps_of_curve; ++step)
      edges.push_back(std::max(0.0, std::lerp(from, to, 1.0 * step / steps_of_curve)));
  };
  if (const auto& curve = fishery.vulnerable.logistic) {
    const double reach = 1.5 * (curve->length_95 - curve->length_50);
    add_steps(curve->length_50 - reach, curve->length_50 + reach);
  }
  if (const auto& dome = fishery.vulnerable.dome)
    add_steps(dome->peak - 3 * dome->sd_below, dome->peak + 3 * dome->sd_above);
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

double curve_at(const Vulnerability& vulnerable, double length) {
  return (vulnerable.logistic ? vulnerable.logistic->share(length) : 1) *
         (vulnerable.dome ? vulnerable.dome->share(length) : 1);
}

}  // namespace

FishingCalendar::FishingCalendar(const Species& species, double bag_share)
    : growth_seasons_(species.growth_seasons),
      adult_class_(species.listed_classes() - 1),
      first_age_(species.first_age),
      is_even_(species.fishing_seasons.even() && species.fishery.rules.closed.empty()) {
  Fishery fishery = species.fishery;
  fishery.catch_rate = 1;
  fishery.vulnerable.from_length = 0;
  fishery.trophy_length = fishery.rules.bag.large_from = infinity;
  const std::vector<double> edges = band_edges(fishery);
  for (std::size_t each = 0; each < edges.size(); ++each) {
    const double curve =
        curve_at(fishery.vulnerable, (edges[each] + by_class(edges, each + 1)) / 2);
    Band& band = bands_.emplace_back(Band{edges[each], {0}});
    double harvest = 0;
    for (int day = 0; day < days_per_year; ++day) {
      Fate fate = fishery.fate(edges[each], day + 0.5);
      if (fate.legal) fate.released = 1 - bag_share * fate.kept();
      const double caught = curve * fate.catch_rate *
                            species.fishing_seasons.intensity(adult_class_, day + 0.5) /
                            days_per_year;
      band.deaths.push_back(band.deaths.back() + caught * fate.killed());
      harvest += fate.legal ? caught * fate.kept() : 0;
    }
    if (harvest > harvest_) std::tie(harvest_, killing_) = std::pair(harvest, band.deaths.back());
  }
}

double FishingCalendar::deaths_until(const Band& band, double age) const {
  if (is_even_) return age * band.deaths.back();
  const double years = std::floor(age);
  const double days = std::min((age - years) * days_per_year, days_per_year - 1e-9);
  const auto day = static_cast<std::size_t>(days);
  const double within = days - static_cast<double>(day);
  return years * band.deaths.back() + band.deaths[day] +
         within * (band.deaths[day + 1] - band.deaths[day]);
}

double FishingCalendar::age_at(double length, double linf, const StockValues& values) const {
  const double growing = values.t0 - std::log(1 - length / linf) / values.k;
  if (growing <= first_age_) return first_age_;
  if (growth_seasons_.even()) return growing;
  const double years = std::floor(growing);
  return years + growth_seasons_.day_at(adult_class_, growing - years + tiny) / days_per_year;
}

double FishingCalendar::deaths_by(double age, double length, double linf,
                                  const StockValues& values) const {
  double deaths = 0;
  double left = age;  // when it left the band in hand, counting down from its present one
  for (auto band = bands_.rbegin(); band != bands_.rend() && left > first_age_; ++band) {
    const double from = std::max(band->from, values.caught_from);
    if (from < length) {
      const double entered = std::min(left, age_at(from, linf, values));
      deaths += deaths_until(*band, left) - deaths_until(*band, entered);
      left = entered;
    }
    if (band->from <= values.caught_from) break;
  }
  return deaths;
}

double FishingCalendar::exploitation(const StockValues& values) const {
  const double total = values.mortality + values.catch_rate * killing_;
  return values.catch_rate * harvest_ / total * conditional(total);
}

SurveyModel::SurveyModel(const SurveySample& sample, const Species& species, double day,
                         double bag_share, std::size_t youngest, std::size_t oldest)
    : sample_(sample),
      fishing_(species, bag_share),
      year_done_(day / days_per_year),
      growth_done_(species.growth_seasons.elapsed(species.listed_classes() - 1, day)),
      deaths_done_(species.mortality_seasons.elapsed(species.listed_classes() - 1, day)),
      youngest_(youngest),
      oldest_(oldest),
      observed_(sample.measured) {
  for (std::size_t group = 0; group < sample.groups(); ++group) {
    const std::vector<double>& read = sample.aged[group];
    const double count = std::reduce(read.begin(), read.end());
    if (count == 0) continue;
    aged_groups_.emplace_back(group, count);
    observed_.insert(observed_.end(), read.begin(), read.end());
  }
}

double SurveyModel::mean_length(std::size_t age, const StockValues& values) const {
  return values.linf *
         conditional(values.k * (static_cast<double>(age) + growth_done_ - values.t0));
}

MatrixXd SurveyModel::catch_shares(const StockValues& values) const {
  const auto groups = static_cast<Index>(sample_.groups());
  MatrixXd shares = MatrixXd::Zero(groups, static_cast<Index>(oldest_) + 1);
  const VectorXd selected = gear_shares(values);
  double total = 0;
  for (std::size_t age = youngest_; age <= oldest_; ++age) {
    const double mean = mean_length(age, values);
    if (mean <= 0) continue;
    const double sd = values.cv * mean;
    const auto group_at = [&](double length) {
      return static_cast<Index>(std::clamp((length - sample_.shortest) / sample_.width, 0.0,
                                           static_cast<double>(groups - 1)));
    };
    const auto years = static_cast<double>(age);
    const double unfished = (age < values.year_classes.size() ? values.year_classes[age] : 1) *
                            std::exp(-values.mortality * (years + deaths_done_));
    double below = 0;
    for (Index group = group_at(mean - widest_spread * sd),
               last = group_at(mean + widest_spread * sd);
         group <= last; ++group) {
      const double up_to = group == last ? 1 : share_below((sample_.edge(group + 1) - mean) / sd);
      const double length = std::max(sample_.middle(group), mean / 100);
      const double deaths =
          fishing_.deaths_by(years + year_done_, length, values.linf * length / mean, values);
      shares(group, static_cast<Index>(age)) =
          unfished * selected[group] * (up_to - std::exchange(below, up_to)) *
          (deaths > 0 ? std::exp(-values.catch_rate * deaths) : 1);
    }
    const double own = shares.col(static_cast<Index>(age)).sum();
    total += own;
    if (age > std::max(sample_.ages() + 2, values.year_classes.size()) &&
        own < negligible_age * total)
      break;
  }
  return shares / (total + tiny);
}

VectorXd SurveyModel::gear_shares(const StockValues& values) const {
  const LogisticVulnerability<> gear{values.gear_half, values.gear_half + values.gear_rise};
  VectorXd shares(sample_.groups());
  for (Index group = 0; group < shares.size(); ++group) {
    const double length = sample_.middle(group);
    const double past_peak = std::max(0.0, length - gear.length_95) /
                             std::max(values.linf - gear.length_95, values.linf / 4);
    shares[group] = gear.share(length) * std::exp(-values.gear_fall * past_peak * past_peak);
  }
  return shares;
}

/// Older fish are harder to read, and an error of two years is as much rarer than one of one year
/// as that is than none.
MatrixXd SurveyModel::readings(const StockValues& values) const {
  const auto ages = static_cast<Index>(sample_.ages());
  MatrixXd chances = MatrixXd::Zero(static_cast<Index>(oldest_) + 1, ages);
  for (Index age = 0; age < chances.rows(); ++age) {
    const double wrong = std::min(0.6, values.misreading * std::sqrt(static_cast<double>(age) / 4));
    const double further = wrong / 2;
    for (const Index error : {-2, -1, 0, 1, 2}) {
      Index read = std::max<Index>(0, age + error);
      if (sample_.plus_age) read = std::min<Index>(read, ages - 1);
      if (read >= ages) continue;
      chances(age, read) +=
          error == 0 ? 1 - wrong : wrong / 2 * (std::abs(error) == 1 ? 1 - further : further);
    }
  }
  return chances;
}

std::vector<double> SurveyModel::expected(const StockValues& values) const {
  const MatrixXd shares = catch_shares(values);
  const VectorXd by_length = shares.rowwise().sum();
  const double fish = sample_.fish();
  const double stray = stray_lengths / static_cast<double>(by_length.size());
  std::vector<double> counts;
  counts.reserve(observed_.size());
  for (const double share : by_length)
    counts.push_back(fish * ((1 - stray_lengths) * share + stray));
  if (aged_groups_.empty()) return counts;
  const MatrixXd read = shares * readings(values);
  const double any_age = 1 / static_cast<double>(read.cols());
  for (const auto& [group, aged] : aged_groups_) {
    const double all = by_length[group] + stray;
    for (Index age = 0; age < read.cols(); ++age)
      counts.push_back(aged * ((1 - stray_ages) * (read(group, age) + stray * any_age) / all +
                               stray_ages * any_age));
  }
  return counts;
}

}  // namespace shoal
