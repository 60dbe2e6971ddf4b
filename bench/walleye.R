# validation/reference/walleye.yaml as a researcher would write it with deSolve.
# Prints the seconds for 100 years with lsoda, then the last yield in kg.

capacity <- c(200, 1000, 1500, 2000)
depletion <- c(1e-7, 5e-5, 7.5e-5, 1e-4)
adults <- 5:9

rates <- function(time, state, is_larva) {
  number <- state[1:9]
  weight <- state[10:18]
  stage <- c(if (is_larva) 1 else 2, 3, 3, 3, 4, 4, 4, 4, 4)
  feeders <- c(number[1], number[1], sum(number[2:4]), sum(number[adults]))
  level <- 1 - exp(-0.0012 * pmax(0, capacity - depletion * feeders))
  natural <- c(if (is_larva) 20 else 1.92, rep(1.92, 8)) * weight^-0.25
  fishing <- 0.5 * (stage == 4)
  list(c(
    -(natural + fishing) * number,
    21 * level[stage] * weight^0.67 - 1.2 * weight^0.98,
    sum(fishing * number * weight)
  ))
}

advance <- function(state, from, to, is_larva) {
  days <- deSolve::lsoda(state, (from:to) / 365, rates, is_larva)
  days[nrow(days), -1]
}

simulate <- function(years) {
  state <- c(
    0, 2e6, 1e6, 6e5, 4e5, 2e5, 1e5, 5e4, 2e4,
    0.002, 40, 250, 600, 1000, 1400, 1800, 2100, 2400, 0
  )
  for (year in seq_len(years)) {
    state[19] <- 0
    state <- advance(state, 0, 110, FALSE)
    eggs <- 0.5 * 74 * sum(state[adults] * state[9 + adults])
    state <- advance(state, 110, 130, FALSE)
    state[c(1, 10)] <- c(0.02 * eggs, 0.002)
    state <- advance(advance(state, 130, 150, TRUE), 150, 365, FALSE)
    state <- c(0, state[1:8], 0.002, state[10:17], state[19])
  }
  state[19] / 1000
}

seconds <- system.time(yield <- simulate(100))[["elapsed"]]
cat(seconds, format(yield, digits = 12), "\n")
