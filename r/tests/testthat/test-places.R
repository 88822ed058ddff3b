sites <- function() {
  matrix(c(1, 0, 1, 1, 1, 0, 0, 1, 1, 0, 1, 0), 3, dimnames = list(c("r", "s", "t"), c("a", "b's", "c", "d")))
}

apart <- function() {
  matrix(c(0, 3, 5, 7, 3, 0, 6, 8, 5, 6, 0, 4, 7, 8, 4, 0), 4, dimnames = rep(list(colnames(sites())), 2))
}

test_that("distances come as a tree, a dist, a matrix or a data frame", {
  tree <- structure(class = "phylo", list(
    edge = cbind(c(5, 6, 6, 5, 7, 7), c(6, 1, 2, 7, 3, 4)), edge.length = c(1, 1, 2, 2, 1, 3),
    tip.label = colnames(sites()), Nnode = 3
  ))
  newick <- "((a:1,'b''s':2):1,(c:1,d:3):2);"
  for (distances in list(tree, newick, apart(), stats::as.dist(apart()), unname(apart()), data.frame(apart()))) {
    result <- suppressWarnings(kswitch_nodes(sites(), distances = distances, shuffle = "right", seed = 1))
    expect_equal(result$table[c("node", "observed")], data.frame(node = c("r", "s", "t"), observed = c(3, 6, 5)))
  }
  beta <- kswitch_pairs(sites(), observe = "mntd", distances = tree, shuffle = "right", seed = 1)
  expect_equal(as.matrix(beta, "observed")["r", "t"], 2)
  expect_equal(kswitch_stats(unname(sites()), observe = "mpd", distances = unname(apart()))$table$observed, c(3, 6, 5))
  expect_error(kswitch_stats(sites(), distances = apart()[1:3, 1:3]), "'d'.*drop_unplaced = TRUE")
  study <- kswitch_study(list(x = sites()), nulls = "shuffle:right", observe = "mpd", distances = tree, seed = 1)
  expect_equal(study$table$observed, c(3, 6, 5))
})

test_that("coordinates have labels in a column, or the order of the nodes", {
  path <- igraph::make_graph(c(1, 2, 2, 3), directed = FALSE)
  for (points in list(cbind(c(0, 3, 3), c(0, 4, 5)), data.frame(id = 3:1, x = c(3, 3, 0), y = c(5, 4, 0)))) {
    expect_equal(kswitch_stats(path, observe = "mean-length", distances = points)$table$observed, 3)
  }
})

test_that("sets come as a list or a table, and absent members are named", {
  sets <- list(near = c(5, 6, 7, 11, 17), far = c(12, 15, 25, 99))
  for (given in list(sets, data.frame(node = unlist(sets), set = rep(names(sets), lengths(sets))))) {
    expect_warning(result <- kswitch_sets(karate(), given, shuffle = "nodes", seed = 1), "'far': '99'")
    expect_equal(result$table[c("set", "finding")], data.frame(set = c("near", "far"), finding = c("high", "none")))
  }
  withr::local_pdf(NULL)
  expect_identical(plot(result), result)
})

test_that("a list of groups is a hypergraph, and its samples are such lists", {
  groups <- list(v = 1:3, w = 1:2, x = 2:3, y = c(1L, 3L), z = 3:5)
  expect_equal(kswitch_stats(groups, observe = "simplicial-fraction")$table$observed, 0.5)
  sample <- kswitch_sample(groups, keep = "distinct-groups", seed = 1)[[1]]
  expect_equal(lengths(sample), lengths(groups))
  expect_identical(sort(unname(unlist(sample))), sort(unname(unlist(groups))))
})
