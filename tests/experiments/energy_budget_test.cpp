#include "data/csv.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

/// It eats 0.1 p W^(2/3) g a day of prey as rich as itself, keeps 54% of that, and burns 0.005 W.
const std::string plain_fish = R"(
temperature: {mean: 10}
experiment:
  type: energy_budget
  physiology: {CEQ: 1, CA: 0.1, CB: -0.3333333333333333, CQ: 0, REQ: 1, RA: 0.002, RB: 0, RQ: 0, RTO: 0, oxycal: 10000,
               SDA: 0.3, EGEQ: 1, FA: 0.1, EXEQ: 1, UA: 0.1}
  energy_density: 4000
  prey_energy: 4000
  weight: 8
  p: 0.5
)";

/// Von Bertalanffy's curve, in the cube root of weight.
double plain_weight(double p, double days) {
  return std::pow(std::lerp(0.054 * p / 0.005, 2, std::exp(-0.005 * days / 3)), 3);
}

const std::string walleye_budget = in_source("config/walleye-energy.yaml");

/// One row of FB4's runs, as a scenario that names its files as they are.
std::string fb4_scenario(const std::string& folder, const Csv& cases, const Csv::Row& row) {
  const auto cell = [&](const char* header) { return row.cells[*cases.find(header)]; };
  const std::map<std::string, std::string> modes{{"p", "p"},
                                                 {"weight", "final_weight"},
                                                 {"consumption", "food_eaten"},
                                                 {"ration_pct", "ration"},
                                                 {"ration_g", "ration"}};
  std::string text = fmt::format(
      "temperature: {{daily: {{file: {0}/inputs/{1}}}}}\nsolver: {{method: euler}}\nexperiment:\n  "
      "type: energy_budget\n"
      "  physiology: {{table: {0}/{2}, species: \"{3}\", above_optimum: falls, negative_egestion: "
      "true, oxycal: {4}}}\n"
      "  weight: {5}\n  first_day: {6}\n  days: {7}\n  number: {8}\n  {9}: {10}{11}\n",
      folder, cell("temperature"),
      cell("model_row") == "106" ? "made_up_model.csv" : "Parameters_official.csv", cell("species"),
      cell("oxycal"), cell("initial_weight_g"), cell("first_day"),
      std::stoi(cell("last_day")) - std::stoi(cell("first_day")) + 1, cell("initial_number"),
      modes.at(cell("mode")), cell("value"), cell("mode") == "ration_pct" ? "%" : "");
  for (const auto& [header, key] : {std::pair{"diet", "diet"},
                                    {"prey_energy", "prey_energy"},
                                    {"indigestible", "indigestible"},
                                    {"predator_energy", "energy_density"},
                                    {"spawning", "spawning"},
                                    {"mortality", "deaths"}}) {
    if (!cell(header).empty())
      text += fmt::format("  {}: {{file: {}/inputs/{}}}\n", key, folder, cell(header));
  }
  return text;
}

void check_against_fb4(const Results& results, const Csv& expected, const Csv::Row& row) {
  for (const auto& [theirs, ours] : {std::pair{"final_weight_g", "final_weight_g"},
                                     {"consumption_g", "consumption_g"},
                                     {"consumption_j", "consumption_j"},
                                     {"prey1_g", "food.consumption_g[food=prey1]"},
                                     {"spawned_g", "spawned_g"},
                                     {"spawned_j", "spawned_j"},
                                     {"final_number", "final_number"},
                                     {"population_consumption_g", "population_consumption_g"}}) {
    INFO(ours);
    CHECK_THAT(value(results, ours), near(std::stod(row.cells[expected.column(theirs)]), 1e-9));
  }
}

