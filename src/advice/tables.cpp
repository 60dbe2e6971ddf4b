#include "advice/tables.hpp"

#include <fmt/format.h>

#include <Eigen/QR>

#include "advice/notes.hpp"
#include "support/sample.hpp"

namespace shoal {
namespace {

/// A figure of the ledger that advice is given on.
struct Outcome {
  Column column;
  double (*of)(const Ledger&);
  bool needs_scale = true;  ///< or else only its change means anything
};

constexpr std::array<Outcome, 8> outcomes{
    {{column::yield_kg, [](const Ledger& year) { return year.creel.harvested.weight / 1000; }},
     {column::harvested, [](const Ledger& year) { return year.creel.harvested.number; }},
     {column::mean_weight_g,
      [](const Ledger& year) { return year.creel.harvested.weight / year.creel.harvested.number; },
      false},
     {column::caught,
      [](const Ledger& year) { return year.creel.harvested.number + year.creel.released.number; }},
     {column::trophy_caught,
      [](const Ledger& year) { return year.creel.trophy_harvested + year.creel.trophy_released; }},
     {column::biomass_kg, [](const Ledger& year) { return year.census.weight / 1000; }},
     {column::spr, [](const Ledger& year) { return year.spawning_potential; }, false},
     {column::cost_per_fish_kept,
      [](const Ledger& year) { return year.hatchery.cost_per_fish_kept(); }, false}}};

/// A figure under today's rule and under another, draw by draw.
class Pairs {
 public:
  /// With no year, in the long run.
  Pairs(const std::vector<Forecast>& forecasts, std::size_t rule, const Outcome& outcome,
        std::optional<std::size_t> year = {}) {
    const auto figure = [&](const Forecast& forecast, std::size_t place) {
      if (forecast.outlooks.empty()) return unknown;
      const Outlook& outlook = forecast.outlooks[place];
      if (year && outlook.years.empty()) return unknown;
      return outcome.of(year ? outlook.years[*year] : outlook.long_run);
    };
    for (const Forecast& forecast : forecasts) {
      const double before = today.emplace_back(figure(forecast, 0));
      const double after = then.emplace_back(figure(forecast, rule + 1));
      // Two long runs differ by this much through the errors of their steps and searches.
      const bool is_same = std::abs(after - before) <= 2e-4 * before;
      changes.push_back(is_same ? 0 : after / before - 1);
      gains.push_back(std::isnan(before + after) ? unknown
                                                 : static_cast<double>(!is_same && after > before));
    }
  }

  Table& write(Table& row) const {
    const Sample sample(changes);
    return row.set(column::change, sample.quantile(0.5))
        .set(column::change_low, sample.quantile(0.05))
        .set(column::change_high, sample.quantile(0.95))
        .set(column::chance_of_gain, Sample(gains).mean());
  }

