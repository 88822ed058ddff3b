# Adjacency and incidence matrices: base, from Matrix, or in a data frame.

# With `are_multiples`, a cell is a number of parallel edges, and so no attribute of one.
matrix_network <- function(graph, kind, are_multiples) {
  values <- if (is.data.frame(graph)) as.matrix(graph) else graph
  cells <- nonzero_cells(values)
  kind <- kind %||% matrix_kind(values, cells)
  left <- if (kind == "bipartite") nrow(values) else 0L
  labels <- if (kind == "bipartite") incidence_labels(values) else adjacency_labels(values, kind)
  list(
    kind = kind,
    is_table = is.data.frame(graph),
    labels = labels,
    left = left,
    ends = rbind(cells$row, cells$column + left),
    cells = cells$value,
    edge_attributes = if (!are_multiples && any(cells$value != 1)) list(weight = cells$value),
    places = seq_along(labels),
    builder = function(network) matrix_builder(network, matrix_filler(graph))
  )
}

# Row by row, as a file has them.
nonzero_cells <- function(values) {
  if (inherits(values, "Matrix")) {
    need_package("Matrix")
    cells <- Matrix::mat2triplet(methods::as(methods::as(values, "CsparseMatrix"), "generalMatrix"))
    cells <- list(row = cells$i, column = cells$j, value = cells$x %||% rep(1, length(cells$i)))
  } else if (is.numeric(values) || is.logical(values)) {
    at <- which(is.na(values) | values != 0, arr.ind = TRUE, useNames = FALSE)
    cells <- list(row = at[, 1], column = at[, 2], value = as.vector(values[at]))
  } else {
    refuse("A matrix holds numbers, or TRUE and FALSE.")
  }
  bad <- match(FALSE, is.finite(cells$value))
  if (!is.na(bad)) {
    refuse(
      "The matrix has ", cells$value[bad], " in row ", cells$row[bad], ", column ", cells$column[bad],
      ". Write 0 for no link, and list the pairs that were not observed in `forbid`."
    )
  }
  take_rows(cells, intersect(order(cells$row, cells$column), which(cells$value != 0)))
}

has_both_names <- function(values) !is.null(rownames(values)) && !is.null(colnames(values))

# read.csv() and data.frame() mend the names of columns, and leave those of rows alone.
has_same_names <- function(values, compare = identical) {
  rows <- as_utf8(unname(rownames(values)))
  columns <- as_utf8(unname(colnames(values)))
  compare(rows, columns) || compare(make.names(rows, unique = TRUE), columns)
}

matrix_kind <- function(values, cells) {
  if (nrow(values) != ncol(values)) {
    caution_if_edges(values, cells)
    return("bipartite")
  }
  if (has_both_names(values) && !has_same_names(values, setequal)) {
    return("bipartite")
  }
  kind <- if (is_symmetric(cells)) "undirected" else "directed"
  if (!has_both_names(values)) {
    caution(
      "The matrix is square and does not name both its rows and its columns, so it was taken as the adjacency ",
      "matrix of ", if (kind == "directed") "a " else "an ", kind, " graph. Confirm that with kind = \"", kind,
      "\", or give kind = \"bipartite\" if rows and columns are different things."
    )
  }
  kind
}

caution_if_edges <- function(values, cells) {
  if (ncol(values) %in% 2:3 && is.null(rownames(values)) && max(cells$value, 0) > 1) {
    caution(
      "The matrix was taken as bipartite, with a node for each row and column. Confirm that with ",
      "kind = \"bipartite\", or give columns = 1:2 if each row is an edge."
    )
  }
}

is_symmetric <- function(cells) {
  mirrored <- order(cells$column, cells$row)
  all(cells$row == cells$column[mirrored], cells$column == cells$row[mirrored]) &&
    all(abs(cells$value - cells$value[mirrored]) <= 1e-12 * abs(cells$value))
}

incidence_labels <- function(values) {
  c(node_labels(rownames(values), seq_len(nrow(values))), node_labels(colnames(values), seq_len(ncol(values))))
}

adjacency_labels <- function(values, kind) {
  if (nrow(values) != ncol(values)) {
    refuse("The matrix is not square, so it cannot be ", kind, ". If each row is an edge, give columns = 1:2.")
  }
  if (has_both_names(values) && has_same_names(values, setequal) && !has_same_names(values)) {
    refuse("The rows and columns have the same names in different orders. Sort them alike, as in x[, rownames(x)].")
  }
  node_labels(rownames(values) %||% colnames(values), seq_len(nrow(values)))
}

matrix_builder <- function(network, fill) {
  function(ends, attributes) {
    cells <- list(row = ends[1, ], column = ends[2, ] - network$left, value = attributes[["weight"]])
    cells$value <- cells$value %||% rep(1L, ncol(ends))
    if (network$kind == "undirected") {
      mirrors <- take_rows(cells[c("column", "row", "value")], which(cells$row != cells$column))
      cells <- Map(c, cells, mirrors)
    }
    fill(cells, network$kind == "undirected")
  }
}

# A function(cells, is_undirected) that makes a matrix like `original`. Cells that repeat are added up.
matrix_filler <- function(original) {
  if (inherits(original, "Matrix")) {
    return(function(cells, is_undirected) fill_like_matrix(original, cells, is_undirected))
  }
  if (is.data.frame(original)) {
    fill <- matrix_filler(as.matrix(original))
    return(function(...) replace(original, seq_along(original), as.data.frame(fill(...))))
  }
  zeros <- replace(original, TRUE, FALSE)
  function(cells, is_undirected) {
    at <- cells$row + (cells$column - 1) * nrow(zeros)
    sums <- if (anyDuplicated(at)) rowsum(as.double(cells$value), at, reorder = FALSE) else cells$value
    replace(zeros, unique(at), if (max(sums, 0) > 1 && is.logical(zeros)) sums else as.vector(sums, typeof(zeros)))
  }
}

fill_like_matrix <- function(original, cells, is_undirected) {
  made <- Matrix::sparseMatrix(
    cells$row, cells$column,
    x = as.double(cells$value), dims = dim(original), dimnames = dimnames(original)
  )
  forms <- c(
    if (all(made@x == 1)) c("nMatrix", "lMatrix"),
    if (is_undirected) "symmetricMatrix",
    "TsparseMatrix", "RsparseMatrix", "denseMatrix"
  )
  Reduce(methods::as, Filter(function(form) methods::is(original, form), forms), made)
}