void check_days_against_fb4(const Results& results, const Csv& days, const std::string& name) {
  for (const Csv::Row& row : days.rows()) {
    if (row.cells[0] != name) continue;
    const auto ours = [&](const char* column) {
      return value(results, fmt::format("days.{}[day={}]", column, row.cells[1]));
    };
    CHECK_THAT(ours("weight_g"), near(std::stod(row.cells[4]), 1e-9));
    std::size_t column = 7;
    for (const char* flow :
         {"consumption_j", "egestion_j", "excretion_j", "digestion_j", "respiration_j"})
      CHECK_THAT(ours(flow) / ours("start_weight_g"), near(std::stod(row.cells[column++]), 1e-9));
  }
}

}  // namespace

TEST_CASE("Euler's budget equals every run of FB4 that depends on no defect") {
  const std::string folder = shared_file("peers/fb4");
  if (folder.empty()) return;
  const Csv cases = Csv::read(folder + "/cases.csv");
  const Csv expected = Csv::read(folder + "/results.csv");
  const Csv days = Csv::read(folder + "/days.csv");
  const Scratch scratch;
  REQUIRE(cases.rows().size() == 56);
  for (std::size_t each = 0; each < cases.rows().size(); ++each) {
    const Csv::Row& row = cases.rows()[each];
    const Csv::Row& answer = expected.rows()[each];
    INFO(row.cells[0]);
    const std::string file = scratch.write("case.yaml", fb4_scenario(folder, cases, row));
    Results results = run(file);
    REQUIRE(text(results, "status") == "ok");
    // The folder's README gives this weight for each day's own indigestible share.
    if (row.cells[cases.column("defect")] == "D1")
      CHECK_THAT(value(results, "final_weight_g"), within(1591, 0.5));
    if (!row.cells[cases.column("defect")].empty()) continue;
    if (!row.cells[cases.column("mode")].starts_with("ration")) {
      CHECK_THAT(value(results, "p"), within(std::stod(answer.cells[2]), 2e-5));
      results = run(file, {"experiment.p=" + answer.cells[2]});
    }
    check_against_fb4(results, expected, answer);
    check_days_against_fb4(results, days, row.cells[0]);
  }
}

TEST_CASE(
    "FB4's broken rows are refused by name, its doubtful ones are warned of, and the rest run",
    "[long]") {
  const std::string table = shared_file("peers/fb4/Parameters_official.csv");
  if (table.empty()) return;
  const std::set<std::size_t> broken{27, 28, 29, 30, 44, 77};
  const std::set<std::size_t> doubtful{18, 53, 54, 67, 73, 74, 84, 85, 91, 92, 93};
  const Csv rows = Csv::read(table);
  for (std::size_t each = 0; each < rows.rows().size(); ++each) {
    const std::string name(trim(rows.rows()[each].cells[0]));
    INFO(name);
    const Settings settings{
        "experiment.physiology=null", "experiment.days=5",
        fmt::format("experiment.physiology={{table: {}, species: \"{}\"}}", table, name)};
    if (broken.contains(each + 1)) {
      CHECK_THAT(refusal(plain_fish, settings), mentions(name + " cannot be used"));
    } else {
      REQUIRE(refusal(plain_fish, settings).empty());
      CHECK((warnings(plain_fish, settings).find("take care with " + name) != std::string::npos) ==
            doubtful.contains(each + 1));
      CHECK(value(run(plain_fish, settings), "consumption_g") >= 0);
    }
  }
}

TEST_CASE("A budget converges on its closed form, at each method's order") {
  const auto error = [](const char* solver) {
    return std::abs(value(run(plain_fish, {fmt::format("solver={}", solver)}), "final_weight_g") /
                        plain_weight(0.5, 365) -
                    1);
  };
  CHECK_THAT(error("{method: euler}") / error("{method: euler, step: 0.5 days}"), near(2, 0.02));
  CHECK(error("{method: rk4}") < 1e-10);
  CHECK(error("{method: rk4}") / error("{method: rk4, step: 0.5 days}") > 12);
  CHECK(error("{method: dopri5}") < 1e-8);
}

