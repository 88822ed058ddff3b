#' Test many networks under several null models
#'
#' Tests each network under each null model, and gives one tidy table. All runs share the engine's threads. A run that
#' fails or does not settle warns, and loses no other.
#'
#' @inheritParams kswitch_test
#' @param networks A list of what [kswitch_test()] takes, the paths of files or folders, or an array of three
#'   dimensions.
#' @param nulls The ladder, loosest first. Each is `"0k"`, `"1k"`, `"2k"`, `"r00"`, `"r0"`, `"c0"`, `"curveball"`,
#'   `"r2dtable"`, or constraints as `keep` takes them.
#' @param covariates A data frame with a row for each network, which a column or its row names name; or the path of one.
#'   Its columns are joined to the table.
#' @param along The dimension of an array along which the networks lie. By default the last, unless only the first
#'   leaves square matrices.
#' @return A [kswitch_result]. Its table has a row for each network, null and observable, with `ratio`, `explained_by`
#'   and the `seed` with which [kswitch_test()] repeats it. A run that failed has one row, with its `error`.
#' @examplesIf requireNamespace("vegan", quietly = TRUE)
#' data(sipoo, dune, package = "vegan")
#' islands_and_dunes <- list(sipoo = sipoo, dune = dune > 0)
#' study <- kswitch_study(islands_and_dunes, nulls = c("r0", "curveball"), observe = "nodf", seed = 1)
#' as.data.frame(study)[1:8]
#' @export
kswitch_study <- function(networks, ..., nulls = NULL, keep = NULL, observe = NULL, covariates = NULL, along = NULL,
                          seed = NULL, kind = NULL, weights = NULL, counts = NULL, nodes = NULL, strata = NULL,
                          forbid = NULL, pin = NULL) {
  arguments <- with_seed(given_arguments(list(...), environment()))
  names(arguments)[names(arguments) == "null"] <- "nulls"
  observables <- split_observables(observe)
  arguments[["observe"]] <- observables$builtin
  graphs <- listed_networks(networks, along, kind)
  translated <- Map(translate_network, names(graphs), graphs, list(arguments), USE.NAMES = FALSE)
  table <- if (!is_string(covariates)) covariate_table(covariates)
  request <- c(
    list(command = "study", arguments = I(study_options(arguments)), networks = lapply(translated, `[[`, "request")),
    function_request(observables$own), shared_request(arguments),
    if (!is.null(table)) list(covariates = covariate_message(table))
  )
  reply <- exchange(request, study_listeners(lapply(translated, `[[`, "network"), observables$own, arguments))
  lapply(reply$unlike, caution)
  lapply(reply$unsettled, caution, class = "kswitch_unsettled")
  rows <- study_table(reply, table)
  structure(class = c("kswitch_study", "kswitch_result"), list(
    command = "study",
    status = c(intersect(c("failed", "stopped", "frozen", "unsettled"), rows$status), "settled")[1],
    seed = reply$summary$seed,
    conclusion = unlist(reply$conclusion),
    table = rows,
    details = reply$summary,
    text = reply$text,
    page = reply["report"]
  ))
}

#' @export
print.kswitch_study <- function(x, ...) {
  writeLines(x$text)
  invisible(x)
}

# Translating a network may use up or change these.
each_networks_own <- c("kind", "nodes", "columns", "input_format")

study_options <- function(arguments) {
  ladder <- vapply(arguments[["nulls"]], paste, "", collapse = ",", USE.NAMES = FALSE)
  are_tables <- names(arguments) %in% c("forbid", "pin", "covariates") & !vapply(arguments, is_string, NA)
  common <- arguments[!are_tables & !names(arguments) %in% c(each_networks_own, "nulls", "along")]
  c(as_options(common), sprintf("--null=%s", ladder))
}

