#include <fmt/format.h>

#include "guide/guide.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// Each as the paragraph cites it, then in full.
constexpr std::array<std::pair<std::string_view, std::string_view>, 14> works{
    {{"Beverton and Holt 1957",
      "Beverton, R. J. H., and S. J. Holt. 1957. On the dynamics of exploited fish populations. "
      "Fishery Investigations, Series II, 19."},
     {"Clark 1982",
      "Clark, R. D., Jr. 1982. Michigan Department of Natural Resources, Fisheries Research Report "
      "1903."},
     {"Deslauriers et al. 2017",
      "Deslauriers, D., S. R. Chipps, J. E. Breck, J. A. Rice and C. P. Madenjian. 2017. Fisheries "
      "42: 586–596."},
     {"Ford 1933",
      "Ford, E. 1933. Journal of the Marine Biological Association of the United Kingdom 19: "
      "305–384."},
     {"Ivlev 1961",
      "Ivlev, V. S. 1961. Experimental ecology of the feeding of fishes. Yale University Press."},
     {"Jensen 1991", "Jensen, A. L. 1991. Ecological Modelling 55: 203–218."},
     {"Kitchell et al. 1977",
      "Kitchell, J. F., D. J. Stewart and D. Weininger. 1977. Journal of the Fisheries Research "
      "Board of Canada 34: 1922–1935."},
     {"Larkin 1966",
      "Larkin, P. A. 1966. Journal of the Fisheries Research Board of Canada 23: 349–356."},
     {"Morris 1991", "Morris, M. D. 1991. Technometrics 33: 161–174."},
     {"Peterson and Wroblewski 1984",
      "Peterson, I., and J. S. Wroblewski. 1984. Canadian Journal of Fisheries and Aquatic "
      "Sciences 41: 1117–1120."},
     {"Ricker 1954",
      "Ricker, W. E. 1954. Journal of the Fisheries Research Board of Canada 11: 559–623."},
     {"Sobol' 2001", "Sobol', I. M. 2001. Mathematics and Computers in Simulation 55: 271–280."},
     {"Ursin 1967",
      "Ursin, E. 1967. Journal of the Fisheries Research Board of Canada 24: 2355–2453."},
     {"von Bertalanffy 1938", "von Bertalanffy, L. 1938. Human Biology 10: 181–213."}}};

constexpr std::string_view wisconsin_model =
    "the Wisconsin bioenergetics model (Kitchell et al. 1977; Deslauriers et al. 2017)";

std::string growth_method(const Species& species) {
  constexpr std::string_view feeding = "with a ration that saturated as food rose (Ivlev 1961)";
  const Overloaded words{
      [&](const UrsinGrowth<>& /*law*/) {
        return fmt::format("Growth was anabolism less catabolism (Ursin 1967; Jensen 1991), {}{}",
                           feeding, species.thermal ? ", and depended on temperature" : "");
      },
      [&](const std::shared_ptr<const WisconsinGrowth>& law) {
        const Physiology& physiology = law->by_stage[adult];
        return fmt::format(
            "Growth followed {}, {}; adults had the parameters of {}{}", wisconsin_model, feeding,
            physiology.name,
            physiology.source.empty() ? "" : fmt::format(", credited to {}", physiology.source));
      },
      [](const VonBertalanffyGrowth& /*law*/) {
        return std::string("Growth followed a fixed curve (von Bertalanffy 1938)");
      },
      [](const TableGrowth& /*law*/) {
        return std::string("Growth followed a fixed table of sizes at age");
      },
      [](const FordGrowth& /*law*/) {
        return std::string("Each year's length followed from the last (Ford 1933)");
      }};
  return std::visit(words, species.growth) + ".";
}

std::string life_method(const Species& species) {
  const Overloaded deaths{[](const AgeMortality& law) {
                            return std::ranges::min(law.rates) == std::ranges::max(law.rates)
                                       ? "was constant"
                                       : "went by age";
                          },
                          [](const AllometricMortality& /*law*/) {
                            return "was a power of weight (Peterson and Wroblewski 1984)";
                          }};
  const Overloaded maturity{
      [](const AgeMaturity& /*law*/) { return ", and maturity went by age"; },
      [](const LogisticMaturity& /*law*/) {
        return ", and maturity was logistic in weight (Jensen 1991)";
      },
      [](const LengthMaturity& /*law*/) { return ", and maturity went by length"; }};
  const Recruitment& recruitment = species.recruitment;
  std::string_view recruits = "a saturating curve of the eggs (Beverton and Holt 1957)";
  if (std::holds_alternative<RickerRecruitment>(recruitment.law))
    recruits = "a domed curve of the eggs (Ricker 1954)";
  if (recruitment.hatches()) recruits = "a fixed share of the eggs (Jensen 1991)";
  if (recruitment.number) recruits = "independent of the spawners";
  return fmt::format("Natural mortality {}{}. Recruitment was {}{}.",
                     std::visit(deaths, species.mortality),
                     species.maturity ? std::visit(maturity, *species.maturity) : "", recruits,
                     recruitment.variation.sd > 0 ? ", with lognormal variation" : "");
}