TEST_CASE("p is fitted to a weight or to food, and the energy adds up") {
  const Results fitted =
      run(plain_fish, {fmt::format("experiment.final_weight={}", plain_weight(0.83, 365))});
  CHECK_THAT(value(fitted, "p"), near(0.83, 1e-8));
  CHECK_THAT(value(run(plain_fish,
                       {fmt::format("experiment.food_eaten={}", value(fitted, "consumption_g"))}),
                   "p"),
             near(0.83, 1e-8));
  for (const char* physiology :
       {"walleye", "lake trout", "brown-trout", "Northern pike (adult)", "alewife"}) {
    const Results results =
        run(walleye_budget,
            {fmt::format("experiment.physiology={}", physiology), "experiment.energy_density=5000",
             "experiment.p=0.6", "temperature.amplitude=4"});
    CHECK_THAT(
        value(results,
              "egestion_j + excretion_j + digestion_j + respiration_j + spawned_j + growth_j"),
        near(value(results, "sum(food.consumption_j)"), 1e-11));
  }
}

TEST_CASE("Where more food gives less growth, the least p is found, or the peak is named") {
  // The share kept is 0.9 x 0.6 at p = 0. With egestion 0.1 exp(3 p), p (1 - 0.1 exp(3 p)) peaks at
  // p = 0.4727.
  const Settings wasteful{"experiment.physiology={EGEQ: 2, FB: 0, FG: 3}"};
  const auto weight_at = [](double p) {
    return plain_weight(p * (1 - 0.1 * std::exp(3 * p)) / 0.9, 365);
  };
  CHECK_THAT(
      value(run(plain_fish,
                with(wasteful, {fmt::format("experiment.final_weight={}", weight_at(0.46))})),
            "p"),
      near(0.46, 1e-6));
  CHECK_THAT(text(run(plain_fish, with(wasteful, {"experiment.final_weight=500"})), "message"),
             mentions("cannot be reached") && mentions("at p = 0.473"));
  CHECK_THAT(text(run(plain_fish, {"experiment.final_weight=1"}), "message"),
             mentions("even with no food"));
}

TEST_CASE("Deaths from several causes multiply, over the spells that are listed") {
  const auto survivors = [](const std::string& deaths, int days) {
    return value(run(plain_fish, {"experiment.number=1000", "experiment.deaths=" + deaths,
                                  fmt::format("experiment.days={}", days)}),
                 "final_number");
  };
  CHECK_THAT(survivors("{natural: 0.3, fishing: 0.2}", 2), near(560));
  CHECK_THAT(survivors("{natural: 0.3, fishing: 0.2, birds: 0.5}", 30), near(280));
  CHECK_THAT(survivors("[{day: 1, all: 0.75}, {day: 100, all: 0.75}]", 50), near(500));
  CHECK_THAT(survivors("[{day: 1, all: 0.5}, {day: 11, all: 0.5}, {day: 20, all: 0.5}]", 20),
             near(250));
}

TEST_CASE("No energy is lost between two lines of energy density that do not meet") {
  // The body holds 4000 W below 20 g, and 5000 W from there up. With no respiration, energy only
  // grows.
  const Results results = run(plain_fish, {"experiment.energy_density=null",
                                           "experiment.physiology={RA: 0, PREDEDEQ: 2, Alpha1: "
                                           "4000, Beta1: 0, Cutoff: 20, Alpha2: 5000, Beta2: 0}"});
  CHECK_THAT(5000 * value(results, "final_weight_g") - 4000 * 8,
             near(0.54 * value(results, "consumption_j"), 1e-11));
  CHECK(value(results, "count(days.day[weight_g=20])") > 10);
}

TEST_CASE("Waste stays between nothing and the whole meal") {
  const Results cold = run(plain_fish, {"temperature.mean=-1", "experiment.days=3",
                                        "experiment.physiology={EGEQ: 4, FA: 0.5, FB: -1}"});
  CHECK_THAT(value(cold, "egestion_j"), near(value(cold, "consumption_j")));
  CHECK(value(run(plain_fish, {"experiment.physiology={EGEQ: 3, FA: 0.05, FB: 0, FG: 0}"}),
              "egestion_j") == 0);
}

