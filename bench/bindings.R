# Prints the ms of the best of 300 calls on a loaded scenario, as an optimiser would make them.
scenario <- shoal::shoal_load(commandArgs(trailingOnly = TRUE))
seconds <- replicate(300, {
  start <- Sys.time()
  set <- list(species.bass.fishery.catch_rate = 0.5)
  suppressWarnings(shoal::shoal_run(scenario, set, threads = 1))$summary$yield_kg
  as.numeric(Sys.time()) - as.numeric(start)
})
cat(1000 * min(seconds))
