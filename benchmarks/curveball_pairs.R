# Prints the thinning at which vegan's curveball with tcrossprod gives most effective samples a second for the usual
# pair of the rows with 26 links or more, then its samples a second and its effective ones.
# usage: Rscript curveball_pairs.R EDGES.csv
suppressMessages(library(vegan))
edges <- read.csv(commandArgs(TRUE)[1])
cells <- unclass(table(edges[[1]], edges[[2]]))
chosen <- rowSums(cells) > 25
pairs <- which(upper.tri(diag(sum(chosen))))

set.seed(1)
runs <- sapply(nrow(cells) * c(1, 2, 4), function(thin) {
  model <- nullmodel(cells, "curveball")
  simulate(model, 1, burnin = 8 * nrow(cells))
  batch <- max(1, min(100, 2e7 %/% length(cells)))
  seconds <- system.time(shared <- do.call(cbind, lapply(seq_len(max(100, 10 * batch) / batch), function(round) {
    apply(simulate(model, batch, thin = thin), 3, function(x) tcrossprod(x[chosen, ])[pairs])
  })))[["elapsed"]]

  # Pooled over the pairs, the correlation of successive samples is known well from few of them.
  scores <- scale(t(shared))
  memory <- max(0, mean(scores[-1, ] * scores[-nrow(scores), ], na.rm = TRUE))
  c(thin, ncol(shared) / seconds * c(1, (1 - memory) / (1 + memory)))
})
cat(runs[, which.max(runs[3, ])])
