test_that("a function gets the draws and the verdict of the same built-in observable", {
  own <- function(graph) sum(igraph::count_triangles(graph)) / 3
  result <- kswitch_test(karate(), observe = list(own = own, "triangles"), seed = 1)
  expect_equal(result$draws$own, result$draws$triangles)
  expect_equal(unlist(result$table[1, -1]), unlist(result$table[2, -1]))
})

test_that("functions of nodes and pairs agree with the built-in ones", {
  # These lengths are the same for both, and too short to settle.
  figures <- function(test, ...) suppressWarnings(test(..., burn_in = 2000, gap = 200, samples = 100, seed = 1))$table
  own <- figures(kswitch_nodes, karate(), observe = igraph::count_triangles)
  builtin <- figures(kswitch_nodes, karate(), observe = "triangles")
  expect_equal(own[c("node", "observed", "mean", "sd")], builtin[c("node", "observed", "mean", "sd")])

  own <- figures(kswitch_pairs, presences(), observe = function(cells) tcrossprod(cells[6:1, ]))
  builtin <- figures(kswitch_pairs, presences(), observe = "shared")
  expect_equal(own[c("a", "b", "observed", "mean")], builtin[c("a", "b", "observed", "mean")])
})

test_that("a function sees the weights and layers, and no other edge attributes", {
  edges <- cbind(circle(), weight = 1:24, layer = rep(c("near", "far"), each = 12), note = "x")
  seen <- list()
  watch <- function(graph) {
    seen[[length(seen) + 1]] <<- graph
    sum(graph$weight[graph$from == "a"])
  }
  kswitch_test(edges, kind = "undirected", weights = TRUE, keep = "degrees-by:layer", observe = watch, seed = 1)
  last <- seen[[length(seen)]]
  expect_named(last, c("from", "to", "weight", "layer"))
  expect_true(all(degrees(last[last$layer == "near", ]) == 2))
  expect_setequal(last$weight[last$layer == "near"], 1:12)
})

test_that("a function's error surfaces as it is, and the engine is gone", {
  before <- children()
  failure <- errorCondition("mine", class = "my_error")
  expect_identical(tryCatch(kswitch_test(presences(), observe = function(x) stop(failure)), error = identity), failure)
  expect_setequal(children(), before)
})

test_that("a function's value is checked", {
  expect_error(kswitch_test(presences(), observe = list(sums = rowSums)), "'sums' must return one number")
  expect_error(kswitch_test(presences(), observe = list(sum)), "name of its own")
  expect_error(kswitch_nodes(circle(), kind = "directed", observe = function(edges) 1:12), "named by its label")
  expect_error(kswitch_pairs(presences(), observe = sum), "a matrix")
  expect_true(is.na(suppressWarnings(kswitch_stats(presences(), observe = function(cells) NA))$table$observed))
})
