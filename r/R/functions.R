# R functions as observables.

# Parts `observe` into the engine's observables and the user's functions.
split_observables <- function(observe) {
  if (is.function(observe)) {
    observe <- list(statistic = observe)
  }
  observe <- as.list(observe)
  is_function <- vapply(observe, is.function, NA)
  names <- (names(observe) %||% character(length(observe)))[is_function]
  if (!all(vapply(observe[!is_function], is.character, NA))) {
    refuse("`observe` takes the names of observables, and functions.")
  }
  if (!all(nzchar(names)) || anyDuplicated(names)) {
    refuse("Give each function in `observe` a name of its own, as in list(diameter = igraph::diameter).")
  }
  list(builtin = unlist(observe[!is_function], use.names = FALSE), own = observe[is_function])
}

function_request <- function(functions) list(functions = I(as.character(names(functions))), families = TRUE)

# A function that answers the `evaluate` messages of one run. The first graph is the network itself.
evaluator <- function(functions, network, told, arguments, reader = family_reader) {
  readers <- lapply(names(functions), reader)
  layers <- layer_attributes(told$keep)
  make_graph <- graph_maker(network, told, layers, arguments[["form"]])
  value <- function(turn, graph, message) {
    given <- with_own_seed((message$seed + turn) %% .Machine$integer.max, functions[[turn]](graph))
    readers[[turn]](given, names(functions)[turn])
  }

  # A function sees only those attributes that the null model knows of.
  undealt <- setdiff(names(network$edge_attributes), c(layers, told[["column"]]))
  is_checked <- length(undealt) > 0 && is.null(arguments[["links_only"]]) && !identical(arguments[["form"]], "edges")
  is_first <- TRUE
  function(message) {
    graph <- make_graph(message)
    if (!is_first) {
      return(list(values = pack(unlist(lapply(seq_along(functions), value, graph, message), use.names = FALSE))))
    }
    is_first <<- FALSE
    whole <- if (is_checked) graph_maker(network, told, c(layers, undealt), arguments[["form"]])(message)
    values <- lapply(seq_along(functions), function(turn) {
      of <- function(graph) value(turn, graph, message)
      if (is_checked) checked_value(names(functions)[turn], of, graph, whole, undealt) else of(graph)
    })
    list(values = pack(unlist(values, use.names = FALSE)), names = I(as.character(unlist(lapply(values, names)))))
  }
}

# Chains ask in no fixed order, so each graph comes with a seed.
with_own_seed <- function(seed, code) {
  keeping_generator({
    set.seed(seed)
    code
  })
}

# Refuses a function whose value on the network depends on attributes that the random graphs lack.
checked_value <- function(name, value_of, bare, whole, undealt) {
  with_all <- tryCatch(suppressWarnings(value_of(whole)), error = function(error) NULL)
  lacking <- paste0("the attributes of the edges (", quoted(undealt), ")")
  remedy <- paste(
    "Random graphs have only those that `weights` or `counts` names. Give that; or to measure the links alone,",
    "give weights = FALSE."
  )
  without <- withCallingHandlers(value_of(bare), error = function(error) {
    if (!is.null(with_all)) refuse("The function ", quoted(name), " fails without ", lacking, ". ", remedy)
  })
  at <- if (!is.null(with_all)) first_difference(with_all, without)
  if (length(at) > 0 && length(first_difference(without, value_of(bare))) == 0) {
    refuse(
      "The function ", quoted(name), " is ", signif(with_all[at], 4), " with ", lacking, ", and ",
      signif(without[at], 4), " without. ", remedy
    )
  } else if (length(at) > 0) {
    caution("The function ", quoted(name), " is random, so it cannot be told whether it reads ", lacking, ". ", remedy)
  }
  without
}

first_difference <- function(first, second) {
  noise <- 1e-9 * abs(first) + 1e-12 * max(1, abs(first[is.finite(first)]))
  are_same <- (is.na(first) & is.na(second)) | first == second | (is.finite(first) & abs(first - second) <= noise)
  utils::head(which(!are_same %in% TRUE), 1)
}
