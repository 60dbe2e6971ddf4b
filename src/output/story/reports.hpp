#pragma once

/// The report of each type of experiment. The registry of experiments says which is whose.

namespace shoal {

class ReportBuilder;

void tell_simulation(ReportBuilder& report);
void tell_equilibrium(ReportBuilder& report);
void tell_per_recruit(ReportBuilder& report);
void tell_yield_curve(ReportBuilder& report);
void tell_compensation(ReportBuilder& report);
void tell_sensitivity(ReportBuilder& report);
void tell_calibration(ReportBuilder& report);
void tell_comparison(ReportBuilder& report);
void tell_advice(ReportBuilder& report);
void tell_energy_budget(ReportBuilder& report);
void tell_census_rates(ReportBuilder& report);
void tell_fit(ReportBuilder& report);
void tell_feeding_fit(ReportBuilder& report);
void tell_stock_fit(ReportBuilder& report);

}  // namespace shoal
