\name{shoal_report}
\alias{shoal_report}
\alias{shoal_files}
\alias{plot.shoal_results}
\alias{print.shoal_results}
\title{Look at Results}
\description{
Results print their answer. \code{plot} draws the report's plots, in the report's units.
\code{shoal_report} writes the whole report, and shows it in RStudio's viewer or a browser.
\code{shoal_files} gives the YAML files that the command line would write.
}
\usage{
shoal_report(results, file = tempfile("shoal-", fileext = ".html"), view = interactive())
shoal_files(results)
\method{plot}{shoal_results}(x, which = 1, ...)
\method{print}{shoal_results}(x, ...)
}
\arguments{
\item{results, x}{What \code{\link{shoal_run}} or \code{\link{shoal_fit}} returned, in this R
  process. Results that were saved and read back have only their tables.}
\item{file}{Where to write the page, which opens offline.}
\item{view}{Whether to show it.}
\item{which}{Numbers or titles of plots. The first is the one that shows the answer.}
\item{\dots}{Not used.}
}
\value{
\code{shoal_report} returns the path, and \code{shoal_files} a named list of texts. \code{plot}
returns all the plots by title, invisibly, each with its \code{data}.
}
\examples{
results <- shoal_run("bass-per-recruit", set = list(species.bass.ages.plus = TRUE))
names(plot(results))
shoal_report(results)
}
