#' A result in the forms that other packages take
#'
#' `tidy()` and `glance()` are the generics of broom, and `as.igraph()` is igraph's.
#'
#' @param x,m A [kswitch_result], or a result of [kswitch_study()].
#' @param value The column of the result's table that fills the matrix.
#' @param null For a study, the null model whose rows fill it. By default, the last.
#' @param all Whether every pair is an edge. By default only the findings are.
#' @param diag,upper As for [stats::as.dist()].
#' @param ... Not used.
#' @return
#' * `tidy()`: the table, under broom's names. `term` is the observable, `estimate` the observed value, `statistic` its
#'   z, and `adj.p.value` the adjusted p.
#' * `glance()`: a row for each run, with its status, seed and worst diagnostics.
#' * `as.matrix()`: of pairs, a row and a column for each node; of a study, a row for each network and a column for each
#'   observable; of anything else, the table's numbers.
#' * `as.dist()`: each pair's z.
#' * `as.igraph()`: the pairs as edges, with the table's columns as their attributes.
#' @examplesIf requireNamespace("igraph", quietly = TRUE) && requireNamespace("generics", quietly = TRUE)
#' result <- kswitch_pairs(igraph::make_graph("Zachary"), min_degree = 9, seed = 1)
#' generics::glance(result)
#' as.matrix(result, "observed")
#' hclust(-as.dist(result))
#' @name kswitch_tidiers
NULL

broom_names <- c(
  observable = "term", observed = "estimate", mean = "null.mean", sd = "null.sd", z = "statistic", p = "p.value",
  p_family = "adj.p.value", q = "q.value"
)

#' @rdname kswitch_tidiers
#' @exportS3Method generics::tidy
tidy.kswitch_result <- function(x, ...) { # nolint: object_name_linter.
  renamed <- match(names(broom_names), names(x$table), 0)
  names(x$table)[renamed] <- broom_names[renamed > 0]
  x$table
}

#' @rdname kswitch_tidiers
#' @exportS3Method generics::glance
glance.kswitch_result <- function(x, ...) { # nolint: object_name_linter.
  runs <- x$details[["results"]] %||% list(x$details)
  column <- function(read) unlist_nulls(lapply(runs, read))
  worst <- function(key, of) {
    column(function(run) Reduce(of, unlist(lapply(rev(run[["walks"]])[[1]]$observables, `[[`, key))))
  }
  findings <- function(run) {
    found <- if (x$command == "study") unlist(lapply(run[["observables"]], `[[`, "finding")) else x$table[["finding"]]
    if (is.null(run[["error"]])) sum(found %in% c("high", "low"))
  }
  list2DF(c(
    if (x$command == "study") list(network = column(\(run) run[["network"]]), null = column(\(run) run[["null"]])),
    list(
      status = column(\(run) run[["status"]]), seed = column(\(run) run[["seed"]]),
      nodes = column(\(run) run[["graph"]]$nodes), edges = column(\(run) run[["graph"]]$edges),
      findings = column(findings), min.ess = worst("ess", min), max.rhat = worst("rhat", max)
    )
  ))
}

#' @rdname kswitch_tidiers
#' @export
as.matrix.kswitch_result <- function(x, value = "z", null = NULL, ...) {
  table <- x$table
  if (!x$command %in% c("pairs", "study")) {
    return(`rownames<-`(as.matrix(Filter(is.numeric, table)), table[[1]]))
  }
  if (!is_string(value) || !value %in% names(table)) {
    refuse("`value` is a column of the result's table, such as \"z\" or \"observed\".")
  }
  if (x$command == "study") {
    return(study_matrix(table, value, null %||% table$null[nrow(table)]))
  }
  layout <- x$layout
  cells <- matrix(NA, length(layout$labels[[1]]), length(layout$labels[[2]]), dimnames = layout$labels)
  cells[layout$at] <- table[[value]]
  if (!layout$is_across && !layout$is_ordered) {
    cells[layout$at[, 2:1, drop = FALSE]] <- table[[value]]
  }
  cells
}

study_matrix <- function(table, value, null) {
  if (!is_string(null) || !null %in% table$null) {
    refuse("`null` is one of the study's null models: ", quoted(unique(table$null)), ".")
  }
  names <- list(unique(table$network), unique(table$observable[table$null == null & !is.na(table$observable)]))
  table <- table[table$null == null & !is.na(table$observable), ]
  cells <- matrix(NA, length(names[[1]]), length(names[[2]]), dimnames = names)
  replace(cells, cbind(match(table$network, names[[1]]), match(table$observable, names[[2]])), table[[value]])
}

#' @rdname kswitch_tidiers
#' @importFrom stats as.dist
#' @export
as.dist.kswitch_result <- function(m, diag = FALSE, upper = FALSE) {
  if (m$command != "pairs" || m$layout$is_across || m$layout$is_ordered) {
    refuse("A dist needs a result of kswitch_pairs() whose pairs have no order and no sides. Use as.matrix().")
  }
  stats::as.dist(as.matrix(m), diag, upper)
}

#' @rdname kswitch_tidiers
#' @exportS3Method igraph::as.igraph
as.igraph.kswitch_result <- function(x, all = FALSE, ...) { # nolint: object_name_linter.
  if (x$command != "pairs") {
    refuse("Only a result of kswitch_pairs() is a network.")
  }
  layout <- x$layout
  rows <- which(all | x$table$finding %in% c("high", "low"))
  left <- if (layout$is_across) length(layout$labels[[1]]) else 0
  labels <- c(layout$labels[[1]][seq_len(left)], layout$labels[[2]])
  graph <- igraph::make_empty_graph(length(labels), directed = layout$is_ordered)
  igraph::vertex_attr(graph) <- c(list(name = labels), if (layout$is_across) list(type = seq_along(labels) > left))
  ends <- rbind(layout$at[rows, 1], layout$at[rows, 2] + left)
  igraph::add_edges(graph, c(ends), attr = take_rows(as.list(x$table)[-(1:2)], rows))
}
