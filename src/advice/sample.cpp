#include "advice/sample.hpp"

#include <fmt/format.h>

#include <numeric>

#include "support/text.hpp"

namespace shoal {
namespace {

constexpr double fewest_fish = 30;
constexpr double groups_up_to_longest = 40;
/// The groups run this far past the longest fish, since the lack of longer ones is evidence too.
constexpr double room_above = 1.25;
constexpr double oldest_read = 60;

/// The finest step in which the lengths were written down, such as whole inches.
double resolution_of(const std::vector<Observation>& fish) {
  std::set<double> lengths;
  for (const Observation& each : fish) lengths.insert(each.y);
  double step = *lengths.rbegin();
  for (auto next = std::next(lengths.begin()); next != lengths.end(); ++next)
    step = std::min(step, *next - *std::prev(next));
  return step;
}

/// Each group holds a whole number of the steps in which fish were measured.
void lay_out_groups(SurveySample& sample, const std::vector<Observation>& fish) {
  const auto [shortest, longest] = std::ranges::minmax(fish, {}, &Observation::y);
  const double step = resolution_of(fish);
  sample.width = step * std::max(1.0, std::round(longest.y / groups_up_to_longest / step));
  sample.shortest = std::fmod(shortest.y - step / 2, sample.width);
  sample.measured.resize(static_cast<std::size_t>(room_above * longest.y / sample.width) + 2);
}

/// Each has its length in mm as y, and its age as x; that is negative if it was not aged.
std::vector<Observation> read_fish(Survey& survey) {
  const Survey::Column length = survey.length();
  const std::optional<Survey::Column> age =
      survey.has_ages() ? std::optional(survey.age()) : std::nullopt;
  const RowMeaning& rows =
      age ? survey.read_rows(*age, length) : survey.read_rows(length, std::nullopt);
  if (rows.kind == RowMeaning::Kind::mean || rows.kind == RowMeaning::Kind::reading ||
      !rows.counts_are_fish)
    throw InputError(
        "advice needs a row for each fish, or the number of fish at each length and age. Means, "
        "catch rates and back-calculated lengths do not say how many fish there were of each size");
  std::vector<Observation> fish = survey.measured_fish(length, age);
  survey.skip(fish, "with a length of 0", [](const Observation& each) { return each.y == 0; });
  for (Observation& each : fish) each.y *= length.factor;
  return fish;
}

/// A few slips of the pen would otherwise stretch the groups.
void drop_absurd_fish(Survey& survey, std::vector<Observation>& fish) {
  std::vector<Observation> by_length = fish;
  std::ranges::sort(by_length, {}, &Observation::y);
  const double large = by_length[by_length.size() * 49 / 50].y;
  const std::size_t before = fish.size();
  survey.skip(fish, "of over three times the length of the other large fish",
              [&](const Observation& each) { return each.y > 3 * large; });
  survey.skip(fish, fmt::format("with an age over {}", oldest_read),
              [](const Observation& each) { return each.x > oldest_read; });
  if (fish.size() < before)
    survey.warn(
        fmt::format("{} of the rows had a length or an age that no such fish could have, "
                    "and were left out",
                    before - fish.size()));
}

}  // namespace

double SurveySample::fish() const { return std::reduce(measured.begin(), measured.end()); }

double SurveySample::aged_fish() const {
  double total = 0;
  for (const std::vector<double>& group : aged) total += std::reduce(group.begin(), group.end());
  return total;
}

double SurveySample::quantile(double share) const {
  double left = share * fish();
  std::size_t group = 0;
  while (group + 1 < groups() && (left -= measured[group]) > 0) ++group;
  return middle(group);
}

SurveySample read_sample(const FitData& data, const SurveyColumns& named, bool needs_date) {
  Survey survey(data, named);
  SurveySample sample;
  try {
    sample.day_of_year = survey.day_of_year();
  } catch (const InputError& error) {
    if (needs_date)
      throw InputError(fmt::format("{}\nOr give the survey's day with --date", error.what()));
  }
  std::vector<Observation> fish = read_fish(survey);
  if (!fish.empty()) drop_absurd_fish(survey, fish);
  double count = 0;
  for (const Observation& each : fish) count += each.count;
  if (count < fewest_fish)
    throw InputError(fmt::format("{}: advice needs at least {} measured fish, and there are {}",
                                 data.file_name(), fewest_fish, count));
  if (const auto [least, most] = std::ranges::minmax(fish, {}, &Observation::y);
      most.y - least.y < 3 * resolution_of(fish))
    throw InputError(data.file_name() + ": the fish are of too few different lengths");

  lay_out_groups(sample, fish);
  const double oldest = std::floor(std::ranges::max(fish, {}, &Observation::x).x);
  sample.aged.assign(sample.groups(), std::vector<double>(static_cast<std::size_t>(oldest + 1)));
  for (const Observation& each : fish) {
    const auto group = static_cast<std::size_t>((each.y - sample.shortest) / sample.width);
    sample.measured[group] += each.count;
    if (each.x >= 0) sample.aged[group][static_cast<std::size_t>(each.x)] += each.count;
  }
  if (const std::optional<double> plus = survey.plus_age())
    sample.plus_age = static_cast<std::size_t>(*plus);
  sample.account = survey.conclude("The survey", {});
  // Advice on a mix of species or of lakes would be of no stock at all.
  for (const std::string& warning : sample.account.warnings) {
    if (warning.find(TableAccount::pooling_words) != std::string::npos)
      throw InputError(data.file_name() + ": " +
                       replace_all(warning, TableAccount::pooling_words, "are in the survey"));
  }
  return sample;
}

}  // namespace shoal