/// Of the scenario and all its regulations.
std::vector<std::string> fishing_methods(const std::vector<Scenario>& variants) {
  std::vector<std::string> said;
  const auto add = [&](const char* sentence, const auto& test) {
    const auto in_species = [&](const Species& species) {
      return species.any_fishery(
          [&](const Fishery& own) { return test(own) || std::ranges::any_of(own.others, test); });
    };
    if (std::ranges::any_of(variants, [&](const Scenario& each) {
          return std::ranges::any_of(each.lake.species, in_species);
        }))
      said.emplace_back(sentence);
  };
  add("Vulnerable fish were caught at an instantaneous rate, and then kept or released, with any "
      "hooking mortality (Clark 1982).",
      [](const Fishery& each) { return each.catch_rate > 0; });
  add("Bag limits acted on a negative binomial catch per trip.",
      [](const Fishery& each) { return each.rules.bag.limits_anything(); });
  add("Effort was a power of the past catch per trip or size of fish.",
      [](const Fishery& each) { return each.anglers && each.anglers->response; });
  add("Catchability was a power of biomass.",
      [](const Fishery& each) { return each.hyperstability.has_value(); });
  add("A control rule set the fishing each year from an estimate of the stock.",
      [](const Fishery& each) { return each.control.has_value(); });
  return said;
}

std::vector<std::string> species_methods(const Species& species) {
  const std::size_t groups = species.groups / std::max<std::size_t>(1, species.sexes.size());
  std::vector<std::string> said{
      fmt::format("The model of {} had ages {} to {}{}{}{}{}.", species.name, species.first_age,
                  species.last_listed_age(), species.plus_age ? " with a plus group" : "",
                  species.sexes.empty() ? "" : ", two sexes",
                  groups > 1 ? fmt::format(", and {} growth groups", groups) : "",
                  species.length_cv.empty() ? "" : ", and normal lengths at age"),
      growth_method(species), life_method(species)};
  if (species.condition) said.emplace_back("Thin fish died faster and laid fewer eggs.");
  if (std::ranges::any_of(species.feeding.diet, &Food::is_fish))
    said.emplace_back("The fish that it ate were taken from their own cohorts.");
  if (species.is_stocked()) said.emplace_back("Stocked fish were followed apart from wild ones.");
  return said;
}

std::string prey_method(const Pool& pool) {
  return fmt::format(
      "The prey pool {} {}, and fell with {}.", pool.name,
      pool.law == Pool::Law::larkin ? "was logistic (Larkin 1966)" : "was a chemostat",
      pool.grazed ? "what was eaten" : "the load of fish");
}

std::string solver_method(const Solver& solver) {
  if (solver.method == Solver::Method::dopri5)
    return fmt::format(
        "Equations were stepped by the Dormand-Prince method, to a relative tolerance of {:g}.",
        solver.tolerance);
  return fmt::format("Equations were stepped by {}, in steps of at most {} day{}.",
                     solver.method == Solver::Method::rk4 ? "the fourth-order Runge-Kutta method"
                                                          : "Euler's method",
                     significant(solver.step), solver.step == 1 ? "" : "s");
}

std::string experiment_method(const std::string& type, const Plan& plan) {
  static const std::map<std::string_view, std::string_view> by_type{
      {"equilibrium",
       "Results are of the long run, found as a fixed point or a cycle of the year-to-year map."},
      {"per_recruit",
       "One year's recruits were followed for life in closed form (Beverton and Holt 1957)."},
      {"yield_curve",
       "The long run was found at each catch rate, and MSY refined between the rates."},
      {"compensation",
       "Compensation was divided among feedbacks by holding each at its unfished value."},
      {"calibrate",
       "Parameters were fitted by Levenberg-Marquardt descent and differential evolution."},
      {"census_rates",
       "Death rates were solved from two censuses and the catch, by Baranov's equation."},
      {"elasticity", "Sensitivity was measured by local elasticities."},
      {"morris", "Sensitivity was measured by elementary effects (Morris 1991)."},
      {"sobol", "Sensitivity was measured by shares of variance (Sobol' 2001)."}};
  if (type == "simulate") return fmt::format("Each run lasted {} years.", plan.first_case().years);
  if (type == "energy_budget")
    return fmt::format("One fish's energy budget followed {}.", wisconsin_model);
  const auto found = by_type.find(type == "sensitivity" ? plan.experiment().method : type);
  return found == by_type.end() ? "" : std::string(found->second);
}

}  // namespace

Methods methods_of(const Plan& plan) {
  const Lake& lake = plan.first_case().lake;
  std::vector<std::string> said{
      fmt::format("The results were computed with Shoal {}.", plan.maker())};
  for (const Species& species : lake.species)
    std::ranges::move(species_methods(species), std::back_inserter(said));
  for (const Pool& pool : lake.pools) said.push_back(prey_method(pool));
  std::vector<Scenario> variants{plan.first_case()};
  for (const Node::Entry& variant : plan.variants())
    variants.push_back(read_scenario(variant.value));
  std::ranges::move(fishing_methods(variants), std::back_inserter(said));
  const std::string& inner = plan.experiment().inner_type;
  said.push_back(experiment_method(inner, plan));
  said.push_back(experiment_method(plan.type(), plan));
  if (inner != "per_recruit" && plan.type() != "per_recruit" && plan.type() != "census_rates")
    said.push_back(solver_method(lake.solver));
  if (plan.sweep().varies()) said.emplace_back("This describes the first of the cases.");
  std::erase(said, "");

  Methods methods{join(said, " ")};
  for (const auto& [cited, in_full] : works) {
    if (methods.text.find(cited) != std::string::npos) methods.references.emplace_back(in_full);
  }
  return methods;
}

}  // namespace shoal
