#' @section The engine:
#' The engine is a child process, which is kept for the next call. It ends with R, or when a call is interrupted; a
#' forked R starts its own. It is the first of: the program that the option `kswitch.engine` names; the one that the
#' environment variable `KSWITCH_ENGINE` names; the one that was installed with the package; and a `kswitch-null` or
#' `kswitch` on the `PATH` that answers as an engine does.
#'
#' Long runs show their progress in an interactive session. The option `kswitch.progress` turns that on or off.
#'
#' @section Conditions:
#' Errors have the class `kswitch_error`, and also `kswitch_fault` if the engine is to blame. Warnings have the class
#' `kswitch_warning`, and also `kswitch_unsettled` if a result is not to be trusted yet.
#' @keywords internal
"_PACKAGE"

#' What a network may be
#'
#' Each function takes any of these as its `graph`. Samples, and the graphs that your functions are given, have the same
#' type. Where the reading is a guess, a warning says so; `kind` and `columns` settle it.
#'
#' @section igraph objects:
#' A graph is bipartite if every edge leads from a vertex whose `type` is `FALSE`, the left side, to one where it is
#' `TRUE`. Labels are the vertices' names, or else their numbers.
#'
#' @section Matrices:
#' Base matrices, two-way tables and those of the Matrix package. One that is rectangular, or whose rows and columns
#' have different names, is bipartite with the rows on the left. With the same names it is an adjacency matrix:
#' undirected if it is symmetric, and else directed from rows to columns. Any cell but 0 is a link; `NA` is
#' refused.
#'
#' @section Data frames:
#' Each row is an edge, whose ends are in `columns`, or else in `from` and `to`, `source` and `target`, or where a file
#' would have them. A matrix of text is read so too. A data frame that holds only numbers and has row names, such as
#' a community table of vegan, is a matrix. So is one with a column of distinct labels, such as sites, and three or more
#' of numbers.
#'
#' @section Lists:
#' A list of vectors is a hypergraph: a bipartite network with the members on the left, and the groups on the right.
#'
#' @section Paths:
#' A file in any format that the engine reads. Its graphs come back as data frames of edges.
#'
#' @section Node attributes:
#' `nodes` has a row for each node. Its labels are in a column `id`, `node` or `name`, or else in the row names or the
#' first column. For a table of edges, it may add isolated nodes. In a bipartite network, a column `side` with `"left"`
#' or `"right"` places the labels that are on both sides or on neither.
#' @name kswitch_inputs
NULL
