# What a function returned, as numbers in an order that stays the same from graph to graph.

is_numbers <- function(value) is.numeric(value) || is.logical(value)

# For a test: one number or several. The first value decides which.
family_reader <- function(...) {
  first <- NULL
  function(value, name) {
    numbers <- if (is.list(value) && !is.data.frame(value)) unlist(value) else value
    numbers <- if (is.data.frame(numbers) || inherits(numbers, "Matrix")) as.matrix(numbers) else numbers
    if (!is_numbers(numbers) || length(numbers) == 0) {
      refuse_value(name, "one number, or a vector, list, matrix or dist of numbers", value)
    }
    shape <- list(length(numbers), names(numbers), dim(numbers), dimnames(numbers), attr(numbers, "Labels"))
    if (is.null(first)) {
      first <<- list(shape = shape, items = item_names(numbers))
      first$names <<- if (length(numbers) == 1) name else paste0(name, ":", encodeString(as_utf8(first$items)))
    }
    at <- if (identical(shape, first$shape)) TRUE else same_items(name, first$items, item_names(numbers))
    structure(as.double(numbers)[at], names = first$names)
  }
}

item_names <- function(numbers) {
  if (length(numbers) == 1) {
    return("1")
  }
  if (inherits(numbers, "dist")) {
    labels <- attr(numbers, "Labels") %||% seq_len(attr(numbers, "Size"))
    pairs <- utils::combn(length(labels), 2)
    return(paste(labels[pairs[1, ]], labels[pairs[2, ]], sep = ","))
  }
  sides <- if (is.null(dim(numbers))) list(names(numbers)) else dimnames(numbers) %||% list(NULL)
  sides <- Map(function(labels, size) labels %||% seq_len(size), sides, dim(numbers) %||% length(numbers))
  items <- do.call(paste, c(expand.grid(unname(sides), stringsAsFactors = FALSE), sep = ","))
  if (anyDuplicated(items) || !all(nzchar(items))) as.character(seq_along(items)) else items
}

same_items <- function(name, wanted, given) {
  odd <- c(setdiff(wanted, given), setdiff(given, wanted))
  if (length(odd) > 0) {
    refuse("The function ", quoted(name), " must always give the same items. Some graphs lack ", quoted(odd), ".")
  }
  match(wanted, given)
}

# For a test of each pair or node. A form has the nodes in the engine's order.
item_reader <- function(command, network, items, form) {
  force(items)
  if (!is.null(form)) {
    network$places <- seq_along(network$labels)
  }
  function(value, name) (if (command == "nodes") node_values else pair_values)(value, name, network, items)
}

node_values <- function(values, name, network, items) {
  at <- if (is_numbers(values)) locate(items[1, ], names(values), length(values), network)
  if (is.null(at) || length(dim(values)) > 1) {
    refuse_value(name, paste("a number for each node,", arrangement(network)), values)
  }
  as.double(values[at])
}

pair_values <- function(values, name, network, items) {
  values <- if (inherits(values, "dist")) dist_matrix(values) else values
  is_matrix <- inherits(values, "Matrix") || (is.matrix(values) && is_numbers(values))
  rows <- if (is_matrix) locate(items[1, ], rownames(values), nrow(values), network)
  columns <- if (is_matrix) locate(items[2, ], colnames(values), ncol(values), network)
  if (is.null(rows) || is.null(columns)) {
    wanted <- paste("a matrix with a row and a column for each node,", arrangement(network))
    refuse_value(name, wanted, values)
  }
  as.double(values[cbind(rows, columns)])
}

# as.matrix() would make up labels.
dist_matrix <- function(distances) {
  values <- as.matrix(distances)
  if (is.null(attr(distances, "Labels"))) unname(values) else values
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
