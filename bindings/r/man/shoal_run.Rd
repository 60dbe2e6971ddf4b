\name{shoal_run}
\alias{shoal_run}
\alias{shoal_load}
\alias{shoal_check}
\alias{shoal_examples}
\alias{print.shoal_scenario}
\alias{shoal}
\title{Run a Scenario}
\description{
\code{shoal_run} runs a scenario's experiment, and writes no files. \code{shoal_load} reads a
scenario once, to be run many times. \code{shoal_check} says in plain words what one models.
\code{shoal_examples} names those that come with Shoal.
}
\usage{
shoal_run(scenario, set = list(), threads = 0, progress = interactive())
shoal_load(scenario, set = list())
shoal_check(scenario, set = list())
shoal_examples()
}
\arguments{
\item{scenario}{The path of a YAML file, the name of an example, YAML text, a nested list with the
  same keys, what \code{shoal_load} returned, or the results of a fit that wrote a whole scenario.}
\item{set}{Values to change, named by their paths. Text is read as on the command line, so
  \code{"14 in"} carries its unit. \code{NULL} removes a key.}
\item{threads}{How many to use; 0 is all the cores. The results are the same for any number.}
\item{progress}{Whether to show a bar in a long run; or a function of the share that is done.}
}
\details{
Bare numbers are in mm, grams and years, and rates are instantaneous and per year. A named list is a
block of keys. A list of one number is \code{list(0.5)}. A data frame stands wherever a CSV file
can: alone, or as in \code{list(file = logger, column = "temp")}.

Bad input is an error of class \code{shoal_error}, and so is a run in which every case fails.
Shoal's warnings, and the failures of single cases, are warnings of class \code{shoal_warning}.
An interrupt stops a run.
}
\value{
\code{shoal_run} returns a list of data frames, such as \code{summary} and \code{ages}. Each has an
attribute \code{units}. Their figures are always metric. See \code{\link{shoal_report}} for the rest.

\code{shoal_load} returns a scenario for use in this R process.
}
\seealso{\code{\link{shoal_fit}}, and \code{vignette("size-limit", package = "shoal")}.}
\examples{
bass <- shoal_load("bass-per-recruit", set = list(species.bass.ages.plus = TRUE))
results <- shoal_run(bass, set = list(species.bass.fishery.catch_rate = 0.8))
results
attr(results$summary, "units")[["yield_kg"]]

# A data frame of cases, whose columns are paths
cases <- data.frame(species.bass.mortality.rate = c(0.2, 0.3, 0.4))
shoal_run(bass, set = list(experiment.vary = list(cases = cases)))$summary$yield_kg

# The minimum length, in mm, with the most yield
yield_at <- function(limit) {
  shoal_run(bass, set = list(species.bass.fishery.keep = list(list(from = limit))))$summary$yield_kg
}
optimize(yield_at, c(250, 450), maximum = TRUE)
}