TEST_CASE("What a real fish could not do is said") {
  const auto says = [](const Settings& settings) {
    return findings(walleye_budget, settings) + warnings(walleye_budget, settings);
  };
  CHECK_THAT(says({"temperature.amplitude=13.5"}), mentions("0 °C"));
  CHECK_THAT(says({"temperature.mean=19"}), mentions("above_optimum: falls"));
  CHECK_THAT(says({"temperature.mean=19", "experiment.ration=1%"}), mentions("leaves its ration"));
  CHECK_THAT(says({"experiment.final_weight=10 kg"}), mentions("p is above 1"));
  CHECK_THAT(says({"experiment.p=0", "experiment.weight=1"}), mentions("starves"));
  CHECK_THAT(refusal(walleye_budget, {"experiment.diet={perch: 1, mayflies: 1}"}),
             mentions("add up to 2"));
  CHECK_THAT(refusal(walleye_budget, {"experiment.days=400"}), mentions("the run needs 1 to 400"));
  CHECK_THAT(refusal(walleye_budget, {"experiment.physiology=waleye"}),
             mentions("did you mean \"walleye\""));
}

TEST_CASE("Temperatures that begin late are matched by their days") {
  const Scratch scratch;
  scratch.write("water.csv", "day,temperature\n100,10\n200,20\n");
  const std::string file = scratch.write(
      "fish.yaml", replace_all(plain_fish, "{mean: 10}", "{daily: {file: water.csv}}"));
  CHECK_THAT(value(run(file, {"experiment.first_day=100", "experiment.days=101"}),
                   "days.temperature_c[day=150]"),
             near(15));
  CHECK_THAT(refusal(file, {"experiment.days=50"}), mentions("days 100 to 200"));
}

TEST_CASE("A setting for part of a file that has been read says to give the whole") {
  const Scratch scratch;
  const Settings files{
      "experiment.diet={file: " + scratch.write("diet.csv", "day,perch\n1,1\n365,1\n") + "}",
      "temperature={daily: {file: " + scratch.write("water.csv", "day,temperature\n1,9\n365,9\n") +
          "}}"};
  for (const char* setting : {"experiment.diet.file=other.csv", "temperature.daily.unit=F"})
    CHECK_THAT(refusal(plain_fish, with(files, {setting})), mentions("give the whole of"));
}

TEST_CASE("A budget takes vary, draw, sensitivity and calibrate") {
  CHECK_THAT(value(run(plain_fish, {"experiment.vary={experiment.p: [0.3, 0.7]}"}),
                   "final_weight_g[case=2]"),
             near(plain_weight(0.7, 365), 1e-9));
  CHECK_THAT(value(run(plain_fish,
                       {"experiment.replicates=3",
                        "experiment.draw={experiment.days: {model: uniform, from: 100, to: 100}}"}),
                   "intervals.q50[quantity=final_weight_g]"),
             near(plain_weight(0.5, 100), 1e-9));
  const std::string inner =
      replace_all(replace_all(plain_fish, "\n  ", "\n    "), "experiment:", "experiment:\n  of:");
  const Results sensitivity = run(replace_all(inner, "  of:", "  type: sensitivity\n  of:"),
                                  {"experiment={outputs: [final_weight_g], parameters: "
                                   "[experiment.of.p, experiment.physiology.CA]}"});
  const double elasticity = (plain_weight(0.5001, 365) / plain_weight(0.4999, 365) - 1) / 4e-4;
  CHECK_THAT(value(sensitivity, "min(sensitivity.elasticity)"), near(elasticity, 2e-3));
  CHECK_THAT(value(sensitivity, "max(sensitivity.elasticity)"), near(elasticity, 2e-3));
  CHECK_THAT(
      value(run(replace_all(inner, "  of:", "  type: calibrate\n  of:"),
                {fmt::format("experiment={{parameters: {{experiment.of.p: {{from: 0, to: 1}}}}, "
                             "targets: [{{quantity: final_weight_g, value: {}}}]}}",
                             plain_weight(0.6, 365))}),
            "parameters.value"),
      near(0.6, 1e-6));
}

}  // namespace shoal::test
