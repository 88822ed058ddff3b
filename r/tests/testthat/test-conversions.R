test_that("pairs become a matrix, a dist and a graph", {
  result <- kswitch_pairs(karate(), seed = 1)
  adjacency <- igraph::as_adjacency_matrix(karate(), sparse = FALSE)
  expect_equal(as.matrix(result, "observed"), `diag<-`(adjacency %*% adjacency, NA), ignore_attr = TRUE)
  expect_equal(c(stats::as.dist(result)), result$table$z)
  expect_equal(igraph::ecount(igraph::as.igraph(result)), sum(result$table$finding %in% c("high", "low")))

  links <- kswitch_pairs(presences(), observe = "link", seed = 1)
  expect_equal(as.matrix(links, "observed"), presences())
  expect_true(igraph::is_bipartite(igraph::as.igraph(links, all = TRUE)))
  expect_error(stats::as.dist(links), "as.matrix")
})

test_that("tidy and glance have broom's names, and a p-value at its floor is printed as a bound", {
  result <- kswitch_test(karate(), observe = c("assortativity", "triangles"), seed = 1)
  expect_equal(generics::tidy(result)[c("term", "p.value")], result$table[c("observable", "p")], ignore_attr = TRUE)
  expect_equal(generics::glance(result)[c("status", "findings")], data.frame(status = "settled", findings = 1))
  lines <- grep("^ *(assortativity|triangles) +-?[0-9]", utils::capture.output(print(result)), value = TRUE)
  expect_equal(grepl("< 0", lines), c(TRUE, FALSE))
})
