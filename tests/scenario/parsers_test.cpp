#include "data/csv.hpp"
#include "shoal/error.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

double base_value(const std::string& written) {
  return parse_quantity(written).value_or(Quantity{unknown, unknown}).value;
}

/// The refusal met in reading the second column as numbers.
std::string csv_refusal(const std::string& bytes) {
  try {
    const Csv csv(bytes, "test.csv");
    for (const Csv::Row& row : csv.rows()) csv.number(row, 1);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

/// A table of ages and weights, written in a random one of the ways that people save them.
std::string save_anyhow(const std::vector<std::pair<int, double>>& table, Dice& dice) {
  const std::string separator = dice.one_of({",", ";", "\t"});
  const bool decimal_comma = dice.below(2) == 0;
  const bool quoted = dice.below(2) == 0;
  const std::string thousands = dice.one_of({"", " ", decimal_comma ? "." : ","});
  const auto cell = [&](const std::string& content) {
    return quoted || content.find(separator) != std::string::npos ? "\"" + content + "\"" : content;
  };
  std::string text =
      dice.one_of({"", "Lac Br\xFBl\xE9 survey\n", "Survey" + separator + separator + "\n\n",
                   "Year" + separator + "2024\n", "sep=" + separator + "\n"});
  text += join({cell("Site"), cell(dice.one_of({"age", "AGE", " Age "})),
                cell(dice.one_of({"weight_g", "Weight (g)", "WEIGHT  [g]"}))},
               separator) +
          "\n";
  for (const auto& [age, weight] : table) {
    std::string number = replace_all(fmt::format("{:.2f}", weight), ".", decimal_comma ? "," : ".");
    if (weight >= 1000) number.insert(number.size() - 6, thousands);
    text += join({cell("north, \xE9"), cell(std::to_string(age)),
                  cell(std::isnan(weight) ? dice.one_of({"", "NA", "n/a"}) : number)},
                 separator) +
            "\n";
    text += dice.one_of({"", "", "", "\n", separator + separator + "\n"});
  }
  text = replace_all(
      text + dice.one_of({"", "Total" + separator + "9" + separator + "9\n", "Entered by hand\n"}),
      "\n", dice.one_of({"\n", "\r\n"}));
  const std::size_t encoding = dice.below(5);
  std::string bytes = std::array{"", "", "\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}[encoding];
  for (const char byte : text) {
    if (encoding >= 3) {
      bytes += encoding == 3 ? std::string{byte, '\0'} : std::string{'\0', byte};
    } else {
      bytes += encoding > 0 && static_cast<unsigned char>(byte) > 127
                   ? std::string{'\xC3', static_cast<char>(byte - 0x40)}
                   : std::string{byte};
    }
  }
  return bytes;
}

}  // namespace

TEST_CASE("Quantities convert by their units' definitions") {
  CHECK(base_value("14 in") == 355.6);
  CHECK(base_value("0.5 mg") == 0.0005);
  CHECK(base_value("0.003/day") == 1.095);
  CHECK(base_value("0.003 per day") == 1.095);
  CHECK(base_value("20%") == 0.2);
  CHECK(base_value("2 lb") == 907.18474);
  CHECK(base_value("68 °F") == 20);
  CHECK(base_value("1e-7") == 1e-7);
  CHECK(base_value("−0,3") == -0.3);
  CHECK(base_value("2 g/m³") == 2000);
  for (const char* bad :
       {"", "nan", "inf", "1e999", "0x10", "1.2.3", "--1", "1,23,456", "in", "12 34"})
    CHECK(std::isnan(base_value(bad)));
}

TEST_CASE("Any number, in any unit, reads back") {
  Dice dice(5);
  const std::vector<std::pair<std::string, double>> units{
      {"", 1},     {"cm", 10},         {"ft", 304.8}, {"KG", 1000}, {"/week", 365.0 / 7},
      {"ha", 1e4}, {"days", 1 / 365.0}};
  for (int trial = 0; trial < 3000; ++trial) {
    const double number = dice.between(-1, 1) * std::pow(10, dice.between(-12, 12));
    const auto& [unit, factor] = units[dice.below(units.size())];
    const std::string written =
        replace_all(exact(number), ".", dice.one_of({".", ","})) + dice.one_of({"", " "}) + unit;
    INFO(written);
    CHECK_THAT(base_value(written), near(number * factor, 1e-14));
  }
}

TEST_CASE("A CSV file gives the same table however it was saved") {
  Dice dice(6);
  for (int trial = 0; trial < 600; ++trial) {
    std::vector<std::pair<int, double>> table;
    for (std::size_t row = 0, rows = 3 + dice.below(8); row < rows; ++row) {
      table.emplace_back(dice.below(20), row > 0 && dice.below(6) == 0
                                             ? unknown
                                             : std::round(dice.between(1, 300000)) / 100);
    }
    const std::string bytes = save_anyhow(table, dice);
    INFO(replace_all(bytes, std::string(1, '\0'), ""));
    const Csv csv(bytes, "test.csv");
    REQUIRE(csv.rows().size() == table.size());
    CHECK(csv.unit(csv.column("weight")) == "g");
    for (std::size_t row = 0; row < table.size(); ++row) {
      CHECK(csv.rows()[row].cells[0] == "north, é");
      CHECK(csv.number(csv.rows()[row], csv.column("age")) == table[row].first);
      CHECK(exact(csv.number(csv.rows()[row], csv.column("weight")).value_or(unknown)) ==
            exact(table[row].second));
    }
  }
}

TEST_CASE("What is ambiguous or wrong in a CSV file is refused by row, column and cause") {
  CHECK_THAT(csv_refusal("age;w\n1;950\n2;1,234\n"),
             mentions("row 3, column \"w\"") && mentions("could mean 1234 or 1.234"));
  CHECK_THAT(csv_refusal("age,w\n1,9.5\n2,abc\n"),
             mentions("row 3, column \"w\"") && mentions("not a number"));
  CHECK_THAT(csv_refusal("age;w\n1;9.5\n2;8.5\n3;7,5\n"),
             mentions("row 4") && mentions("different decimal mark"));
  CHECK_THAT(csv_refusal("age,w\n1,9\n2,8,5\n"), mentions("row 3") && mentions("3 cells"));
  CHECK_THAT(csv_refusal("age,w\n1,\"9\n2,8\n"), mentions("row 2") && mentions("never closed"));
  CHECK_THAT(csv_refusal("1,9\n2,8\n"), mentions("no header"));
  CHECK_THAT(csv_refusal("PK\x03\x04rest"), mentions("Save the sheet as CSV"));
  CHECK_THROWS_WITH(Csv("date,t\n1/2/2024,3\n2/2/2024,4\n", "test.csv").dates(0),
                    mentions("day first or month first"));
  const Csv told("age;w\n2;1,234\n", "test.csv", Decimal::comma);
  CHECK(told.number(told.rows()[0], 1) == 1.234);
}

TEST_CASE("Dates are read in their common spellings") {
  for (const char* written :
       {"2024-01-31", "2024/1/31", "31.01.2024", "31/1/24", "31-Jan-24", "January 31st, 2024",
        "Wed, 31 Jan 2024", "20240131", "2024-01-31T08:00:00", "45322"}) {
    INFO(written);
    CHECK((parse_date(written, DateOrder::day_first) == Date{2024, 0, 31}));
  }
  CHECK_FALSE(parse_date("30/2/2024", DateOrder::day_first).has_value());
}

TEST_CASE("A first row of data with no number is not taken for the header") {
  for (const char* first : {"2023-01-01,broken", "5/31/2023,", "A17,NA"}) {
    INFO(first);
    const Csv csv(fmt::format("Logger 3\nwhen,temp\n{}\n2023-06-01,4\n", first), "water.csv");
    CHECK(csv.headers() == std::vector<std::string>{"when", "temp"});
    CHECK(csv.rows().back().line == 4);
  }
}

}  // namespace shoal::test
