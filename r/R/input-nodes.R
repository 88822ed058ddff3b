# The argument `nodes`: a data frame of node attributes.

node_table <- function(table) {
  id <- match(TRUE, lower(names(table)) %in% c("id", "node", "name"))
  if (is.na(id) && is.character(attr(table, "row.names"))) {
    return(list(labels = as_text(rownames(table)), attributes = as.list(table)))
  }
  id <- if (is.na(id)) 1 else id
  labels <- if (ncol(table) > 0) as_text(table[[id]])
  if (is.null(labels) || anyNA(labels)) {
    refuse("Each row of `nodes` needs a label: in a column id, node or name, in the row names, or in the first column.")
  }
  list(labels = labels, attributes = as.list(table)[-id])
}

join_nodes <- function(network, nodes) {
  found <- find_nodes(network, nodes)
  if (anyNA(found)) {
    network <- add_isolated(network, nodes$labels[is.na(found)], stated_sides(network, nodes)[is.na(found)])
    found <- find_nodes(network, nodes)
  }
  if (anyDuplicated(found)) {
    refuse("`nodes` lists ", quoted(nodes$labels[duplicated(found)]), " again. Give each node one row.")
  }
  joined <- take_rows(nodes$attributes, match(seq_along(network$labels), found))
  network$node_attributes <- c(network$node_attributes[setdiff(names(network$node_attributes), names(joined))], joined)
  network$node_table <- names(joined)
  network
}

stated_sides <- function(network, nodes) {
  sides <- as.character(nodes$attributes[["side"]])
  if (network$left > 0 && length(sides) > 0 && all(sides %in% c("left", "right"))) sides
}

find_nodes <- function(network, nodes) {
  sides <- stated_sides(network, nodes)
  if (!is.null(sides)) {
    return(match(paste(sides, nodes$labels), paste(node_sides(network), network$labels)))
  }
  unclear <- intersect(nodes$labels, shared_labels(network))
  if (length(unclear) > 0) {
    refuse("Both sides have ", quoted(unclear), ". Give `nodes` a column `side`, with \"left\" or \"right\".")
  }
  match(nodes$labels, network$labels)
}

# Only a table of edges can have left nodes out.
add_isolated <- function(network, labels, sides) {
  if (!is.null(network$places) || (network$left > 0 && is.null(sides))) {
    refuse(
      "`nodes` lists ", quoted(labels), ", which the network lacks.",
      if (is.null(network$places)) " To add isolated nodes, give it a column `side`, with \"left\" or \"right\"."
    )
  }
  on_left <- seq_along(labels) %in% which(sides == "left")
  network$labels <- c(append(network$labels, labels[on_left], after = network$left), labels[!on_left])
  network$ends[2, ] <- network$ends[2, ] + sum(on_left)
  network$left <- network$left + sum(on_left)
  network
}
