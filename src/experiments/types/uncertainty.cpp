/// Any experiment, run again for each draw of its uncertain parameters.

#include <fmt/format.h>

#include <map>

#include "experiments/draws.hpp"
#include "experiments/types.hpp"
#include "support/sample.hpp"

namespace shoal {
namespace {

constexpr std::size_t draws_per_part = 8;

/// What named regulations are ranked on. A search has its own goals.
constexpr std::array ranked_figures{column::yield_kg, column::harvested, column::trophy_caught,
                                    column::yield_mean_kg, column::harvested_mean};

/// Rows that have the same text in these columns, in the order that they first appear.
std::vector<std::vector<std::size_t>> rows_alike(const Table& table,
                                                 std::initializer_list<std::string_view> columns) {
  std::map<std::string, std::size_t> places;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    std::string key;
    for (const std::string_view header : columns)
      key += fmt::format("{}\n{}\n", table.text(row, header), table.number(row, header));
    const auto [place, is_new] = places.try_emplace(key, groups.size());
    (is_new ? groups.emplace_back() : groups[place->second]).push_back(row);
  }
  return groups;
}

/// Those of the columns that the table has, from one of its rows.
Table& copy_cells(Table& to, const Table& from, std::size_t row,
                  std::initializer_list<std::string_view> columns) {
  for (const std::string_view header : columns) {
    if (!from.find(header)) continue;
    from.text(row, header).empty() ? to.set(header, from.number(row, header))
                                   : to.set(header, from.text(row, header));
  }
  return to;
}

void write_quantiles(const Recorder& out, std::string_view name, const Table& table,
                     std::initializer_list<std::string_view> labels,
                     const std::vector<std::string>& quantities) {
  for (const std::vector<std::size_t>& rows : rows_alike(table, labels)) {
    for (const std::string& quantity : quantities) {
      std::vector<double> values;
      values.reserve(rows.size());
      for (const std::size_t row : rows) values.push_back(table.number(row, quantity));
      const Sample sample(std::move(values));
      if (sample.size() == 0) continue;
      Table& written = copy_cells(out.row(name), table, rows.front(), labels)
                           .set(column::quantity, quantity)
                           .set(column::replicates, sample.size());
      for (const auto& [header, share] : reported_quantiles)
        written.set(header, sample.quantile(share));
    }
  }
}

/// Adds a row for each regulation that is best at the goal in one draw. Those that tie share it.
void note_winners(const Table& table, const std::vector<std::size_t>& rows, std::string_view goal,
                  std::string_view among, Table& wins) {
  const auto score = [&](std::size_t row) {
    return table.text(row, column::feasible) == "no"
               ? -infinity
               : std::fmax(table.number(row, goal), -infinity);
  };
  const double best = score(std::ranges::max(rows, {}, score));
  const auto is_best = [&](std::size_t row) {
    return best > -infinity && score(row) >= best - 1e-9 * std::abs(best);
  };
  const auto winners = static_cast<double>(std::ranges::count_if(rows, is_best));
  for (const std::size_t row : rows) {
    if (!is_best(row)) continue;
    wins.add_row()
        .set(column::among, among)
        .set(column::species, table.text(row, column::species))
        .set(column::goal, goal)
        .set(column::regulation, table.text(row, column::regulation))
        .set(column::share_best, 1 / winners);
  }
}

void note_winners(const Results& run, Table& wins) {
  const Table& summary = run.at("summary");
  for (const std::vector<std::size_t>& rows : rows_alike(summary, {column::species})) {
    for (const Column& figure : ranked_figures) {
      if (rows.size() > 1 && summary.find(figure))
        note_winners(summary, rows, figure, "regulations", wins);
    }
  }
  const Table& search = run.at("search");
  for (const std::vector<std::size_t>& rows : rows_alike(search, {})) {
    for (std::size_t goal = search.find(column::message).value_or(0) + 1; goal < search.width();
         ++goal)
      note_winners(search, rows, search.header(goal), "search", wins);
  }
}

class Uncertainty : public Experiment {
 public:
  Uncertainty(ExperimentPtr inner, Draws draws, Random random)
      : inner_(std::move(inner)), draws_(std::move(draws)), random_(random) {}

  void check(const Scenario& scenario) const override {
    inner_->check(scenario);
    draws_.check(scenario);
  }
  std::vector<Node::Entry> variants(const Scenario& scenario) const override {
    return inner_->variants(scenario);
  }
  std::vector<Warning> warnings(const Scenario& scenario) const override {
    return inner_->warnings(scenario);
  }

