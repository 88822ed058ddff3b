# Running a command on a network, and making R's graphs of those that the engine sends.

# Gives the engine's last message, the network, and the samples if there were any.
run_command <- function(command, graph, arguments) {
  observables <- split_observables(arguments[["observe"]])
  arguments[["observe"]] <- observables$builtin
  network <- if (!is_path(graph)) as_network(graph, arguments)
  request <- c(
    list(command = command), network_request(graph, network, arguments), shared_request(arguments, network),
    function_request(observables$own)
  )
  request$arguments <- I(as_options(request$arguments))

  reading <- make_sample <- evaluate <- NULL
  samples <- list()
  reply <- exchange(request, list(
    network = function(told) {
      network <<- network %||% file_network(told)
      reading <<- told
      if (length(observables$own) > 0) evaluate <<- evaluator(observables$own, network, told, arguments)
    },
    items = function(told) {
      read <- item_reader(command, network, unpack_pairs(told$pairs), arguments[["form"]])
      evaluate <<- evaluator(observables$own, network, reading, arguments, function(name) read)
    },
    sample = function(told) {
      carried <- if (!reading$counts && is.null(arguments[["form"]])) names(network$edge_attributes)
      make_sample <<- make_sample %||% graph_maker(network, reading, carried, arguments[["form"]])
      samples[[length(samples) + 1]] <<- make_sample(told)
    },
    evaluate = function(told) evaluate(told)
  ))
  list(reply = reply, network = network, samples = samples)
}

# A function from a message with edges to a graph that has the `carried` edge attributes, in the form asked for.
graph_maker <- function(network, told, carried, form) {
  column <- told[["column"]]
  build <- if (is.null(form)) network$builder(network) else form_builder(form, network$labels, told)
  carried <- intersect(names(network$edge_attributes), carried)
  attributes <- take_rows(network$edge_attributes[carried], unpack_integers(told$rows) + 1L)
  are_whole <- !is.null(column) && is.integer(network$edge_attributes[[column]])
  function(graph) {
    if (!is.null(column)) {
      weights <- unpack_doubles(graph$weights)
      attributes[[column]] <- if (are_whole && max(weights) <= .Machine$integer.max) as.integer(weights) else weights
    }
    build(unpack_pairs(graph$edges), attributes)
  }
}

# Nodes are numbered in the engine's order, which has the left side first.
form_builder <- function(form, labels, told) {
  column <- told[["column"]]
  if (form == "edges") {
    return(function(ends, attributes) {
      cbind(from = ends[1, ], to = ends[2, ], weight = if (!is.null(column)) attributes[[column]])
    })
  }
  names <- if (told$left > 0) list(labels[seq_len(told$left)], labels[-seq_len(told$left)]) else list(labels, labels)
  empty <- if (form == "sparse") {
    need_package("Matrix")
    Matrix::sparseMatrix(integer(), integer(), x = double(), dims = lengths(names), dimnames = names)
  } else {
    matrix(0, length(names[[1]]), length(names[[2]]), dimnames = names)
  }
  build <- matrix_builder(told, function(cells, is_undirected) matrix_filler(empty)(cells, FALSE))
  function(ends, attributes) build(ends, list(weight = attributes[[column %||% "weight"]]))
}
