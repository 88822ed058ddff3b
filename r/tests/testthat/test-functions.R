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
  close_idle()
  before <- children()
  failure <- errorCondition("mine", class = "my_error")
  expect_identical(tryCatch(kswitch_test(presences(), observe = function(x) stop(failure)), error = identity), failure)
  expect_setequal(children(), before)
})

test_that("a function's value is checked", {
  expect_error(kswitch_test(presences(), observe = list(sums = rownames)), "'sums' must return one number")
  expect_error(kswitch_test(presences(), observe = list(sum)), "name of its own")
  expect_error(kswitch_nodes(circle(), kind = "directed", observe = function(edges) 1:12), "named by its label")
  expect_error(kswitch_pairs(presences(), observe = sum), "a matrix")
  expect_true(is.na(suppressWarnings(kswitch_stats(presences(), observe = function(cells) NA))$table$observed))
})

test_that("a function may give a vector or a dist, whose items are a family", {
  shuffled <- function(cells) c(`a,b` = cells[1, 1], c = cells[2, 2])[sample(2)]
  result <- kswitch_test(presences(), observe = list(`f,g` = shuffled, apart = dist), fdr = TRUE, alpha = 0.1, seed = 1)
  observed <- structure(result$table$observed, names = result$table$observable)
  expect_equal(observed[c("f,g:a,b", "f,g:c")], c(`f,g:a,b` = presences()[1, 1], `f,g:c` = presences()[2, 2]))
  expect_equal(observed[["apart:site2,site5"]], as.matrix(dist(presences()))[2, 5])
  expect_equal(result$details[c("alpha", "fdr")], list(alpha = 0.1, fdr = TRUE))
  expect_error(kswitch_test(presences(), observe = function(cells) table(cells %*% t(cells))[-1]), "same items")
})

test_that("set.seed repeats a run whose function is random, and the generator moves on only by the seed", {
  run <- function() {
    set.seed(1)
    list(kswitch_test(presences(), observe = function(cells) cells[1, 1] + stats::rnorm(1))$table, stats::runif(1))
  }
  expect_identical(run(), run())
})

test_that("a function that reads weights which the null does not deal is refused", {
  expect_error(suppressWarnings(kswitch_test(community(), observe = max)), "is 4 with.*and 1 without")
  expect_equal(kswitch_stats(community(), counts = TRUE, observe = max)$table$observed, 4)
  expect_equal(suppressWarnings(kswitch_stats(community(), weights = FALSE, observe = max))$table$observed, 1)
})

test_that("functions and samples may have plain forms", {
  for (form in c("sparse", "matrix")) {
    drawn <- kswitch_sample(circle(), kind = "undirected", form = form, seed = 1)[[1]]
    expect_equal(Matrix::rowSums(drawn)[letters[1:12]], degrees(circle()))
  }
  total <- function(edges) sum(edges[, "weight"])
  result <- kswitch_stats(community(), counts = TRUE, form = "edges", observe = total)
  expect_equal(result$table$observed, sum(community()))
})
