# A hypergraph: a list with the members of each group. They are the left side, and the groups the right.

is_of_groups <- function(graph) {
  is.list(graph) && !is.object(graph) && length(graph) > 0 && all(vapply(graph, is_of_labels, NA))
}

is_of_labels <- function(group) is.atomic(group) && is.null(dim(group)) && !is.logical(group)

group_network <- function(groups, kind) {
  if (!is.null(kind) && kind != "bipartite") {
    refuse("A list of groups is a bipartite network of members and groups. Leave out `kind`.")
  }
  listed <- unlist(lapply(groups, checked_labels, name = "graph"), use.names = FALSE)
  members <- unique(listed)
  values <- do.call(c, unname(groups))[match(members, listed)]
  list(
    kind = "bipartite",
    labels = c(members, node_labels(names(groups), paste("group", seq_along(groups)))),
    left = length(members),
    ends = rbind(match(listed, members), length(members) + rep(seq_along(groups), lengths(groups))),
    builder = function(network) {
      function(ends, attributes) {
        drawn <- split(values[ends[1, ]], factor(ends[2, ] - length(members), seq_along(groups)))
        structure(drawn, names = names(groups))
      }
    }
  )
}
