# Loops over matrices with vegan's curveball, and prints each one's effective samples and seconds at its best thinning.
# usage: Rscript oecosimu_loop.R c-score|nodf MATRIX.csv...
suppressMessages(library(vegan))
arguments <- commandArgs(TRUE)

# vegan scores pairs of columns, and kswitch pairs of rows.
statistic <- function(x) if (arguments[1] == "nodf") nestednodf(x)$statistic[["NODF"]] else nestedchecker(t(x))$C.score
set.seed(1)
for (path in arguments[-1]) {
  community <- (as.matrix(read.csv(path, row.names = 1)) > 0) * 1L
  runs <- sapply(c(30, 100, 300), function(thin) {
    seconds <- system.time(
      result <- oecosimu(community, statistic, "curveball", nsimul = 400, burnin = 1000, thin = thin), gcFirst = FALSE
    )[["elapsed"]]
    c(posterior::ess_bulk(matrix(result$oecosimu$simulated)), seconds)
  })
  cat(runs[, which.max(runs[1, ] / runs[2, ])], "\n")
}
