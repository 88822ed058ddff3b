#' The result of a test
#'
#' [kswitch_test()], [kswitch_pairs()], [kswitch_nodes()], [kswitch_explore()] and [kswitch_stats()] each return a
#' `kswitch_result`. `print()` shows its main figures and the verdict, and `summary()` all that the command-line tool
#' prints, with the diagnostics.
#'
#' A result is a list with:
#'
#' * `status`: `"settled"`, `"unsettled"`, `"frozen"` (the walk never moved) or `"unique"` (the null model holds one
#'   graph). `NULL` where nothing was sampled. The second and third also warn, with the class `kswitch_unsettled`.
#' * `conclusion`: the verdict, in sentences.
#' * `table`: what `as.data.frame()` returns.
#' * `draws`: for [kswitch_test()], a data frame with `chain`, `draw` and a column for each observable.
#' * `seed`: the seed that repeats it.
#' * `details`: the engine's whole summary, as a list with the keys of its JSON.
#'
#' @param x,object A result.
#' @param n The most rows to print. Of more, the strongest are shown.
#' @param ... Not used.
#' @return `as.data.frame()` has a row for each observable, pair (`a`, `b`) or node. Its first columns are `observed`;
#'   the null's `mean` and `sd`; `z`; the two-sided `p`; `p_family`, which is adjusted over the rows; and `finding`,
#'   which is `"high"`, `"low"`, `"none"` or `"undecided"`. One-sided p-values and diagnostics follow.
#'   `print()` puts `<` before a p-value that is the least the samples could give, which `p_floor` marks.
#' @seealso [plot.kswitch_result()], [kswitch_report()], [kswitch_tidiers]
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' result <- kswitch_test(igraph::make_graph("Zachary"), observe = "triangles", seed = 1)
#' summary(result)
#' as.data.frame(result)
#' quantile(result$draws$triangles)
#' @name kswitch_result
NULL

#' @rdname kswitch_result
#' @export
print.kswitch_result <- function(x, n = 20, ...) {
  graph <- x$details$graph
  cat(sprintf("kswitch_%s(): %s, %.0f nodes, %.0f edges\n", x$command, graph$kind, graph$nodes, graph$edges))
  cat(sprintf("Also kept: %s\n", toString(x$details$keep))[length(x$details$keep) > 0], sep = "")
  cat(sprintf("Observed: %s\n", x$details[["observable"]]), "\n", sep = "")
  shown <- strongest(x$table, n)
  columns <- names(shown)[seq_len(max(which(names(shown) %in% leading_columns), 1))]
  if (isTRUE(x$details[["fdr"]]) && !"q" %in% columns) {
    columns <- replace(columns, columns == "p_family", "q")
  }
  print(with_floors(shown)[columns], digits = 3, row.names = FALSE)
  if (nrow(x$table) > n) {
    cat(sprintf("These are %d of %d rows; as.data.frame() has all.\n", nrow(shown), nrow(x$table)))
  }
  if (length(x$conclusion) > 0) {
    writeLines(c("", strwrap(x$conclusion, exdent = 2)))
  }
  invisible(x)
}

#' @rdname kswitch_result
#' @export
summary.kswitch_result <- function(object, ...) {
  text <- object$text %||% utils::capture.output(print(object, n = Inf))
  structure(list(text = text), class = "summary.kswitch_result")
}

#' @export
print.summary.kswitch_result <- function(x, ...) {
  writeLines(x$text)
  invisible(x)
}

#' @rdname kswitch_result
#' @export
as.data.frame.kswitch_result <- function(x, ...) x$table

# A p-value that no sample reached is only a bound.
with_floors <- function(table) {
  floors <- c(p = "p_floor", p_family = "p_family_floor", q = "p_family_floor")
  for (name in names(floors)[floors %in% names(table)]) {
    p <- table[[name]]
    table[[name]] <- paste0(ifelse(table[[floors[[name]]]] & p < 1 & !is.na(p), "< ", ""), sprintf("%.2g", p))
  }
  table
}

# All rows in their order, or the `n` that lie furthest from the null.
strongest <- function(table, n) {
  if (nrow(table) <= n || is.null(table[["z"]])) {
    return(utils::head(table, n))
  }
  table[utils::head(order(table$p_family, -abs(table$z)), n), ]
}
