#include "tests/support/testing.hpp"

#include <sys/wait.h>

#include "document/load.hpp"
#include "document/yaml.hpp"
#include "runner/checksum.hpp"
#include "runner/file.hpp"
#include "shoal/error.hpp"

namespace shoal::test {

const std::string annual_fish = R"(
species:
  fish:
    ages: {first: 1, last: 1}
    growth: {model: table, weights: [2]}
    mortality: {model: constant, rate: 0}
    maturity: {model: age, age: 1}
    recruitment: {model: ricker, alpha: 4, beta: 0.001, eggs_per_gram: 1}
    start: {numbers: [300]}
    fishery: {catch_rate: 0}
solver: {step: 5 days}
)";

NodePtr document(const std::string& scenario, const Settings& settings) {
  if (scenario.find('\n') == std::string::npos) return Plan::load(scenario, settings);
  NodePtr result = parse_yaml(scenario, "test.yaml");
  for (const std::string& setting : settings)
    result = apply_setting(result, setting, full_schema());
  return result;
}

Results run(const std::string& scenario, const Settings& settings) {
  return Plan(document(scenario, settings)).run();
}

double value(const Results& results, const std::string& formula) {
  return Formula(make_scalar(formula)).checked_value(results);
}

std::string text(const Results& results, std::string_view column, std::size_t row) {
  return std::string(results.at("summary").text(row, column));
}

Settings with(Settings settings, const Settings& more) {
  settings.insert(settings.end(), more.begin(), more.end());
  return settings;
}

std::string findings(const std::string& scenario, const Settings& settings) {
  const Scratch scratch;
  scratch.write("lake.yaml", Plan(document(scenario, settings)).resolved());
  const Scratch::Exit exit = scratch.shell("shoal run lake.yaml");
  return exit.out + exit.err;
}

std::string refusal(const std::string& scenario, const Settings& settings) {
  try {
    const Plan plan(document(scenario, settings));
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

std::string warnings(const std::string& scenario, const Settings& settings) {
  return join(Plan(document(scenario, settings)).warnings(), "\n");
}

std::string shared_file(const std::string& path) {
  const char* folder = std::getenv("SHOAL_SHARED");
  if (folder != nullptr && *folder != 0) return folder + ("/" + path);
  fmt::print("SKIPPED: SHOAL_SHARED does not name the folder that holds {}\n", path);
  return "";
}

std::string Dice::list(std::size_t count, double low, double high, double grow) {
  std::vector<std::string> items;
  for (std::size_t each = 0; each < count; ++each)
    items.push_back(exact(between(low, high) * std::pow(grow, each)));
  return "[" + join(items) + "]";
}

Scratch::Scratch() {
  std::string pattern = (fs::temp_directory_path() / "shoal-test-XXXXXX").string();
  REQUIRE(mkdtemp(pattern.data()) != nullptr);
  folder_ = pattern;
  fs::create_directory(folder_ / ".bin");
  fs::create_symlink(SHOAL_PROGRAM, folder_ / ".bin/shoal");
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  fs::create_directories((folder_ / name).parent_path());
  File(folder_ / name, File::Mode::replace).append(bytes);
  return path(name);
}

std::string Scratch::read(const std::string& name) const { return read_whole(folder_ / name); }

std::map<std::string, std::string> Scratch::files(const std::string& name) const {
  std::map<std::string, std::string> found;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / name)) {
    if (entry.is_regular_file())
      found[entry.path().filename()] = fmt::format("{:x}", checksum(read_whole(entry.path())));
  }
  return found;
}

Scratch::Exit Scratch::shell(const std::string& script) const {
  write(".bin/script", script);
  const std::string line =
      fmt::format(R"(cd {} && PATH="$PWD/.bin:$PATH" bash .bin/script >.bin/out 2>.bin/err)",
                  shell_quote(folder_.string()));
  const int status = std::system(line.c_str());
  return {WEXITSTATUS(status), read(".bin/out"), read(".bin/err")};
}

}  // namespace shoal::test
