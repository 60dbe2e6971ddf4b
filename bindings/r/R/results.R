as_results <- function(given) {
  if (given$has_only_failures) stop_shoal(paste(given$failures, collapse = "\n"))
  for (message in c(given$warnings, given$failures)) {
    warning(warningCondition(message, class = "shoal_warning"))
  }
  structure(given$tables, pointer = given$pointer, class = "shoal_results")
}

report_pointer <- function(results) {
  if (!inherits(results, "shoal_results")) {
    stop_shoal("this needs what shoal_run() or shoal_fit() returned")
  }
  attr(results, "pointer")
}

print.shoal_results <- function(x, ...) {
  # Results that were saved and read back have only their tables.
  cat(tryCatch(.Call(native_text, report_pointer(x)), error = function(error) ""))
  if (length(x) > 0) cat("\nTables:", paste(names(x), collapse = ", "), "\n")
  invisible(x)
}

shoal_files <- function(results) with_shoal_errors(.Call(native_files, report_pointer(results)))

shoal_report <- function(results, file = tempfile("shoal-", fileext = ".html"),
                         view = interactive()) {
  page <- with_shoal_errors(.Call(native_html, report_pointer(results)))
  writeBin(charToRaw(page), file)
  if (view) {
    # RStudio sets this option to its viewer.
    show <- getOption("viewer", utils::browseURL)
    show(normalizePath(file))
  }
  invisible(file)
}
