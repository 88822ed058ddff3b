# Every kind of input as one structure. Its nodes are in the engine's order, in which the left side comes first.
#
# kind             NULL leaves it to the engine
# is_table         TRUE for a data frame, which the engine checks as it does a file
# frame            the first rows of that, if the engine chose its reading
# node_table       the names of the attributes that came from a data frame of nodes
# labels, left     a label for each node, and how many nodes are on the left
# ends             a column of two nodes for each row of the input
# cells            for a matrix, the value of each of those rows
# node_attributes  and edge_attributes: named lists of columns
# strata           a stratum for each node, if the call gave a vector of them
# places           where each node is in the input; NULL if the input has no order of nodes
# builder          takes the network, and gives a function(ends, attributes) that makes a graph of the input's type

as_network <- function(graph, arguments) {
  nodes <- if (is.data.frame(arguments[["nodes"]])) node_table(arguments[["nodes"]])
  if (is.null(nodes) && !is.null(arguments[["nodes"]])) {
    refuse("`nodes` is a data frame of node attributes. It may be a path only if the network is one.")
  }
  network <- read_network(graph, arguments)
  network <- if (is.null(nodes)) network else join_nodes(network, nodes)
  network$strata <- if (!is_string(arguments[["strata"]])) node_strata(network, arguments[["strata"]])
  network
}

# By their names; or in the input's order, for all nodes or for the rows.
node_strata <- function(network, strata) {
  if (is.null(strata)) {
    return(NULL)
  }
  count <- length(network$labels)
  rows <- seq_len(if (network$left > 0 && length(strata) < count) network$left else count)
  at <- if (is.atomic(strata) && !anyNA(strata)) locate(rows, names(strata), length(strata), network)
  if (is.null(at)) {
    refuse("`strata` names an attribute of the nodes, or has a value for each row or node, ", arrangement(network), ".")
  }
  as_text(strata)[at][seq_len(count)]
}

read_network <- function(graph, arguments) {
  kind <- arguments[["kind"]]
  columns <- arguments[["columns"]]
  are_multiples <- "multi-edges" %in% option_items(arguments[["allow"]])
  labels <- if (is.data.frame(graph) && is.null(columns)) label_column(graph, arguments[["strata"]])
  if (!is.null(labels)) {
    return(wide_network(graph, labels, arguments[["strata"]], kind, are_multiples))
  }
  if (is.data.frame(graph) && !is_community_table(graph, columns)) {
    return(frame_network(graph, arguments, are_multiples))
  }
  read_plain(graph, kind, columns, are_multiples)
}

read_plain <- function(graph, kind, columns, are_multiples) {
  if (is.matrix(graph) && (is.character(graph) || !is.null(columns))) {
    return(edge_matrix_network(graph, kind, columns))
  }
  if (!is.null(columns)) {
    refuse("`columns` names the two ends in a table of edges, and the network is no such table.")
  }
  if (inherits(graph, "igraph")) {
    igraph_network(graph, kind)
  } else if (is_of_groups(graph)) {
    group_network(graph, kind)
  } else if (length(dim(graph)) == 2) {
    matrix_network(graph, kind, are_multiples)
  } else {
    refuse("`graph` is an igraph object, a matrix, data frame, list or path, and not ", quoted(class(graph)[1]), ".")
  }
}

# The names if they tell the nodes apart, and else their numbers.
node_labels <- function(names, numbers) {
  labels <- as_text(names %||% numbers)
  if (anyNA(labels) || !all(nzchar(labels)) || anyDuplicated(labels)) {
    caution("Some nodes have no name or share one, so all go by their numbers.")
    return(as_text(numbers))
  }
  labels
}

node_sides <- function(network) ifelse(seq_along(network$labels) <= network$left, "left", "right")

# The labels that both sides of a bipartite network have.
shared_labels <- function(network) network$labels[duplicated(network$labels)]

take_rows <- function(columns, rows) {
  lapply(columns, function(column) if (length(dim(column)) == 2) column[rows, , drop = FALSE] else column[rows])
}
