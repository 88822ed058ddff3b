# R functions as observables.

# Parts `observe` into the engine's observables and the user's functions.
split_observables <- function(observe) {
  if (is.function(observe)) {
    observe <- list(statistic = observe)
  }
  observe <- as.list(observe)
  is_function <- vapply(observe, is.function, NA)
  names <- (names(observe) %||% character(length(observe)))[is_function]
  if (!all(vapply(observe[!is_function], is.character, NA))) {
    refuse("`observe` takes the names of observables, and functions.")
  }
  if (!all(nzchar(names)) || anyDuplicated(names)) {
    refuse("Give each function in `observe` a name of its own, as in list(diameter = igraph::diameter).")
  }
  list(builtin = unlist(observe[!is_function], use.names = FALSE), own = observe[is_function])
}

graph_values <- function(functions, graph) {
  vapply(names(functions), USE.NAMES = FALSE, FUN.VALUE = 0, function(name) {
    value <- functions[[name]](graph)
    if (!(is.numeric(value) || is.logical(value)) || length(value) != 1) {
      refuse_value(name, "one number", value)
    }
    as.double(value)
  })
}

node_values <- function(functions, graph, network, items) {
  values <- functions[[1]](graph)
  at <- if (is.numeric(values) || is.logical(values)) locate(items[1, ], names(values), length(values), network)
  if (is.null(at) || length(dim(values)) > 1) {
    refuse_value(names(functions), paste("a number for each node,", arrangement(network)), values)
  }
  as.double(values[at])
}

pair_values <- function(functions, graph, network, items) {
  values <- functions[[1]](graph)
  is_matrix <- inherits(values, "Matrix") || (is.matrix(values) && (is.numeric(values) || is.logical(values)))
  rows <- if (is_matrix) locate(items[1, ], rownames(values), nrow(values), network)
  columns <- if (is_matrix) locate(items[2, ], colnames(values), ncol(values), network)
  if (is.null(rows) || is.null(columns)) {
    wanted <- paste("a matrix with a row and a column for each node,", arrangement(network))
    refuse_value(names(functions), wanted, values)
  }
  as.double(values[cbind(rows, columns)])
}

# Where the nodes are along a vector or a matrix's side: by its names, or else in the input's order. NULL if neither.
locate <- function(nodes, names, size, network) {
  by_name <- match(network$labels, names)
  if (!anyNA(by_name[nodes]) && !anyDuplicated(names) && !anyDuplicated(by_name[unique(nodes)])) {
    return(by_name[nodes])
  }
  if (is.null(network$places)) {
    return(NULL)
  }
  if (size == length(network$labels)) network$places[nodes] else locate_in_side(nodes, size, network)
}

locate_in_side <- function(nodes, size, network) {
  if (size == network$left && all(nodes <= network$left)) {
    nodes
  } else if (size == length(network$labels) - network$left && all(nodes > network$left)) {
    nodes - network$left
  }
}

arrangement <- function(network) {
  if (is.null(network$places)) "named by its label" else "in the network's order or named by its label"
}

refuse_value <- function(name, wanted, value) {
  refuse(
    "The function ", quoted(name), " must return ", wanted, ". It returned ", quoted(class(value)[1]),
    " of size ", paste(dim(value) %||% length(value), collapse = " by "), "."
  )
}
