#include "fit/flags.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "support/text.hpp"

namespace shoal {
namespace {

/// The flags that only some fits use.
void add_choices(CLI::App& command, FitOptions& options) {
  const auto add_choice = [&](const std::string& flag, auto& value, const char* type,
                              const char* help) {
    return command.add_option(flag, value, help)
        ->type_name(type)
        ->each([&options, flag](const std::string& /*given*/) { options.flags.push_back(flag); });
  };
  add_choice("--age", options.age, "COL", "The column of ages. Usual headers are found unasked");
  add_choice("--length", options.length, "COL", "The column of lengths");
  add_choice("--weight", options.weight, "COL", "The column of weights");
  add_choice("--mature", options.mature, "COL", "The column of maturity");
  add_choice("--catch", options.caught, "COL",
             "The column of counts; without one, each row is a fish");
  add_choice("--number", options.number, "COL",
             "The column of a stock's numbers, or of their index");
  add_choice("--until", options.until, "YEAR",
             "Fit a stock to here, and forecast the rest; by default, two thirds");
  add_choice("--age-unit", options.age_unit, "UNIT",
             "If the header has none; the default is years");
  add_choice("--length-unit", options.length_unit, "UNIT", "Likewise; the default is mm");
  add_choice("--weight-unit", options.weight_unit, "UNIT", "Likewise; the default is g");
  add_choice("--key", options.key, "WORD",
             "Apply an age-length key; by default, if fish were aged by length group")
      ->check(CLI::IsMember({"yes", "no"}));
  add_choice("--key-width", options.key_width, "LENGTH", "The width of a length group")
      ->check(CLI::PositiveNumber);
  CLI::Option* t0 = add_choice("--t0", options.t0, "AGE", "Hold the growth curve's t0");
  add_choice("--birth-length", options.birth_length, "LENGTH", "Or hold its length at age 0")
      ->check(CLI::NonNegativeNumber)
      ->excludes(t0);
  add_choice("--from-age", options.from_age, "AGE",
             "Start a catch curve at this age, or at its `peak`");
  add_choice("--method", options.method, "NAME", "The estimator of Z; the default is regression")
      ->check(CLI::IsMember({"regression", "weighted", "chapman_robson"}));
  add_choice("--fishing-rate", options.fishing_rate, "F", "Take this off Z, to get M")
      ->check(CLI::NonNegativeNumber);
  add_choice("--physiology", options.physiology, "NAME",
             "For `feeding`: a shipped one, or {table: FILE, species: NAME}");
  add_choice("--temperature", options.temperature, "FILE",
             "The water over a year; or MEAN,AMPLITUDE in °C, warmest on July 25");
  add_choice("--prey-energy", options.prey_energy, "J/G", "The food's energy density");
  add_choice("--energy-density", options.energy_density, "J/G",
             "The fish's own, if the physiology has none");
  add_choice("--unfished-feeding", options.unfished_feeding, "PERCENT",
             "p in the unfished stock, as a percentage of today's")
      ->check(CLI::Range(50.0, 99.9));
  add_choice("--bag", options.bag, "N", "For `creel`: the bag limit that its trips had")
      ->check(CLI::Range(1, 10000));
  CLI::Option* linf = add_choice("--linf", options.linf, "LENGTH",
                                 "With --k, convert lengths to ages for a catch curve")
                          ->check(CLI::PositiveNumber);
  linf->needs(add_choice("--k", options.k, "RATE", "That growth curve's k")
                  ->check(CLI::PositiveNumber)
                  ->needs(linf));
}

}  // namespace

void add_fit_flags(CLI::App& command, FitOptions& options) {
  command.add_option("--sheet", options.sheet, "A workbook's sheet, by name or number")
      ->type_name("NAME");
  add_choices(command, options);
  command.add_option("--by", options.by, "Fit each sex, lake or species apart")->type_name("COL");
  command
      .add_option("--where", options.where,
                  "Use only these rows; also != < <= > >=; may be given many times")
      ->type_name("COL=VALUE")
      ->allow_extra_args(false);
  const auto set_decimal = [&options](const std::string& mark) {
    options.decimal = mark == "comma" ? Decimal::comma : Decimal::point;
  };
  command
      .add_option_function<std::string>("--decimal", set_decimal,
                                        "The decimal mark, if the file leaves it in doubt")
      ->check(CLI::IsMember({"point", "comma"}));
}

FitOptions parse_fit_flags(std::vector<std::string> flags) {
  FitOptions options;
  CLI::App command;
  command.set_help_flag();
  add_fit_flags(command, options);
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options())
    names.push_back(replace_all(option->get_lnames().front(), "-", "_"));
  for (const std::string& flag : flags) {
    const std::string name = replace_all(flag.substr(2, flag.find('=') - 2), "-", "_");
    if (std::ranges::find(names, name) == names.end())
      throw InputError(
          fmt::format("a fit has no option \"{}\"; {}", excerpt(name), suggest(name, names)));
  }
  std::ranges::reverse(flags);  // CLI11 takes them from the back
  try {
    command.parse(flags);
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  return options;
}

}  // namespace shoal
