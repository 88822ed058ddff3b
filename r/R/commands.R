#' Test a network against a null model
#'
#' Sets each observable beside its distribution over the graphs that have the network's degrees and whatever else is
#' kept. The engine chooses how long to run, and says whether its chains have settled.
#'
#' @param graph An igraph object, a matrix, a data frame or the path of a file. See [kswitch_inputs].
#' @param ... Any other option of the engine, with `_` for `-`: `samples = 1000`, `k = 2:6`, `free = "right"`,
#'   `allow = "loops"`, `labelling = "stub"`, `max_time = "30s"`, `alpha = 0.01`, `fdr = TRUE`. For a table of edges,
#'   `columns` names its two ends. With `form = "edges"`, `"sparse"` or `"matrix"`, functions are given that in place
#'   of the type of `graph`. `distances` is a `phylo` tree, a `dist` object, a matrix, coordinates or a path, and
#'   `shuffle = "right"` deals it among the columns.
#' @param keep Constraints besides the degrees, such as `"connected"` or `"triangles"`. See [kswitch_catalog()].
#' @param observe Names of observables, or a list of names and named functions. A function is given a graph of the type
#'   of `graph`, and returns a number, or a vector, matrix or `dist` of them, with `NA` where one is undefined. By
#'   default, the usual ones for its kind.
#' @param seed A whole number. By default it is drawn from R's generator, so [set.seed()] repeats a call.
#' @param kind `"undirected"`, `"directed"` or `"bipartite"`, where `graph` does not show it.
#' @param weights,counts The edge attribute or column that holds measurements, which the null deals anew; or numbers of
#'   events, of which it keeps each node's total. `TRUE` stands for `"weight"`, and for a matrix's cells.
#'   `weights = FALSE` lets a function that would read weights measure the links alone.
#' @param nodes A data frame of node attributes; a path, if `graph` is one.
#' @param strata A value for each row of a matrix or each node, or the name of a column or an attribute that has them.
#'   Links move only within a stratum, as in `vegan::permatswap()`.
#' @param forbid,pin Pairs that are never linked, and edges that never move: a table of labels with two columns, or the
#'   path of one.
#' @return A [kswitch_result].
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' karate <- igraph::make_graph("Zachary")
#' kswitch_test(karate, keep = "triangles", observe = "cycles4", seed = 1)
#'
#' kswitch_test(karate, keep = "connected", observe = list(distance = igraph::mean_distance), seed = 1)
#' @export
kswitch_test <- function(graph, ..., keep = NULL, observe = NULL, seed = NULL, kind = NULL, weights = NULL,
                         counts = NULL, nodes = NULL, strata = NULL, forbid = NULL, pin = NULL) {
  ask("test", graph, with_seed(given_arguments(list(...), environment())))
}

#' Draw random graphs from a null model
#'
#' The engine lets its chains settle, and spaces the samples by how fast they mix.
#'
#' @inheritParams kswitch_test
#' @param n How many graphs.
#' @return A list of `n` graphs of the type of `graph`, with its nodes in its order. An edge takes its attributes along;
#'   with `counts` it has only its count. For a path, they are data frames of edges.
#' @examples
#' ring <- data.frame(from = letters[1:8], to = letters[c(2:8, 1)])
#' kswitch_sample(ring, 2, keep = "connected", kind = "undirected", seed = 1)
#' @export
kswitch_sample <- function(graph, n = 1, ..., keep = NULL, seed = NULL, kind = NULL, weights = NULL, counts = NULL,
                           nodes = NULL, strata = NULL, forbid = NULL, pin = NULL) {
  arguments <- given_arguments(list(...), environment())
  if (!is.numeric(n) || length(n) != 1 || !isTRUE(n >= 1 && n == round(n)) || "samples" %in% names(arguments)) {
    refuse("Give the number of samples as `n`, a whole number from 1 up.")
  }
  names(arguments)[names(arguments) == "n"] <- "samples"
  run_command("sample", graph, with_seed(arguments))$samples
}

