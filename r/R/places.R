# Distances and sets that are in memory, as the engine takes them.

# The parts of a request for them. The engine reads the distances as it would a file, with the same checks.
shared_request <- function(arguments, network = NULL) {
  distances <- arguments[["distances"]]
  sets <- arguments[["sets"]]
  Filter(Negate(is.null), list(
    distances = if (is_in_memory(distances)) distance_text(distances, network),
    sets = if (is_in_memory(sets)) set_message(sets)
  ))
}

is_newick <- function(value) is_string(value) && grepl("^\\s*[([].*;\\s*$", value)

is_in_memory <- function(value) !is.null(value) && (!is_string(value) || is_newick(value))

distance_text <- function(distances, network) {
  if (is_newick(distances)) {
    return(distances)
  }
  if (inherits(distances, "phylo")) {
    return(newick_text(distances, as_text(distances$tip.label)))
  }
  table <- distance_table(distances, network)
  cells <- function(column) if (is.numeric(column)) number_text(column) else in_quotes(as_text(column), "\"")
  rows <- do.call(paste, c(list(cells(rownames(table))), unname(lapply(table, cells)), sep = ","))
  paste(c(paste(cells(c("", names(table))), collapse = ","), rows), collapse = "\n")
}

in_quotes <- function(text, mark) paste0(mark, gsub(mark, strrep(mark, 2), text, fixed = TRUE), mark)

# A data frame with the labels as its row names. Without any, the rows are in the order of the network's nodes.
distance_table <- function(distances, network) {
  is_labelled <- if (inherits(distances, "dist")) !is.null(attr(distances, "Labels")) else has_row_names(distances)
  distances <- if (inherits(distances, "dist")) as.matrix(distances) else distances
  if (length(dim(distances)) != 2) {
    refuse("`distances` is a phylo tree, a dist object, a matrix, a data frame of coordinates or a path.")
  }
  table <- as.data.frame(distances)
  table <- if (is_labelled) table else with_labels(table, is.data.frame(distances), network)
  if (is.matrix(distances) && (is.null(colnames(distances)) || !is_labelled && nrow(table) == ncol(table))) {
    names(table) <- column_names(table)
  }
  table
}

with_labels <- function(table, may_have_ids, network) {
  has_ids <- may_have_ids && (lower(names(table)[1]) %in% c("id", "node") || !is.numeric(table[[1]]))
  labels <- if (has_ids) as_text(table[[1]]) else placed_labels(network, nrow(table))
  if (anyNA(labels) || anyDuplicated(labels)) {
    refuse("Each row of `distances` needs a label of its own.")
  }
  structure(if (has_ids) table[-1] else table, row.names = labels)
}

column_names <- function(table) {
  if (nrow(table) == ncol(table) && isTRUE(all(diag(as.matrix(table)) == 0))) {
    return(rownames(table))
  }
  if (ncol(table) %in% 2:3) c("x", "y", "z")[seq_along(table)] else names(table)
}

has_row_names <- function(table) {
  if (is.data.frame(table)) is.character(attr(table, "row.names")) else !is.null(rownames(table))
}

placed_labels <- function(network, count) {
  nodes <- setdiff(seq_along(network$labels), seq_len(network$left %||% 0))
  if (is.null(network$places) || length(nodes) != count) {
    refuse("`distances` has ", count, " rows and no labels. Give it the nodes' labels as row names.")
  }
  network$labels[nodes[order(network$places[nodes])]]
}

# It keeps its own stack, as a tree may be deeper than R's.
newick_text <- function(tree, labels) {
  if (is.null(tree$edge.length)) {
    refuse("The tree has no branch lengths. Give it some, for example with ape::compute.brlen().")
  }
  count <- max(tree$edge)
  children <- split(tree$edge[, 2], factor(tree$edge[, 1], seq_len(count)))
  ends <- replace(character(count), tree$edge[, 2], paste0(":", number_text(tree$edge.length)))
  labels <- in_quotes(labels, "'")
  words <- character(3 * count)
  stack <- c(setdiff(tree$edge[, 1], tree$edge[, 2])[1], integer(3 * count))
  top <- 1
  for (word in seq_along(words)) {
    if (top == 0) break
    # A vertex opens, its negative closes it, and 0 is a comma.
    item <- stack[top]
    top <- top - 1
    if (item > length(labels)) {
      later <- c(-item, rbind(rev(children[[item]]), 0)[-2 * length(children[[item]])])
      stack[top + seq_along(later)] <- later
      top <- top + length(later)
      words[word] <- "("
    } else {
      words[word] <- if (item == 0) "," else paste0(if (item > 0) labels[item] else ")", ends[abs(item)])
    }
  }
  paste0(paste(words, collapse = ""), ";")
}

set_message <- function(sets) {
  if (is.data.frame(sets)) {
    columns <- if (all(c("set", "node") %in% names(sets))) sets[c("set", "node")] else sets
    if (length(columns) != 2 || anyNA(columns)) {
      refuse("A table of sets has the columns set and node, and no NA.")
    }
    names <- as_text(columns[[1]])
    sets <- split(columns[[2]], factor(names, unique(names)))
  }
  if (!is.list(sets)) {
    refuse("`sets` is a named list of the labels in each set, a data frame of set and node, or a path.")
  }
  names <- names(sets) %||% character(length(sets))
  Map(USE.NAMES = FALSE, function(name, members) {
    list(name = name, members = I(listed_nodes("sets", members)))
  }, ifelse(nzchar(names), names, as_text(seq_along(sets))), sets)
}
