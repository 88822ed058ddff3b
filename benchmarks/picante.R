# Times picante on a table and a tree, and prints the seconds for each draw, and then each site's or pair's figures.
# usage: Rscript picante.R mpd|mntd|beta DRAWS TABLE.csv TREE.nwk
suppressMessages(library(picante))
arguments <- commandArgs(TRUE)
draws <- as.integer(arguments[2])
sites <- as.matrix(read.csv(arguments[3], row.names = 1))
apart <- cophenetic(read.tree(arguments[4]))[colnames(sites), colnames(sites)]

beta <- function() {
  observed <- picante::comdistnt(sites, apart, abundance.weighted = TRUE)
  null <- replicate(draws, picante::comdistnt(sites, picante::taxaShuffle(apart), abundance.weighted = TRUE))
  cbind(observed, rowMeans(null))
}

set.seed(1)
seconds <- system.time(
  figures <- switch(arguments[1],
    mpd = ses.mpd(sites, apart, "taxa.labels", runs = draws)[2:3],
    mntd = ses.mntd(sites, apart, "taxa.labels", runs = draws)[2:3],
    beta = beta()
  )
)[["elapsed"]]
cat(seconds / (draws + 1), "\n")
write.table(figures, row.names = FALSE, col.names = FALSE)