#' Test each pair of nodes, or each node
#'
#' Tests one observable for every pair or node, with p-values that are adjusted over all of them.
#'
#' @inheritParams kswitch_test
#' @param ... Any other option of the engine, as for [kswitch_test()]; also `min_degree = 5` and `fdr = TRUE`.
#' @param observe The name of one observable, or a function of a graph. For nodes it returns a vector, and for pairs a
#'   matrix: in the order of the nodes, or named by their labels. A table of edges has no such order, so it needs names.
#' @param among The labels of the nodes to test. The null still shuffles the whole network.
#' @param pairs The pairs to test: a table of labels with two columns, or the path of one.
#' @return A [kswitch_result].
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' karate <- igraph::make_graph("Zachary")
#' kswitch_pairs(karate, observe = "shared", min_degree = 5, seed = 1)
#' kswitch_nodes(karate, observe = list(closeness = igraph::closeness), keep = "connected", among = c(1, 34), seed = 1)
#' @export
kswitch_pairs <- function(graph, ..., keep = NULL, observe = NULL, among = NULL, pairs = NULL, seed = NULL, kind = NULL,
                          weights = NULL, counts = NULL, nodes = NULL, strata = NULL, forbid = NULL, pin = NULL) {
  ask("pairs", graph, with_seed(given_arguments(list(...), environment())))
}

#' @rdname kswitch_pairs
#' @export
kswitch_nodes <- function(graph, ..., keep = NULL, observe = NULL, among = NULL, seed = NULL, kind = NULL,
                          weights = NULL, counts = NULL, nodes = NULL, strata = NULL, forbid = NULL, pin = NULL) {
  ask("nodes", graph, with_seed(given_arguments(list(...), environment())))
}

#' Test each of some sets of nodes
#'
#' Tests one observable for every set, with p-values that are adjusted over all of them. The network is rewired; or with
#' `shuffle = "nodes:degree"` it stays, and the sets are dealt among nodes of the same degree.
#'
#' @inheritParams kswitch_test
#' @param sets A named list of the labels in each set, a data frame of set and node, or the path of that or of a GMT
#'   file. A warning names the members that the network lacks.
#' @param observe `"edges"`, `"largest-component"` or `"proximity:SET"`.
#' @return A [kswitch_result].
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' kswitch_sets(igraph::make_graph("Zachary"), list(a = c(5, 6, 7, 11, 17), b = c(1, 10, 20, 30)), seed = 1)
#' @export
kswitch_sets <- function(graph, sets, ..., keep = NULL, observe = NULL, seed = NULL, kind = NULL, weights = NULL,
                         counts = NULL, nodes = NULL, strata = NULL, forbid = NULL, pin = NULL) {
  ask("sets", graph, with_seed(given_arguments(list(...), environment())))
}

#' Show how a network is read, and its observables
#'
#' @inheritParams kswitch_test
#' @param ... Any other option of the engine for reading, such as `allow = "loops"` or `min_weight = 2`.
#' @return A [kswitch_result], whose table has only `observable` and `observed`.
#' @examples
#' kswitch_stats(data.frame(from = c(1, 2, 3, 3), to = c(2, 3, 1, 4)), kind = "undirected")
#' @export
kswitch_stats <- function(graph, ..., observe = NULL, kind = NULL, weights = NULL, counts = NULL, nodes = NULL) {
  ask("stats", graph, given_arguments(list(...), environment()))
}

#' List a small null model exactly
#'
#' Lists every graph of the model, which gives exact null values, and finds which switches connect them.
#'
#' @inheritParams kswitch_test
#' @param ... Any other option of the engine for the model, such as `allow = "loops"`.
#' @return A [kswitch_result]. Its `details` have the number of `graphs`, and in `levels` the components for each k.
#' @examples
#' kswitch_explore(data.frame(from = 1:6, to = c(2:6, 1)), kind = "undirected", observe = "triangles")
#' @export
kswitch_explore <- function(graph, ..., keep = NULL, observe = NULL, kind = NULL, nodes = NULL, strata = NULL,
                            forbid = NULL, pin = NULL) {
  ask("explore", graph, given_arguments(list(...), environment()))
}

#' List the constraints and observables
#'
#' @return A data frame. `group` is `"constraints"` for `keep`; and `"observables"`, `"pairs"`, `"nodes"` or
#'   `"sets"` for `observe`. Then come each entry's `name`, its `meaning`, and the `kinds` of graph that it is for.
#' @examples
#' subset(kswitch_catalog(), group == "constraints", c(name, meaning))
#' @export
kswitch_catalog <- function() {
  groups <- exchange(list(command = "list"))$summary[c("constraints", "observables", "pairs", "nodes", "sets")]
  entries <- unlist(groups, recursive = FALSE, use.names = FALSE)
  column <- function(key) vapply(entries, function(entry) toString(entry[[key]]), "")
  data.frame(
    group = rep(names(groups), lengths(groups)),
    name = column("name"), meaning = column("meaning"), kinds = column("kinds")
  )
}
