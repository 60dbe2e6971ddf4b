coef.shoal_results <- function(object, ...) {
  estimates <- estimates_of(object)
  stats::setNames(estimates$value, rownames(estimates))
}

vcov.shoal_results <- function(object, ...) {
  estimates <- estimates_of(object)
  # Groups are fitted to different fish, so their estimates are independent.
  prefixes <- prefixes_of(estimates)
  covariances <- ifelse(outer(prefixes, prefixes, "=="), NA_real_, 0)
  dimnames(covariances) <- list(rownames(estimates), rownames(estimates))
  pairs <- object$covariance
  if (is.null(pairs)) return(covariances)
  place_of <- function(names) match(paste0(prefixes_of(pairs), names), rownames(estimates))
  cells <- cbind(place_of(pairs$parameter), place_of(pairs$other_parameter))
  is_listed <- stats::complete.cases(cells)
  covariances[cells[is_listed, , drop = FALSE]] <- pairs$covariance[is_listed]
  covariances
}

confint.shoal_results <- function(object, parm, level = 0.95, ...) {
  estimates <- estimates_of(object)
  tails <- c(1 - level, 1 + level) / 2
  limits <- cbind(estimates$low, estimates$high)
  if (level != 0.95) {
    freedom <- ifelse(is.na(estimates$freedom), Inf, estimates$freedom)
    reach <- function(tail) stats::qt(tail, freedom) * estimates$standard_error
    # An interval by profile is known only at 95%.
    is_by_error <- abs(estimates$value + reach(0.975) - estimates$high) <= 1e-6 * reach(0.975)
    limits <- estimates$value + outer(ifelse(is_by_error, reach(tails[2]), NA), c(-1, 1))
  }
  dimnames(limits) <- list(rownames(estimates), paste(format(100 * tails, trim = TRUE), "%"))
  if (missing(parm)) limits else limits[parm, , drop = FALSE]
}

# The rows are named, and what was only counted or measured is left out.
estimates_of <- function(results) {
  estimates <- results$estimates
  if (is.null(estimates)) stop_shoal("these results have no estimates; shoal_fit() gives them")
  estimates <- estimates[estimates$basis != "observed", ]
  rownames(estimates) <- paste0(prefixes_of(estimates), estimates$parameter)
  estimates
}

# The columns before `parameter` tell groups and cases apart. A group F gives "F:".
prefixes_of <- function(table) {
  labels <- table[seq_len(match("parameter", names(table)) - 1)]
  Reduce(function(prefixes, label) paste0(prefixes, label, ":"), labels, rep("", nrow(table)))
}
