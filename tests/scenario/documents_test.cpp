// extends, --set, vary, and files as people save them.

#include <chrono>

#include "document/yaml.hpp"
#include "guide/guide.hpp"
#include "support/resources.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

std::string at(const NodePtr& root, const std::string& path) {
  const NodePtr node = Path(path, {}, full_schema(), root).get(root);
  return node ? to_flow(*node) : "absent";
}

}  // namespace

TEST_CASE("extends merges key by key, unless another model or alternative is named") {
  const Scratch scratch;
  scratch.write("lake/base.yaml", "extends: " + bass + "\n");
  const NodePtr merged = document(scratch.write("lake/deeper/own.yaml", R"(
extends: ../base.yaml
species:
  bass:
    growth: {k: 0.25}
    maturity: {model: age, age: 3}
    length_weight: {a: 1e-5, b: 3}
    fishery: {annual_catch: 0.4, vulnerable: {age: 2}, trophy: null, keep: []}
)"));
  CHECK(at(merged, "species.bass.growth") ==
        "{model: von_bertalanffy, linf: 592, k: 0.25, t0: -0.3}");
  CHECK(at(merged, "species.bass.maturity") == "{model: age, age: 3}");
  CHECK(at(merged, "species.bass.length_weight") == "{a: 1e-5, b: 3}");
  CHECK(at(merged, "species.bass.fishery") ==
        "{vulnerable: {age: 2}, keep: [], hooking_mortality: 10%, annual_catch: 0.4}");
}

TEST_CASE("A null does no harm in a block that replaces its base") {
  const Scratch scratch;
  const std::string file =
      scratch.write("own.yaml", "extends: " + in_source("config/bass-isopleths.yaml") +
                                    "\nexperiment: {type: equilibrium, vary: null}\n");
  CHECK(run(file).at("summary").rows() == 1);
}

TEST_CASE("An extends loop, or a missing base, is refused") {
  const Scratch scratch;
  scratch.write("b.yaml", "extends: ./a.yaml\n");
  CHECK_THAT(refusal(scratch.write("a.yaml", "extends: b.yaml\n")),
             mentions("b.yaml:1:10: extends makes a loop"));
  CHECK_THAT(refusal(scratch.write("c.yaml", "extends: d.yaml\n")),
             mentions("c.yaml:1:10") && mentions("No such file"));
}

TEST_CASE("A setting reaches into lists, and another model keeps the keys that it shares") {
  CHECK(at(document(bass, {"species.bass.fishery.keep[0].to=20 in"}),
           "species.bass.fishery.keep") == "[{from: 14 in, to: 20 in}]");
  CHECK(at(document(bass, {"species.bass.growth.model=ford"}), "species.bass.growth") ==
        "{model: ford, linf: 592, k: 0.2}");
  CHECK(at(document(bass, {"title=Bass: a study, in 3 parts"}), "title") ==
        "\"Bass: a study, in 3 parts\"");
  CHECK_THAT(refusal(bass, {"species.bass.fishery.keep.3.to=1"}), mentions("only 1 items"));
  CHECK_THAT(refusal(bass, {"years"}), mentions("PATH=VALUE"));
}

TEST_CASE("vary makes every combination, the last key fastest, in base units") {
  const Results results =
      run(bass, {"experiment.vary={species.bass.fishery.keep.0.from: [12 in, 14 in], "
                 "species.bass.fishery.catch_rate: {from: 0.1, to: 0.3, step: 0.1}}"});
  const Table& summary = results.at("summary");
  REQUIRE(summary.rows() == 6);
  CHECK(summary.number(2, std::string_view("species.bass.fishery.catch_rate")) == 0.3);
  CHECK(summary.number(3, std::string_view("species.bass.fishery.keep.0.from")) == 355.6);
  CHECK_THAT(summary.number(4, "yield_kg"),
             near(value(run(bass, {"species.bass.fishery.catch_rate=0.2"}), "yield_kg")));
  CHECK(results.find("ages") == nullptr);
  CHECK(run(bass, {"experiment.vary={years: [1, 2]}", "output.detail=true"}).at("ages").rows() ==
        28);
}

TEST_CASE("Values that clash only together make a failed row") {
  const Results results = run(bass, {"experiment.vary={species.bass.fishery.keep.0.from: [300, "
                                     "450], species.bass.fishery.keep.0.to: [500, 400]}"});
  CHECK(text(results, "status", 2) == "ok");
  CHECK_THAT(text(results, "message", 3), mentions("reversed"));
}

TEST_CASE("A scenario means the same however it was saved") {
  const std::string clean =
      "title: \"Lac Brûlé\"\nspecies:\n  fish:\n    mortality: {model: constant, rate: 0.25}\n    "
      "recruitment:\n      number: 2000000\n";
  const auto meaning = [](const std::string& bytes) {
    const NodePtr root = parse_yaml(bytes, "test.yaml");
    const Node& fish = *(*(*root)["species"])["fish"];
    return fmt::format("{} {} {}", (*root)["title"]->text,
                       (*fish["mortality"])["rate"]->quantity.value_or(Quantity{}).value,
                       (*fish["recruitment"])["number"]->quantity.value_or(Quantity{}).value);
  };
  std::string utf16 = "\xFF\xFE";
  const std::string latin = replace_all(replace_all(clean, "û", "\xFB"), "é", "\xE9");
  for (const char byte : latin) utf16 += {byte, '\0'};
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + clean, latin, replace_all(clean, "é", "\xE9"), utf16,
        replace_all(clean, "\n", "\r\n"), replace_all(clean, "\n", "\r"),
        replace_all(clean, "  ", "\t"), replace_all(clean, "  ", "\u00A0\u00A0"),
        replace_all(clean, "\"Lac Brûlé\"", "“Lac Brûlé”"), replace_all(clean, "0.25", "0,25"),
        replace_all(clean, "2000000", "2,000,000"), "---\n" + clean + "...\n"}) {
    CHECK(meaning(saved) == "Lac Brûlé 0.25 2000000");
  }
  CHECK_THAT(refusal("a:\n  b: 1\n\tc: 2\n"), mentions("test.yaml:3:1") && mentions("tab"));
  CHECK_THAT(refusal("rates: [0,5, 0,3]\n"), mentions("this comma could part two items"));
}

