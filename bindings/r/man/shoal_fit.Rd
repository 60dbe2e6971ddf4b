\name{shoal_fit}
\alias{shoal_fit}
\title{Fit a Law or a Scenario to Data}
\description{Fits as the command \samp{shoal fit} does.}
\usage{shoal_fit(law, data, ..., threads = 0)}
\arguments{
\item{law}{One of \code{"growth"}, \code{"weight"}, \code{"mortality"}, \code{"maturity"},
  \code{"natural-mortality"}, \code{"scenario"}, \code{"feeding"}, \code{"creel"} and
  \code{"stock"}.}
\item{data}{A data frame, or the path of a CSV file or workbook. Columns with usual names, such as
  \code{age} and \code{tl}, are found unasked. Lengths are taken to be in mm and weights in grams,
  unless a column's name or an option gives another unit.}
\item{\dots}{The command's flags, with underscores for hyphens: \code{length = "FL"},
  \code{length_unit = "in"}, \code{where = "sex=F"}, \code{fishing_rate = 0.3} and so on.}
\item{threads}{How many to use; 0 is all the cores.}
}
\value{
Results, as from \code{\link{shoal_run}}. A single law has the table \code{estimates}, in mm, grams
and years. \code{shoal_files(results)$fit.yaml} is the fit as part of a scenario; for
\code{"scenario"} it is a whole one. Data that give no fit are an error.
}
\examples{
set.seed(1)
age <- rep(1:8, each = 10)
fish <- data.frame(age, tl = 550 * (1 - exp(-0.25 * age)) + rnorm(80, sd = 15))
growth <- shoal_fit("growth", fish)
growth$estimates
plot(growth)
}
