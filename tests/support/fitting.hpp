#pragma once

#include "fit/command.hpp"
#include "fit/regression.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {

/// What `shoal fit LAW FILE` gives. Each option is written key=value.
struct FitRun {
  Results results;

  FitRun(const std::string& law, const std::string& file, const Settings& options = {}) {
    std::vector<std::pair<std::string, std::string>> typed;
    for (const std::string& option : options)
      typed.emplace_back(option.substr(0, option.find('=')), option.substr(option.find('=') + 1));
    results = Plan(FitCommand(law, file, typed).document).run();
  }

  Coefficient estimate(const std::string& name) const {
    INFO(document());
    return {value(results, "estimates.value[parameter=" + name + "]"),
            value(results, "estimates.standard_error[parameter=" + name + "]")};
  }
  std::string document() const { return results.files.empty() ? "" : results.files.front().text; }
  std::string failure() const { return text(results, "message"); }
  std::string notes() const { return lines_of("notes", column::note); }
  std::string warnings() const { return lines_of("warnings", column::warning); }

 private:
  std::string lines_of(std::string_view name, const Column& column) const {
    std::string lines;
    const Table* table = results.find(name);
    for (std::size_t row = 0; table != nullptr && row < table->rows(); ++row)
      lines.append(table->text(row, column)).append("\n");
    return lines;
  }
};

}  // namespace shoal::test