  std::vector<double> today;
  std::vector<double> then;
  std::vector<double> changes;
  std::vector<double> gains;
};

void write_rule(const Recorder& out, const AdviceStudy& study, std::size_t rule) {
  const AdviceQuestion& question = study.question;
  for (const Outcome& outcome : outcomes) {
    const Pairs pairs(study.forecasts, rule, outcome);
    if (outcome.column.name == column::cost_per_fish_kept.name && Sample(pairs.then).size() == 0)
      continue;
    Table& row = pairs.write(out.row("advice").set(column::measure, outcome.column.name));
    const bool is_known = study.has_totals() || !outcome.needs_scale;
    row.set(column::today, is_known ? Sample(pairs.today).quantile(0.5) : unknown)
        .set(column::value, is_known ? Sample(pairs.then).quantile(0.5) : unknown);
    if (!study.fixed_forecasts.empty()) {
      const Pairs fixed(study.fixed_forecasts, rule, outcome);
      row.set(column::change_if_fixed, Sample(fixed.changes).quantile(0.5))
          .set(column::chance_if_fixed, Sample(fixed.gains).mean());
    }
    for (int year = 0; year < question.years; ++year)
      Pairs(study.forecasts, rule, outcome, year)
          .write(out.row("transition")
                     .set(column::measure, outcome.column.name)
                     .set(column::year, year + 1));
  }
}

/// The share of the variance of the changes that straight lines in these quantities explain, less
/// what they would by chance.
double share_explained(const std::vector<double>& changes,
                       const std::vector<std::vector<double>>& quantities) {
  std::vector<std::size_t> used;
  for (std::size_t each = 0; each < changes.size(); ++each) {
    if (std::isfinite(std::log1p(changes[each]))) used.push_back(each);
  }
  const Index rows = std::ssize(used);
  const Index terms = std::ssize(quantities) + 1;
  if (rows < 5 * terms) return 0;
  MatrixXd design = MatrixXd::Ones(rows, terms);
  VectorXd response(rows);
  for (Index row = 0; row < rows; ++row) {
    response[row] = std::log1p(changes[used[row]]);
    for (Index term = 1; term < terms; ++term) design(row, term) = quantities[term - 1][used[row]];
  }
  const double before =
      (response.array() - response.mean()).square().sum() / static_cast<double>(rows - 1);
  const double after =
      (response - design * design.colPivHouseholderQr().solve(response)).squaredNorm() /
      static_cast<double>(rows - terms);
  return before > 0 ? std::max(0.0, 1 - after / before) : 0;
}

/// For each measurement that could be made, how much of the doubt about the rule's yield it bears
/// on.
void write_doubts(const Recorder& out, const AdviceStudy& study, std::size_t rule) {
  const std::vector<double> changes = Pairs(study.forecasts, rule, outcomes.front()).changes;
  const auto over_draws = [&](Callback<double(const StockValues&)> quantity) {
    std::vector<double> values;
    for (const StockValues& draw : study.fit.draws) values.push_back(quantity(draw));
    return values;
  };
  const auto of = [&](double StockValues::*field) {
    return over_draws([&](const StockValues& draw) { return std::log(draw.*field + tiny); });
  };
  const auto add = [&](std::string_view measurement,
                       const std::vector<std::vector<double>>& quantities) {
    out.row("doubts")
        .set(column::measurement, measurement)
        .set(column::share, share_explained(changes, quantities));
  };
  // A survey shows all deaths together, so the share that are fishing's is what tags add to it.
  if (study.priors.find(&StockValues::catch_rate) != nullptr)
    add("exploitation", {over_draws([&](const StockValues& draw) {
          return study.model->fishing().exploitation(draw);
        })});
  if (study.priors.find(&StockValues::mortality) != nullptr)
    add("total mortality",
        {over_draws([](const StockValues& draw) { return draw.mortality + draw.catch_rate; })});
  if (study.priors.find(&StockValues::linf) != nullptr)
    add("growth", {of(&StockValues::linf), of(&StockValues::k), of(&StockValues::cv)});
  if (study.priors.find(&StockValues::caught_from) != nullptr)
    add("lengths caught", {of(&StockValues::caught_from)});
  if (!study.crowdings.empty()) add("crowding", {study.crowdings});
}

void write_estimates(const Recorder& out, const AdviceStudy& study) {
  const auto add = [&](std::string_view name, std::string_view unit,
                       Callback<double(const StockValues&)> quantity) {
    std::vector<double> values;
    for (const StockValues& draw : study.fit.draws) values.push_back(quantity(draw));
    const Sample sample(std::move(values));
    out.row("estimates")
        .set(column::parameter, name)
        .set(column::value, sample.quantile(0.5))
        .set(column::standard_error, sample.sd())
        .set(column::low, sample.quantile(0.025))
        .set(column::high, sample.quantile(0.975))
        .set(column::unit, unit)
        .set(column::basis, "fitted");
  };
  for (const Unknown& unknown : study.priors.unknowns)
    add(unknown.name, unit_of(unknown), [&](const StockValues& draw) { return unknown.of(draw); });
  add("exploitation", "",
      [&](const StockValues& draw) { return study.model->fishing().exploitation(draw); });
  if (std::ranges::none_of(study.priors.unknowns, &Unknown::is_of_scenario)) return;
  for (const DrawnStock& stock : study.stocks) {
    Table& row = out.row("posterior");
    for (const Unknown& unknown : study.priors.unknowns) {
      if (!unknown.is_of_scenario()) continue;
      const Path path = species_path(study.question.scenario, unknown.name);
      row.set(path.text(), path.number(stock.document));
    }
  }
}

/// The survey beside the best fit.
void write_fitted_survey(const Recorder& out, const AdviceStudy& study) {
  const SurveySample& sample = study.sample;
  const MatrixXd shares = study.model->catch_shares(study.fit.best);
  const MatrixXd read = shares * study.model->readings(study.fit.best);
  // By age: the fish and their summed lengths, observed and then fitted. Each aged fish stands for
  // its share of its length group.
  MatrixXd sums = MatrixXd::Zero(read.cols(), 4);
  for (std::size_t group = 0; group < sample.groups(); ++group) {
    const auto row = static_cast<Index>(group);
    const double expected = sample.fish() * shares.row(row).sum();
    if (sample.measured[group] > 0 || expected > 0.05) {
      for (const auto& [series, number] :
           {std::pair{"observed", sample.measured[group]}, {"fitted", expected}})
        out.row("survey_lengths")
            .set(column::series, series)
            .set(column::from_mm, sample.edge(group))
            .set(column::to_mm, sample.edge(group + 1))
            .set(column::number, number);
    }
    const VectorXd aged = as_vector(sample.aged[group]);
    if (aged.sum() == 0) continue;
    const VectorXd seen = sample.measured[group] / aged.sum() * aged;
    const VectorXd modelled = sample.fish() * read.row(row);
    sums += (MatrixXd(read.cols(), 4) << seen, sample.middle(group) * seen, modelled,
             sample.middle(group) * modelled)
                .finished();
  }
  for (Index age = 0; age < sums.rows(); ++age) {
    for (const Index fitted : {0, 2}) {
      if (sums(age, fitted) < 0.05) continue;
      out.row("survey_ages")
          .set(column::series, fitted > 0 ? "fitted" : "observed")
          .set(column::age, static_cast<double>(age))
          .set(column::number, sums(age, fitted))
          .set(column::length_mm, sums(age, fitted + 1) / sums(age, fitted));
    }
  }
  for (const Fit& law : study.side_fits) {
    for (const Table& table : law.tables.tables) {
      if (table.name() != "summary") out.append(table);
    }
  }
}

}  // namespace

void write_advice(const Recorder& out, const AdviceStudy& study, const std::string& prefix) {
  std::vector<std::string> warnings = warnings_of(study);
  const auto failure = [](const Forecast& forecast) { return !forecast.failure.empty(); };
  const auto failed = std::ranges::count_if(study.forecasts, failure);
  if (failed > 0) {
    const std::string words = fmt::format("{} of the {} draws could not be run. The first: {}",
                                          failed, study.forecasts.size(),
                                          std::ranges::find_if(study.forecasts, failure)->failure);
    // The draws that fail are the extreme ones, so the rest would understate the doubt.
    if (10 * failed > std::ssize(study.forecasts)) throw std::runtime_error(words);
    warnings.push_back(words);
  }
  out.row("summary")
      .set(column::species, study.question.scenario.lake.species.front().name)
      .set(column::status, "ok")
      .set(column::message, "")
      .set(column::fish_measured, study.sample.fish())
      .set(column::fish_aged, study.sample.aged_fish())
      .set(column::day, study.day)
      .set(column::trophy_length_mm,
           study.question.scenario.lake.species.front().fishery.trophy_length)
      .set(column::overdispersion, study.fit.overdispersion)
      .set(column::r_hat, study.fit.worst_r_hat)
      .set(column::replicates, static_cast<double>(std::ssize(study.forecasts) - failed));
  for (std::size_t rule = 0; rule < study.question.rules.size(); ++rule) {
    const Recorder own = out.with({column::regulation, study.question.rules[rule].name});
    write_rule(own, study, rule);
    write_doubts(own, study, rule);
  }
  write_estimates(out, study);
  write_fitted_survey(out, study);
  write_notes(out, study);
  for (const std::string& warning : warnings)
    out.row("warnings").set(column::warning, prefix + warning);
}

}  // namespace shoal
