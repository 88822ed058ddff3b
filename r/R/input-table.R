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

# By name or by number. The engine's advice has them in one string.
given_ends <- function(table, columns) {
  columns <- if (is_string(columns)) option_items(columns) else columns
  found <- match(columns, if (is.numeric(columns)) seq_along(table) else names(table))
  found <- if (anyNA(found)) match(columns, seq_along(table)) else found
  if (length(found) != 2 || anyNA(found) || found[1] == found[2]) {
    refuse("`columns` takes two of the table's columns, by name or by number. It has ", quoted(names(table)), ".")
  }
  found
}

# The first rows, by which the engine chooses a reading and checks it, as it does a file's.
table_top <- function(table) {
  rows <- seq_len(min(nrow(table), 200, max(4, 1e5 %/% max(1, ncol(table)))))
  cells <- lapply(table, function(column) {
    if (is.atomic(column) && NCOL(column) == 1) as_text(column[rows]) else rep(NA_character_, length(rows))
  })
  list(
    names = I(names(table)), isWhole = length(rows) == nrow(table),
    rows = matrix(as.character(unlist(cells, use.names = FALSE)), length(rows))
  )
}

# A data frame that is not plainly a matrix. igraph's have `from` and `to`, whatever their other columns are called.
frame_network <- function(table, arguments, are_multiples) {
  is_igraphs <- all(unlist(usual_ends) %in% lower(names(table)))
  columns <- arguments[["columns"]] %||% if (is_igraphs) named_ends(table)
  frame <- table_top(table)
  frame$ends <- if (!is.null(columns)) given_ends(table, columns) - 1L
  frame$isMatrix <- identical(arguments[["input_format"]], "matrix")
  frame$skip <- I(as.character(option_items(arguments[["skip"]])))
  layout <- if (is.null(columns)) exchange(list(command = "layout", frame = frame))$summary else frame["ends"]
  places <- function(key) as.integer(unlist(layout[[key]])) + 1L
  kind <- arguments[["kind"]] %||% layout[["kind"]]
  network <- if (is.null(layout[["ends"]])) {
    wide_network(table, places("labels"), arguments[["strata"]], kind, are_multiples, places("cells"))
  } else {
    table_network(table, kind, places("ends"))
  }
  c(network, list(frame = frame))
}

table_network <- function(table, kind, columns) {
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
  table <- as.data.frame(edges)
  network <- table_network(table, kind, given_ends(table, columns %||% named_ends(table) %||% 1:2))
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
