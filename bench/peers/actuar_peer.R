# Searches the settings of the package actuar, or times those on standard input. See `run`.
suppressPackageStartupMessages(library(actuar))
options(warn = -1) # The recursion is stopped on purpose, before its probabilities add up to 1.

claims <- 100
sdlog <- 2
level <- 0.999
arguments <- commandArgs(trailingOnly = TRUE)
truth <- as.numeric(arguments[2:3])
tolerance <- as.numeric(arguments[4])
readings <- c("own", "limited", "interpolated")

# The grid's length, in multiples of the value-at-risk. Only one who knows the answer could choose the shortest.
ranges <- c(1.01, 10, 100, 1000)
steps <- sort(outer(c(1, 1.25, 1.5, 1.75), 2^(-4:8)), decreasing = TRUE)
# The recursion's time grows as the square of its points, and is some seconds for so many.
most_points <- 5e4

# Panjer's recursion. The claims beyond the grid are left out, which changes no probability on it.
distribution <- function(step, points, method) {
  masses <- discretize(plnorm(x, 0, sdlog), from = 0, to = (points + 1) * step, step = step, method = method,
                       lev = levlnorm(x, 0, sdlog))
  list(masses = masses[seq_len(points + 1)],
       cdf = aggregateDist("recursive", model.freq = "poisson", model.sev = masses, lambda = claims, x.scale = step,
                           maxit = points, tol = 1e-12))
}

# The value-at-risk and the shortfall.
figures <- function(law, step, method, reading) {
  if (reading == "own") {
    return(unname(c(VaR(law$cdf, level), CTE(law$cdf, level))))
  }
  cdf <- law$cdf(knots(law$cdf))
  index <- match(TRUE, cdf >= level)
  if (is.na(index) || index == 1) {
    return(c(NA, NA))
  }
  var <- (index - 1) * step
  claim_mean <- mlnorm(1, 0, sdlog)
  if (method != "unbiased") {
    # The mean of the claims as they were discretised, so that the bias of that cancels in the difference.
    end <- qlnorm(sum(law$masses), 0, sdlog)
    claim_mean <- step * sum((seq_along(law$masses) - 1) * law$masses) + claim_mean * pnorm(sdlog - log(end) / sdlog)
  }
  shortfall <- var + (claims * claim_mean - step * sum(1 - cdf[seq_len(index - 1)])) / (1 - level)
  if (reading == "interpolated") {
    var <- var + step * (0.5 - (cdf[index] - level) / (cdf[index] - cdf[index - 1]))
  }
  c(var, shortfall)
}

errors <- function(law, step, method, reading) {
  found <- tryCatch(figures(law, step, method, reading), error = function(e) c(NA, NA))
  ifelse(is.finite(found), abs(found / truth - 1), Inf)
}

# For each reading, the fewest points that reach the tolerance, or else the nearest setting.
search <- function() {
  grid <- expand.grid(step = steps, range = ranges, method = c("unbiased", "rounding", "upper", "lower"),
                      stringsAsFactors = FALSE)
  grid$points <- ceiling(grid$range * truth[1] / grid$step)
  # The upper and lower rules err by half a step for each claim, so no long grid is spent on them.
  grid <- grid[grid$points <= ifelse(grid$method %in% c("upper", "lower"), 5e3, most_points), ]
  grid <- grid[order(grid$points), ]
  worst <- t(mapply(function(step, points, method) {
    law <- tryCatch(distribution(step, points, method), error = function(e) NULL)
    vapply(readings, function(reading) max(errors(law, step, method, reading)), 0)
  }, grid$step, grid$points, grid$method))
  for (reading in readings) {
    best <- grid[which.min(pmax(worst[, reading], tolerance)), ]
    cat("actuar", reading, best$step, best$points, paste0(best$method, "\n"))
  }
}

# The median of warm runs.
seconds <- function(job) {
  times <- c()
  while (length(times) < 2 || sum(times) < 1) {
    start <- Sys.time()
    job()
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  median(times[-1])
}

time_settings <- function() {
  settings <- read.table(file("stdin"), col.names = c("peer", "reading", "step", "points", "method"))
  for (row in split(settings, seq_len(nrow(settings)))) {
    with(row, {
      taken <- seconds(function() figures(distribution(step, points, method), step, method, reading))
      found <- errors(distribution(step, points, method), step, method, reading)
      text <- sprintf("step %g, %d points, %s", step, points, method)
      cat(peer, reading, text, 1e3 * taken, found[1], paste0(found[2], "\n"), sep = "\t")
    })
  }
}

switch(arguments[1], search = search(), time = time_settings())
