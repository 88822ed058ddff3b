# igraph objects.

igraph_network <- function(graph, kind) {
  need_package("igraph")
  ends <- t(igraph::as_edgelist(graph, names = FALSE))
  vertices <- igraph::vertex_attr(graph)
  numbers <- seq_len(igraph::vcount(graph))
  is_directed <- igraph::is_directed(graph)
  on_right <- vertex_sides(vertices[["type"]])
  kind <- kind %||% igraph_kind(is_directed, on_right, ends)
  check_igraph_kind(kind, is_directed, on_right, ends)
  places <- if (kind == "bipartite") order(on_right) else numbers
  list(
    kind = kind,
    labels = node_labels(vertices[["name"]], numbers)[places],
    left = if (kind == "bipartite") sum(!on_right) else 0L,
    ends = matrix(order(places)[ends], nrow = 2),
    node_attributes = take_rows(vertices, places),
    edge_attributes = igraph::edge_attr(graph),
    places = places,
    builder = function(network) igraph_builder(network, is_directed && kind != "undirected", igraph::graph_attr(graph))
  )
}

# Whether each vertex is on the right; NULL if `type` means something else.
vertex_sides <- function(type) {
  if ((is.logical(type) || is.numeric(type)) && all(type %in% 0:1)) as.logical(type)
}

fits_sides <- function(is_directed, on_right, ends) {
  sources <- on_right[ends[1, ]]
  all(sources != on_right[ends[2, ]]) && !(is_directed && any(sources))
}

igraph_kind <- function(is_directed, on_right, ends) {
  plain <- if (is_directed) "directed" else "undirected"
  if (is.null(on_right)) {
    return(plain)
  }
  if (fits_sides(is_directed, on_right, ends)) {
    return("bipartite")
  }
  caution(
    "Not every edge leads from a vertex whose `type` is FALSE to one where it is TRUE, so the graph was taken as ",
    plain, ". Confirm that with kind = \"", plain, "\"."
  )
  plain
}

check_igraph_kind <- function(kind, is_directed, on_right, ends) {
  if (kind == "directed" && !is_directed) {
    refuse("The graph is undirected, so kind = \"directed\" would invent directions. Make it directed first.")
  }
  if (kind == "bipartite" && (is.null(on_right) || !fits_sides(is_directed, on_right, ends))) {
    refuse("A bipartite graph needs the vertex attribute `type`, with every edge leading from FALSE to TRUE.")
  }
}

igraph_builder <- function(network, is_directed, graph_attributes) {
  empty <- igraph::make_empty_graph(length(network$labels), directed = is_directed)
  if (length(graph_attributes) > 0) {
    igraph::graph_attr(empty) <- graph_attributes
  }
  if (length(network$node_attributes) > 0) {
    igraph::vertex_attr(empty) <- take_rows(network$node_attributes, order(network$places))
  }
  function(ends, attributes) {
    graph <- igraph::add_edges(empty, network$places[ends])
    if (length(attributes) > 0) {
      igraph::edge_attr(graph) <- attributes
    }
    graph
  }
}
