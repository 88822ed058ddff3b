# Running a command on a network, and making R's graphs of those that the engine sends.

# Gives the engine's last message, the network, and the samples if there were any.
run_command <- function(command, graph, arguments) {
  observables <- split_observables(arguments[["observe"]])
  arguments[["observe"]] <- observables$builtin
  network <- if (!is_string(graph) || is.matrix(graph)) as_network(graph, arguments)
  request <- make_request(command, graph, network, arguments)
  request$functions <- I(as_text(names(observables$own)))

  make_graph <- items <- NULL
  samples <- list()
  reply <- exchange(request, list(
    network = function(told) {
      network <<- network %||% file_network(told)

      # A function sees only those attributes that the null model knows of.
      carried <- if (command == "sample") names(network$edge_attributes) else layer_attributes(arguments)
      make_graph <<- graph_maker(network, told, carried)
    },
    items = function(told) items <<- unpack_pairs(told$pairs),
    sample = function(told) samples[[length(samples) + 1]] <<- make_graph(told),
    evaluate = function(told) {
      switch(command,
        nodes = node_values(observables$own, make_graph(told), network, items),
        pairs = pair_values(observables$own, make_graph(told), network, items),
        graph_values(observables$own, make_graph(told))
      )
    }
  ))
  list(reply = reply, network = network, samples = samples)
}

# A function from a message with edges to a graph of the input's type, which has the `carried` edge attributes.
graph_maker <- function(network, told, carried) {
  build <- network$builder(network)
  column <- told[["column"]]
  carried <- if (!told$counts) intersect(names(network$edge_attributes), carried)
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
