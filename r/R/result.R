# The engine's last message as a result.

findings <- c("undecided", "none", "high", "low")

# The first columns of a table. Any others follow in the engine's order.
leading_columns <- c("observed", "mean", "sd", "z", "p", "p_family", "finding")

flags <- c("constant", "atypical", "borderline", "pFloor", "pFamilyFloor")

ask <- function(command, graph, arguments) {
  run <- run_command(command, graph, arguments)
  reply <- run$reply
  details <- reply$summary
  draws <- if (command == "test") draws_table(reply)
  table <- switch(command,
    pairs = ,
    sets = ,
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
    layout = if (command == "pairs") pair_layout(reply, run$network),
    text = reply$text,
    page = reply[intersect(c("report", "state"), names(reply))]
  ))
  if (any(result$status %in% c("unsettled", "frozen"))) {
    caution(result$conclusion[1], class = "kswitch_unsettled")
  }
  result
}

snake_case <- function(keys) tolower(gsub("([A-Z])", "_\\1", keys))

as_table <- function(labels, columns, leading = leading_columns) {
  names(columns) <- snake_case(names(columns))
  list2DF(c(labels, columns[order(match(names(columns), leading))]))
}

observable_table <- function(observables) {
  keys <- unique(unlist(lapply(observables, names)))
  columns <- sapply(keys, simplify = FALSE, function(key) {
    type <- if (key == "finding") "character" else if (key %in% flags) "logical" else "double"
    as.vector(unlist_nulls(lapply(observables, `[[`, key)), type)
  })
  as_table(list(observable = as.character(names(observables))), columns)
}

item_table <- function(reply, network, command) {
  items <- if (command != "sets") unpack_pairs(reply$pairs)
  labels <- if (command == "sets") {
    list(set = unlist(reply$sets))
  } else if (command == "pairs") {
    list(a = network$labels[items[1, ]], b = network$labels[items[2, ]])
  } else {
    c(list(node = network$labels[items[1, ]]), if (network$left > 0) list(side = node_sides(network)[items[1, ]]))
  }
  floors <- unpack_integers(reply$floors)
  table <- as_table(labels, leading = append(leading_columns, "q", after = 6), c(
    lapply(reply$columns, unpack_doubles),
    list(finding = findings[unpack_integers(reply$findings) + 1], moved = unpack_integers(reply$moved) == 1),
    list(pFloor = floors %% 2 == 1, pFamilyFloor = floors >= 2)
  ))
  if (command == "nodes" && !is.null(network$places)) {
    table <- list2DF(take_rows(table, order(network$places[items[1, ]])))
  }
  table
}

# The nodes that the pairs have, in the engine's order, and each pair's place among them.
pair_layout <- function(reply, network) {
  items <- unpack_pairs(reply$pairs)
  is_across <- items[1, 1] <= network$left && items[2, 1] > network$left
  sides <- lapply(if (is_across) list(items[1, ], items[2, ]) else list(items, items), function(x) sort(unique(c(x))))
  list(
    labels = lapply(sides, function(nodes) network$labels[nodes]),
    at = cbind(match(items[1, ], sides[[1]]), match(items[2, ], sides[[2]])),
    is_across = is_across,
    is_ordered = reply$summary$graph$kind == "directed" && !grepl("^shared(:in|:out)?$", reply$summary$observable)
  )
}

draws_table <- function(reply) {
  lengths <- unpack_integers(reply$chains)
  values <- lapply(reply$draws, function(draws) unpack_doubles(draws$values))
  names(values) <- vapply(reply$draws, `[[`, "", "name")
  list2DF(c(list(chain = rep(seq_along(lengths), lengths), draw = sequence(lengths)), values))
}
