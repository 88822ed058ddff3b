test_that("samples keep isolated nodes and every attribute", {
  graph <- igraph::add_vertices(karate(), 1)
  igraph::vertex_attr(graph) <- list(name = paste0("\u00e9\u4e2d", 35:1), club = factor(1:35 %% 2), any = as.list(1:35))
  igraph::edge_attr(graph) <- list(tag = paste0("edge", 1:78))
  samples <- expect_silent(kswitch_sample(graph, 3, seed = 1))
  expect_length(samples, 3)
  for (sample in samples) {
    expect_identical(igraph::vertex_attr(sample), igraph::vertex_attr(graph))
    expect_identical(igraph::graph_attr(sample), igraph::graph_attr(graph))
    expect_identical(igraph::degree(sample), igraph::degree(graph))
    expect_setequal(igraph::E(sample)$tag, igraph::E(graph)$tag)
    expect_gt(igraph::ecount(igraph::difference(sample, graph)), 20)
  }
})

test_that("an arc keeps its source and its unrounded weight", {
  skip_if_not_installed("igraph")
  graph <- igraph::graph_from_data_frame(cbind(circle(), flow = 1 / (1:24 + 0.1), start = circle()$from))
  expect_warning(kswitch_stats(igraph::set_edge_attr(graph, "weight", value = 2)), "ignore")
  sample <- kswitch_sample(graph, seed = 1)[[1]]
  expect_identical(igraph::as_edgelist(sample)[, 1], igraph::E(sample)$start)
  sample <- kswitch_sample(graph, weights = "flow", seed = 1)[[1]]
  expect_identical(sort(igraph::E(sample)$flow), sort(igraph::E(graph)$flow))
})

test_that("the sides of a bipartite graph may be mingled", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_bipartite_graph(1:10 %% 2 == 1, c(1, 2, 1, 4, 1, 6, 3, 2, 3, 8, 5, 4, 7, 10, 9, 2, 9, 6))
  sample <- kswitch_sample(graph, seed = 1)[[1]]
  expect_identical(igraph::degree(sample), igraph::degree(graph))
  expect_identical(igraph::V(sample)$type, igraph::V(graph)$type)
  nodes <- kswitch_nodes(graph, observe = igraph::degree, free = "all", seed = 1)$table
  expect_equal(nodes$node, as.character(1:10))
  expect_equal(nodes$observed, igraph::degree(graph))
  expect_equal(nodes$side, rep(c("right", "left"), 5))
  expect_warning(kswitch_stats(igraph::add_edges(graph, c(1, 3))), "taken as undirected")
})

test_that("vertex attributes reach the engine", {
  graph <- karate()
  club <- rep(c("\u00e4", "b"), each = 17)
  expected <- igraph::assortativity_nominal(graph, as.integer(factor(club)))
  observed <- function(...) kswitch_stats(..., observe = "assortativity:club")$table$observed
  expect_equal(observed(igraph::set_vertex_attr(graph, "club", value = club)), expected)
  expect_equal(observed(graph, nodes = data.frame(club = rev(club), id = 34:1)), expected)
  expect_error(observed(graph, nodes = data.frame(id = 35, club = "b")), "which the network lacks")
})
