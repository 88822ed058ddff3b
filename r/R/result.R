# The engine's last message as a result.

findings <- c("undecided", "none", "high", "low")

# The first columns of a table. Any others follow in the engine's order.
leading_columns <- c("observed", "mean", "sd", "z", "p", "p_family", "q", "finding")

ask <- function(command, graph, arguments) {
  run <- run_command(command, graph, arguments)
  reply <- run$reply
  details <- reply$summary
  draws <- if (command == "test") draws_table(reply)
  table <- switch(command,
    pairs = ,
    nodes = item_table(reply, run$network, command),
    test = observable_table(details$observables[vapply(reply$draws, `[[`, "", "name")]),
    observable_table(details$observables)
  )
  result <- structure(class = "kswitch_result", list(
    command = command,
    status = details[["status"]],
    seed = details[["seed"]],
    conclusion = unlist(reply$conclusion),
    table = table,
    draws = draws,
    details = details,
    text = reply$text,
    page = reply[intersect(c("report", "state"), names(reply))]
  ))
  if (any(result$status %in% c("unsettled", "frozen"))) {
    caution(result$conclusion[1], class = "kswitch_unsettled")
  }
  result
}

as_table <- function(labels, columns) {
  names(columns) <- tolower(gsub("([A-Z])", "_\\1", names(columns)))
  list2DF(c(labels, columns[order(match(names(columns), leading_columns))]))
}

observable_table <- function(observables) {
  keys <- unique(unlist(lapply(observables, names)))
  columns <- sapply(keys, simplify = FALSE, function(key) {
    is_flag <- key %in% c("constant", "atypical", "borderline")
    type <- if (key == "finding") "character" else if (is_flag) "logical" else "double"
    as.vector(unlist_nulls(lapply(observables, `[[`, key)), type)
  })
  as_table(list(observable = as.character(names(observables))), columns)
}

item_table <- function(reply, network, command) {
  items <- unpack_pairs(reply$pairs)
  labels <- if (command == "pairs") {
    list(a = network$labels[items[1, ]], b = network$labels[items[2, ]])
  } else {
    c(list(node = network$labels[items[1, ]]), if (network$left > 0) list(side = node_sides(network)[items[1, ]]))
  }
  table <- as_table(labels, c(
    lapply(reply$columns, unpack_doubles),
    list(finding = findings[unpack_integers(reply$findings) + 1], moved = unpack_integers(reply$moved) == 1)
  ))
  if (command == "nodes" && !is.null(network$places)) {
    table <- list2DF(take_rows(table, order(network$places[items[1, ]])))
  }
  table
}

draws_table <- function(reply) {
  lengths <- unpack_integers(reply$chains)
  values <- lapply(reply$draws, function(draws) unpack_doubles(draws$values))
  names(values) <- vapply(reply$draws, `[[`, "", "name")
  list2DF(c(list(chain = rep(seq_along(lengths), lengths), draw = sequence(lengths)), values))
}
