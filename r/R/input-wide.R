# Community tables that have their labels in a column, as a tibble must.

label_names <- c("site", "sites", "plot", "sample", "station", "id", "row", "rowname", "rownames")

# The column of labels, beside those of numbers and any of strata. NULL if the table is not like that.
label_column <- function(table, strata) {
  rest <- setdiff(seq_along(table), if (is_string(strata)) match(strata, names(table)))
  texts <- rest[!holds_numbers(table)[rest]]
  at <- if (length(texts) == 0 && isTRUE(lower(names(table)[rest[1]]) %in% label_names)) rest[1] else texts
  is_wide <- length(at) == 1 && length(rest) > 3 && is.null(named_ends(table))
  if (is_wide && !anyDuplicated(table[[at]]) && !anyNA(table[[at]])) at
}

# `cells` are the columns of links, where the engine has told them.
wide_network <- function(table, at, strata, kind, are_multiples, cells = NULL) {
  beside <- if (is_string(strata)) intersect(match(strata, names(table)), seq_along(table))
  is_guess <- is.null(cells) && !lower(names(table)[at]) %in% label_names
  cells <- setdiff(cells %||% seq_along(table), c(at, beside))
  if (is_guess && !0 %in% unlist(table[cells], use.names = FALSE)) {
    caution(
      "The data frame was taken as a matrix, with the labels of its rows in ", quoted(names(table)[at]), ". ",
      "Confirm that with as.matrix() of the rest, or give `columns` if each row is an edge."
    )
  }
  values <- as.matrix(table[cells])
  rownames(values) <- if (length(at) > 0) do.call(paste, unname(lapply(table[at], as_text)))
  again <- anyDuplicated(rownames(values))
  if (again > 0) {
    refuse("Two rows are labelled ", quoted(rownames(values)[again]), ". Merge or rename them.")
  }
  network <- matrix_network(values, kind, are_multiples)
  network$is_table <- TRUE
  network$node_attributes <- take_rows(as.list(table)[beside], seq_along(network$labels))
  builder <- network$builder
  network$builder <- function(network) {
    build <- builder(network)
    function(ends, attributes) replace(table, cells, as.data.frame(unname(build(ends, attributes))))
  }
  network
}