  /// The first part is the scenario as it is written.
  std::size_t parts() const override {
    return 1 + (draws_.count() + draws_per_part - 1) / draws_per_part;
  }

  Results run_part(const Case& whole, std::size_t part) const override {
    if (part == 0) return std::move(run_inner(*inner_, {whole.scenario.document}, whole).front());
    const std::size_t first = (part - 1) * draws_per_part;
    std::vector<std::vector<Label>> labels;
    std::vector<NodePtr> documents;
    for (std::size_t each = first; each < std::min(first + draws_per_part, draws_.count());
         ++each) {
      labels.push_back({{column::replicate, static_cast<double>(each + 1)}});
      documents.push_back(draws_.document(whole.scenario, each, random_[each], labels.back()));
    }
    const Wanted wanted{"summary", "curve", "f_crash", "f_max", "f_01", "f_spr"};
    const std::vector<Results> runs = run_inner(*inner_, documents, wanted);
    Results kept;
    for (std::size_t each = 0; each < runs.size(); ++each) {
      const Table& summary = runs[each].at("summary");
      for (std::size_t row = 0; row < summary.rows(); ++row)
        Recorder(kept, labels[each]).row("replicates").copy(summary, row);
      kept["outcomes"].add_row().set(column::message, failure_in(runs[each]));
      const Table& curve = runs[each].at("curve");
      for (std::size_t row = 0; row < curve.rows(); ++row)
        copy_cells(kept["curve"].add_row(), curve, row,
                   {column::regulation, column::species, column::catch_rate, column::yield_kg,
                    column::spawning_biomass_kg});
      if (failure_in(runs[each]).empty()) note_winners(runs[each], kept["wins"]);
    }
    return kept;
  }

  void combine(const Case& whole, const Parts& parts) const override {
    Results written = parts(0);
    Results drawn;
    for (std::size_t part = 1; part < this->parts(); ++part) drawn.append(parts(part));
    const std::vector<std::string> quantities = written.at("summary").headers();
    for (Table& table : written.tables) whole.out.append(std::move(table));
    write_quantiles(whole.out, "intervals", drawn.at("replicates"),
                    {column::regulation, column::species}, quantities);
    write_quantiles(whole.out, "curve_bands", drawn.at("curve"),
                    {column::regulation, column::species, column::catch_rate},
                    {"yield_kg", "spawning_biomass_kg"});
    write_best(whole.out, drawn.at("wins"), warn_of_failures(whole, drawn.at("outcomes")));
    const Table& each = drawn.at("replicates");
    for (std::size_t row = 0; row < each.rows() && whole.wants("draws"); ++row)
      whole.out.row("draws").copy(each, row);
  }

 private:
  /// Returns how many draws ran to their end.
  static double warn_of_failures(const Case& whole, const Table& outcomes) {
    std::vector<std::string_view> failures;
    for (std::size_t row = 0; row < outcomes.rows(); ++row) {
      if (!outcomes.text(row, column::message).empty())
        failures.push_back(outcomes.text(row, column::message));
    }
    if (!failures.empty())
      whole.warn(
          {}, fmt::format("{} of {} draws failed and are left out of the intervals; the first: {}",
                          failures.size(), outcomes.rows(), failures.front()));
    return static_cast<double>(outcomes.rows() - failures.size());
  }

  static void write_best(const Recorder& out, const Table& wins, double finished) {
    const std::initializer_list<std::string_view> labels{column::among, column::species,
                                                         column::goal, column::regulation};
    for (const std::vector<std::size_t>& rows : rows_alike(wins, labels)) {
      double won = 0;
      for (const std::size_t row : rows) won += wins.number(row, column::share_best);
      copy_cells(out.row("best"), wins, rows.front(), labels)
          .set(column::share_best, won / finished);
    }
  }

  ExperimentPtr inner_;
  Draws draws_;
  Random random_;
};

}  // namespace

ExperimentPtr declare_uncertainty(Keys& keys, ExperimentPtr inner) {
  Draws draws(keys, "Run again for this many draws, and give the quantiles of each figure.");
  if (keys.reading() && draws.empty()) {
    if (keys.has("replicates") || keys.has("seed") || keys.has("draw"))
      keys.refuse(
          keys.has("seed") ? "seed" : "replicates", "there is nothing to draw",
          "name the uncertain paths under `draw`; good and bad years belong to type simulate");
    return inner;
  }
  return std::make_shared<Uncertainty>(std::move(inner), std::move(draws), declare_seed(keys));
}

}  // namespace shoal
