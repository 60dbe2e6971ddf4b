\name{shoal_fit}
\alias{shoal_fit}
\alias{coef.shoal_results}
\alias{vcov.shoal_results}
\alias{confint.shoal_results}
\title{Fit a Law or a Scenario to Data}
\description{Fits as the command \samp{shoal fit} does.}
\usage{
shoal_fit(law, data, ..., threads = 0, progress = interactive())
\method{coef}{shoal_results}(object, ...)
\method{vcov}{shoal_results}(object, ...)
\method{confint}{shoal_results}(object, parm, level = 0.95, ...)
}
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
\item{progress}{As in \code{\link{shoal_run}}.}
\item{object}{What \code{shoal_fit} returned.}
\item{parm}{The names of the estimates that are wanted; all by default.}
\item{level}{Of the intervals. One that is not from a standard error is known only at 0.95, and is
  otherwise \code{NA}.}
}
\value{
Results, as from \code{\link{shoal_run}}, with the table \code{estimates} in mm, grams and years.
\code{coef}, \code{vcov} and \code{confint} read it. Under \code{by}, a name begins with its group, as
in \code{"F:linf"}. The covariance of two values that were not fitted together is \code{NA}.

\code{shoal_files(results)} has the fit as YAML. For \code{"scenario"}, \code{"feeding"} and
\code{"stock"} that is a whole scenario, and the results can be handed to \code{shoal_run}. Data that
give no fit are an error.
}
\examples{
set.seed(1)
age <- rep(1:8, each = 10)
fish <- data.frame(age, tl = 550 * (1 - exp(-0.25 * age)) + rnorm(80, sd = 15))
growth <- shoal_fit("growth", fish)
coef(growth)
confint(growth)
plot(growth)
}