# Each under its name, its path or its place.
listed_networks <- function(networks, along, kind) {
  if (is.array(networks) && length(dim(networks)) == 3) {
    networks <- apply(unclass(networks), along %||% stacking(networks, kind), identity, simplify = FALSE)
  } else if (!is.null(along)) {
    refuse("`along` is for an array of three dimensions. Leave it out.")
  } else if (inherits(networks, "igraph") || length(dim(networks)) == 2) {
    networks <- list(networks)
  }
  networks <- as.list(networks)
  if (length(networks) == 0) {
    refuse("A study needs at least one network.")
  }
  own <- unlist(Map(function(each, place) if (is_path(each)) each else as_text(place), networks, seq_along(networks)))
  given <- names(networks) %||% character(length(networks))
  structure(networks, names = ifelse(is.na(given) | !nzchar(given), own, given))
}

stacking <- function(stack, kind) {
  sizes <- dim(stack)
  is_first <- sizes[2] == sizes[3] && !identical(kind, "bipartite") &&
    (sizes[1] != sizes[2] || isTRUE(all(stack == aperm(stack, c(1, 3, 2))) && any(stack != aperm(stack, c(2, 1, 3)))))
  if (is_first) {
    caution("The array was taken as ", sizes[1], " networks, along its first dimension. Confirm that with along = 1.")
  }
  if (is_first) 1 else 3
}

translate_network <- function(name, graph, arguments) {
  translate <- function() {
    network <- if (!is_path(graph)) as_network(graph, arguments)
    request <- network_request(graph, network, arguments)
    request$arguments <- I(as_options(request$arguments[intersect(each_networks_own, names(request$arguments))]))
    list(network = network, request = c(list(name = name), request))
  }
  tryCatch(
    withCallingHandlers(translate(), kswitch_warning = function(warning) {
      caution("network ", quoted(name), ": ", conditionMessage(warning))
      invokeRestart("muffleWarning")
    }),
    kswitch_error = function(error) list(request = list(name = name, error = conditionMessage(error)))
  )
}

# A function that fails costs only its run.
study_listeners <- function(networks, functions, arguments) {
  runs <- list()
  list(
    network = function(told) {
      network <- networks[[told$given + 1]] %||% file_network(told)
      runs[[as_text(told$run)]] <<- evaluator(functions, network, told, arguments)
    },
    ended = function(told) runs[[as_text(told$run)]] <<- NULL,
    evaluate = function(told) {
      tryCatch(runs[[as_text(told$run)]](told), error = function(error) list(error = conditionMessage(error)))
    }
  )
}

# With its row names as a first column, which has no name.
covariate_table <- function(covariates) {
  if (!is.null(covariates) && !is.data.frame(covariates)) {
    refuse("`covariates` is a data frame with a row for each network, or the path of such a table.")
  }
  if (!is.null(covariates)) c(list(rownames(covariates)), as.list(covariates))
}

covariate_message <- function(table) {
  cells <- lapply(table, function(column) if (is.atomic(column) && NCOL(column) == 1) as_text(column) else NA)
  rows <- do.call(cbind, unname(cells))
  list(names = I(names(table)), rows = lapply(seq_len(nrow(rows)), function(row) I(rows[row, ])))
}

study_table <- function(reply, covariates) {
  texts <- c("network", "null", "observable", "finding", "status", "explainedBy", "coverage", "kind", "error")
  own <- Map(names(reply$table), reply$table, f = function(key, cells) {
    as.vector(unlist_nulls(cells), if (key %in% texts) "character" else if (key %in% flags) "logical" else "double")
  })
  names(own) <- snake_case(names(own))
  rows <- unpack_integers(reply$joined) + 1L
  joined <- lapply(reply$covariates, function(column) {
    given <- covariates[match(column$source, as_utf8(names(covariates) %||% ""), 0)]
    if (length(given) == 0) unlist_nulls(column$cells) else take_rows(given, replace(rows, rows == 0, NA))[[1]]
  })
  list2DF(c(own, structure(joined, names = vapply(reply$covariates, `[[`, "", "name"))))
}
