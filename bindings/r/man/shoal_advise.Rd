\name{shoal_advise}
\alias{shoal_advise}
\title{From a survey to the odds that another rule is better}
\description{
  Fits a survey as \code{shoal advise} does, and sets each rule against today's.
}
\usage{
shoal_advise(survey, rules = character(), ..., threads = 0, progress = interactive())
}
\arguments{
  \item{survey}{A data frame with a row for each fish, or the path of a file.}
  \item{rules}{The rules to try, such as \code{c("min 10 in", "protect 10-12 in")}.}
  \item{...}{The command's other flags, such as \code{species}, \code{now}, \code{date} and
    \code{exploitation}. \code{creel} and \code{lakes} may be data frames.}
  \item{threads, progress}{As for \code{\link{shoal_run}}.}
}
\value{
  Results, as \code{\link{shoal_run}} gives them. The tables \code{advice} and \code{transition}
  have the answer, and \code{\link{shoal_report}} writes the memo.
}
\examples{
set.seed(1)
age <- 1 + rgeom(300, 0.4)
fish <- data.frame(age, length_mm = round(540 * (1 - exp(-0.2 * (age + 0.8))) * rnorm(300, 1, 0.08)))
advice <- shoal_advise(fish, "min 14 in", species = "largemouth bass", now = "none",
                       date = "Jun 1", crowding = 0, replicates = 40)
advice$advice
}