TEST_CASE("CSV files stand in for lists, cases and targets") {
  const Scratch scratch;
  scratch.write("ages.csv", "Age;TL (in);M\n1;4,5;0,5\n2;8;0,25\n");
  scratch.write("cases.csv", "name,species.fish.fishery.keep.0.from (in)\nlow,5\nhigh,7\n");
  const Results results = run(scratch.write("own.yaml", R"(
species:
  fish:
    ages: {first: 1, last: 2}
    growth: {model: table, lengths: {file: ages.csv, column: tl}}
    mortality: {model: by_age, rates: {file: ages.csv, column: m}}
    recruitment: {model: constant, number: 100}
    fishery: {catch_rate: 0}
output: {detail: true}
experiment: {type: per_recruit, vary: {cases: {file: cases.csv}}}
)"));
  CHECK(value(results, "from[case_name=high]") == 177.8);
  CHECK_THAT(value(results, "ages.length_mm[case=1, age=1]"), near(114.3));
  CHECK_THAT(value(results, "aged_out[case=1]"), near(100 * std::exp(-0.75)));
}

TEST_CASE("A dated series must have no long gaps, and loses its leap day") {
  const Scratch scratch;
  const auto series = [&](const std::string& rows) {
    scratch.write("water.csv", "Date,Temp (°F)\n" + rows);
    return scratch.write("own.yaml", "temperature: {daily: {file: water.csv, column: temp}}\n");
  };
  CHECK(at(document(series("2/28/2024,41\n2/29/2024,42\n3/1/2024,43\n")), "temperature.daily") ==
        "[41 °F, 43 °F]");
  CHECK_THAT(
      refusal(series("2023-01-01,41\n2023-01-02,41\n2023-01-03,41\n2023-01-24,42\n")),
      mentions("row 5") && mentions("20 days are missing, from Jan 4, 2023 to Jan 23, 2023"));
  CHECK(at(document(series("2023-01-01,41\n2023-01-02,-999\n2023-01-03,43\n")),
           "temperature.daily") == "[41 °F, 42 °F, 43 °F]");
  CHECK_THAT(refusal(series("2023-05-01,41\n")), mentions("begins on May 1"));
}

TEST_CASE("Every example resolves to a file that resolves to itself, and init keeps its meaning") {
  for (const Resource& resource : resources()) {
    if (!resource.name.starts_with("config/") || !resource.name.ends_with(".yaml") ||
        resource.name.ends_with("base.yaml"))
      continue;
    const std::string name(resource.name);
    INFO(name);
    const Plan plan(document(in_source(name)));
    CHECK(plan.warnings().empty());
    CHECK(Plan(document(plan.resolved())).resolved() == plan.resolved());
    CHECK(Plan(document(annotated_example(name))).resolved() == plan.resolved());
  }
}

TEST_CASE("A series keeps its seasons however its days are headed") {
  const Scratch scratch;
  const std::string scenario =
      scratch.write("own.yaml", "temperature: {daily: {file: water.csv, column: temp}}\n");
  using namespace std::chrono;
  for (const auto& [headers, cells] : {std::pair{"Sampled on", "{0}-{1:02}-{2:02}"},
                                       {"sample_date", "{0}{1:02}{2:02}"},
                                       {"year,month,day", "{0},{1},{2}"},
                                       {"Year,DOY", "{0},{3}"}}) {
    INFO(headers);
    const auto write_from = [&, headers = headers, cells = cells](sys_days first) {
      std::string rows = std::string(headers) + ",temp\n";
      for (sys_days day = first; day < sys_days(2026y / 1 / 1); day += days(1)) {
        const year_month_day date(day);
        rows +=
            fmt::format(fmt::runtime(cells), int{date.year()}, unsigned{date.month()},
                        unsigned{date.day()}, (day - sys_days(date.year() / 1 / 1)).count() + 1) +
            ",12\n";
      }
      scratch.write("water.csv", rows);
    };
    write_from(2024y / 1 / 1);
    CHECK((*(*document(scenario))["temperature"])["daily"]->entries.size() == 730);
    write_from(2023y / 5 / 1);
    CHECK_THAT(refusal(scenario), mentions("begins on May 1"));
  }
}

TEST_CASE("Observations may be missing or out of order, and a case's name stays as written") {
  const Scratch scratch;
  scratch.write("seen.csv", "age,length_cm\n5,38\n2,NA\n3,28\n");
  const std::string column = "{file: " + scratch.path("seen.csv") + ", column: ";
  const Results fitted =
      run(bass, {"experiment={type: calibrate, of: per_recruit, evaluations: 100, parameters: "
                 "{species.bass.growth.k: {from: 0.1, to: 0.3}}, "
                 "targets: [{quantity: ages.length_mm, by: age, at: " +
                 column + "age}, values: " + column + "length}}]}"});
  CHECK(value(fitted, "sum(residuals.target)") == 380 + 280);
  const std::string cases = scratch.write("cases.csv", "name,years\n007,1\n");
  CHECK(text(run(bass, {"experiment.vary.cases={file: " + cases + "}"}), "case_name") == "007");
}

}  // namespace shoal::test
