# Tables with an edge in each row, and how they are told from community tables.

usual_ends <- list(c("from", "to"), c("source", "target"))

named_ends <- function(table) {
  Find(Negate(anyNA), lapply(usual_ends, match, lower(names(table))))
}

holds_numbers <- function(table) vapply(table, function(column) is.numeric(column) || is.logical(column), NA)

# Taking some rows of an edge table leaves it with row names too, so a narrow table of numbers is never obvious.
is_community_table <- function(table, columns) {
  if (!is.null(columns) || !is.null(named_ends(table)) || !all(holds_numbers(table))) {
    return(FALSE)
  }
  has_row_names <- is.character(attr(table, "row.names"))
  if (!has_row_names && ncol(table) <= 4) {
    return(FALSE)
  }
  if (!has_row_names || ncol(table) <= 3) {
    caution(
      "The data frame holds only numbers, so it was taken as a matrix. Confirm that with as.matrix(), ",
      "or give `columns` if each row is an edge."
    )
  }
  TRUE
}

end_columns <- function(table, columns) {
  if (is.null(columns)) {
    return(named_ends(table) %||% first_columns(table))
  }
  found <- match(columns, if (is.numeric(columns)) seq_along(table) else names(table))
  if (length(found) != 2 || anyNA(found) || found[1] == found[2]) {
    refuse("`columns` takes two of the table's columns, by name or by number. It has ", quoted(names(table)), ".")
  }
  found
}

first_columns <- function(table) {
  are_numbers <- holds_numbers(table)
  if (ncol(table) < 2 || (ncol(table) > 2 && any(are_numbers[1:2]))) {
    refuse(
      "It is not clear what the data frame holds. If each row is an edge, name its two ends in `columns`. ",
      "If it is a matrix, put its labels in the row names, and give as.matrix() of the rest."
    )
  }
  if (!all(are_numbers[-(1:2)])) {
    caution("The ends of the edges were taken from ", quoted(names(table)[1:2]), ". Confirm that with `columns`.")
  }
  1:2
}

table_network <- function(table, kind, columns) {
  columns <- end_columns(table, columns)
  ends <- rbind(as_text(table[[columns[1]]]), as_text(table[[columns[2]]]))
  blank <- match(TRUE, is.na(ends) | !nzchar(ends))
  if (!is.na(blank)) {
    refuse("Row ", (blank + 1) %/% 2, " of the edges lacks an end. Fill it in, or delete the row.")
  }
  is_bipartite <- identical(kind, "bipartite")
  left <- if (is_bipartite) unique(ends[1, ])
  rest <- unique(if (is_bipartite) ends[2, ] else as.vector(ends))
  list(
    kind = kind,
    is_table = TRUE,
    labels = c(left, rest),
    left = length(left),
    ends = rbind(match(ends[1, ], left %||% rest), length(left) + match(ends[2, ], rest)),
    edge_attributes = as.list(table)[-columns],
    builder = function(network) table_builder(network, table, columns)
  )
}

# A table of edges in a matrix, as igraph::as_edgelist() gives.
edge_matrix_network <- function(edges, kind, columns) {
  network <- table_network(as.data.frame(edges), kind, columns)
  builder <- network$builder
  network$builder <- function(network) {
    build <- builder(network)
    function(ends, attributes) {
      made <- as.matrix(build(ends, attributes))
      if (is.null(colnames(edges))) unname(made) else made
    }
  }
  network
}

table_builder <- function(network, table, columns) {
  on_left <- seq_along(network$labels) <= network$left
  sources <- labels_like(table[[columns[1]]], network$labels[on_left | network$left == 0])
  targets <- labels_like(table[[columns[2]]], network$labels[!on_left])
  if (network$left == 0 && is.factor(sources) && is.factor(targets)) {
    targets <- factor(targets, levels(sources))
  }
  function(ends, attributes) {
    made <- list(sources[ends[1, ]], targets[ends[2, ] - network$left])
    names(made) <- names(table)[columns]
    made <- c(made, attributes)
    structure(
      made[order(match(names(made), names(table)))],
      class = intersect(class(table), c("tbl_df", "tbl", "data.frame")),
      row.names = .set_row_names(ncol(ends))
    )
  }
}

# Labels in the type of the column that they go in, if they fit it.
labels_like <- function(column, labels) {
  if (is.factor(column)) {
    return(factor(labels, union(levels(column), labels), ordered = is.ordered(column)))
  }
  if (inherits(column, "integer64")) {
    numbers <- suppressWarnings(bit64::as.integer64(labels))
    return(if (identical(as_text(numbers), labels)) numbers else labels)
  }
  numbers <- if (is.numeric(column)) suppressWarnings(as.vector(labels, typeof(column)))
  if (identical(as_text(numbers), labels)) numbers else labels
}

# The engine read a file, and has told what is in it. Its graphs are given as tables.
file_network <- function(told) {
  list(
    labels = unlist(told$labels),
    left = told$left,
    edge_attributes = lapply(told$edgeAttributes, function(column) {
      utils::type.convert(as.character(unlist_nulls(column)), as.is = TRUE)
    }),
    builder = function(network) table_builder(network, data.frame(source = character(), target = character()), 1:2)
  )
}
