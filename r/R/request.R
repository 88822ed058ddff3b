# The request for a call about a network.

is_path <- function(graph) is_string(graph) && !is.matrix(graph)

# `network` is NULL if `graph` is a path. The arguments that are left in the result are for as_options().
network_request <- function(graph, network, arguments) {
  request <- list()
  if (is.null(network)) {
    if (is.data.frame(arguments[["nodes"]]) || length(arguments[["strata"]]) > 1) {
      refuse(
        "When the network is a path, `nodes` is a path too, and `strata` one of its columns. ",
        "Write the table to a file, or read the network in."
      )
    }
    request$path <- path.expand(graph)
  } else {
    request$graph <- graph_message(network, arguments)
    arguments[c("nodes", "columns", if (is.data.frame(graph)) "input_format")] <- NULL
    arguments[["kind"]] <- network$kind
  }
  for (name in intersect(c("forbid", "pin", "pairs", "among"), names(arguments))) {
    if (name == "among" || !is_string(arguments[[name]])) {
      request[[name]] <- I(listed_nodes(name, arguments[[name]], network))
      arguments[[name]] <- NULL
    }
  }
  c(request, list(arguments = arguments))
}

graph_message <- function(network, arguments) {
  is_marked <- length(shared_labels(network)) > 0
  attributes <- as.list(network$node_attributes)
  if (!is.null(network$strata)) {
    attributes[["strata"]] <- network$strata
  }
  list(
    labels = I(if (is_marked) paste0(node_sides(network), ":", network$labels) else network$labels),
    left = network$left,
    edges = pack(as.integer(network$ends) - 1L),
    isTable = network$is_table,
    frame = network$frame,
    nodeTable = I(as.character(network$node_table)),
    cells = if (!is.null(network$cells)) json_numbers(network$cells),
    nodeAttributes = json_columns(attributes),
    edgeAttributes = if (is.null(network$cells)) json_columns(needed_attributes(network, arguments))
  )
}

# The others stay in R. `weight` goes so that the engine can say if it is ignored, and a table's numbers since a 0 may
# mean no link. All go if the column that was asked for is not there, so that the engine can list the choices.
needed_attributes <- function(network, arguments) {
  attributes <- network$edge_attributes
  asked <- lower(c(arguments[["weights"]], setdiff(arguments[["counts"]], "rows")))
  present <- lower(names(attributes))
  are_named <- present %in% c(asked, "weight", lower(layer_attributes(arguments[c("keep", "nulls")])))
  attributes[are_named | (isTRUE(network$is_table) & holds_numbers(attributes)) | !all(asked %in% present)]
}

listed_nodes <- function(name, value, network) {
  if (name %in% c("among", "sets")) {
    return(checked_labels(name, if (inherits(value, "igraph.vs")) igraph::as_ids(value) else value))
  }
  if (length(dim(value)) != 2 || ncol(value) != 2) {
    refuse("`", name, "` is a table of labels with two columns, or the path of one.")
  }
  value <- as.data.frame(value)
  pairs <- rbind(checked_labels(name, value[[1]]), checked_labels(name, value[[2]]))

  # An edge has its left end first. The pairs that are tested may lie within a side.
  unclear <- name != "pairs" & pairs %in% shared_labels(network)
  replace(as.vector(pairs), unclear, paste0(c("left:", "right:"), pairs)[unclear])
}

checked_labels <- function(name, values) {
  if (!is.atomic(values) || is.logical(values) || anyNA(values)) {
    refuse("`", name, "` takes the labels of nodes, and no NA.")
  }
  as_text(values)
}
