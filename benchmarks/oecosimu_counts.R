# Prints the effective samples and the seconds of vegan's oecosimu on a table of counts.
# usage: Rscript oecosimu_counts.R MATRIX.csv r2dtable|quasiswap_count entropy|weighted-nodf SECONDS
suppressMessages(library(vegan))
arguments <- commandArgs(TRUE)
community <- as.matrix(read.csv(arguments[1], row.names = 1))

entropy <- function(x) {
  shares <- x[x > 0] / sum(x)
  -sum(shares * log(shares))
}
nodf <- function(x) nestednodf(x, weighted = TRUE)$statistic[["NODF"]]
statistic <- if (arguments[3] == "entropy") entropy else nodf
timed <- function(draws) system.time(oecosimu(community, statistic, arguments[2], nsimul = draws))[["elapsed"]]

# Both methods draw each table afresh, so every draw counts as an effective sample.
set.seed(1)
draws <- 2
while ((seconds <- timed(draws)) < as.numeric(arguments[4])) draws <- 2 * draws
cat(draws, seconds)
