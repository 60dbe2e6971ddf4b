# Every figure of every table equals the command line's. The argument is the checkout.
root <- commandArgs(trailingOnly = TRUE)
cases <- read.csv(file.path(root, "tests/bindings/cases.csv"))

# R's own reader can be out in the last bit, so the figures are passed through Perl's, as hex.
exactly <- function(cells) {
  numbers <- rep(NA_real_, length(cells))
  given <- !is.na(cells)
  if (any(given)) {
    hex <- system2("perl", c("-ne", shQuote('printf "%a\\n", $_')), input = cells[given],
                   stdout = TRUE)
    numbers[given] <- as.numeric(hex)
  }
  numbers
}

figures <- 0
for (row in seq_len(nrow(cases))) {
  file <- file.path(root, cases$file[row])
  out <- tempfile()
  setting <- paste0(cases$path[row], "=", cases$value[row])
  stopifnot(system2("shoal", c("run", file, "--quiet", "--out", out, "--set", setting)) == 0)
  set <- setNames(list(type.convert(cases$value[row], as.is = TRUE)), cases$path[row])
  results <- suppressWarnings(shoal::shoal_run(file, set))
  stopifnot(setequal(paste0(names(results), ".csv"), dir(out, "csv$")))
  for (name in names(results)) {
    written <- read.csv(file.path(out, paste0(name, ".csv")), check.names = FALSE,
                        colClasses = "character", na.strings = "")
    stopifnot(setequal(names(written), names(results[[name]])))
    numeric <- names(Filter(is.numeric, results[[name]]))
    ours <- unlist(results[[name]][numeric], use.names = FALSE)
    theirs <- exactly(unlist(written[numeric], use.names = FALSE))
    stopifnot(identical(as.numeric(ours), theirs))
    figures <- figures + length(ours)
  }
}
stopifnot(figures > 0)
cat("R:", figures, "figures equal the command line's, bit for bit.\n")
