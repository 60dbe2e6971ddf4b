shoal_run <- function(scenario, set = list(), threads = 0, progress = interactive()) {
  run_with(progress, function(show) {
    .Call(native_run, as_scenario(scenario), as.list(set), threads, show)
  })
}

shoal_load <- function(scenario, set = list()) {
  pointer <- with_shoal_errors(.Call(native_load, as_scenario(scenario), as.list(set)))
  structure(list(pointer = pointer), class = "shoal_scenario")
}

shoal_check <- function(scenario, set = list()) {
  words <- with_shoal_errors(.Call(native_describe, as_scenario(scenario), as.list(set)))
  cat(words)
  invisible(words)
}

print.shoal_scenario <- function(x, ...) {
  shoal_check(x)
  invisible(x)
}

shoal_examples <- function() .Call(native_examples)

shoal_fit <- function(law, data, ..., threads = 0, progress = interactive()) {
  options <- list(...)
  run_with(progress, function(show) {
    .Call(native_fit, law, expand_home(data), options, threads, show)
  })
}

shoal_advise <- function(survey, rules = character(), ..., threads = 0, progress = interactive()) {
  options <- c(list(try = as.list(unname(rules))), list(...))
  run_with(progress, function(show) {
    .Call(native_advise, expand_home(survey), options, threads, show)
  })
}

# `run` is given the function that shows progress, or NULL.
run_with <- function(progress, run) {
  if (isTRUE(progress)) {
    bar <- progress_bar()
    on.exit(bar$close())
    progress <- bar$show
  }
  as_results(with_shoal_errors(run(if (is.function(progress)) progress)))
}

as_scenario <- function(scenario) {
  if (inherits(scenario, "shoal_scenario")) return(scenario$pointer)
  if (!inherits(scenario, "shoal_results")) return(expand_home(scenario))
  .Call(native_fitted_scenario, report_pointer(scenario))
}

expand_home <- function(path) {
  if (is.character(path) && isTRUE(startsWith(path, "~"))) path.expand(path) else path
}

stop_shoal <- function(message) stop(errorCondition(message, class = "shoal_error"))

with_shoal_errors <- function(call) {
  withCallingHandlers(call, simpleError = function(error) stop_shoal(conditionMessage(error)))
}

# The bar appears only once a run has taken a second.
progress_bar <- function() {
  started <- Sys.time()
  bar <- NULL
  list(
    show = function(share) {
      if (is.null(bar) && Sys.time() > started + 1) bar <<- utils::txtProgressBar(style = 3)
      if (!is.null(bar)) utils::setTxtProgressBar(bar, share)
    },
    close = function() if (!is.null(bar)) close(bar)
  )
}
