karate <- function() {
  testthat::skip_if_not_installed("igraph")
  igraph::make_graph("Zachary")
}

# Twelve nodes, each linked to the next and to the third from it.
circle <- function() {
  data.frame(from = letters[c(1:12, 1:12)], to = letters[c(2:12, 1, 4:12, 1:3)])
}

community <- function() {
  counts <- outer(1:6, 1:8, function(row, column) (row * column + row) %% 5L * ((row + column) %% 3L > 0))
  dimnames(counts) <- list(paste0("site", 1:6), paste0("species", 1:8))
  counts
}

presences <- function() (community() > 0) * 1L

degrees <- function(edges) c(table(c(as.character(edges[[1]]), as.character(edges[[2]]))))

csv_of <- function(table, frame = parent.frame()) {
  path <- withr::local_tempfile(fileext = ".csv", .local_envir = frame)
  utils::write.csv(table, path, row.names = FALSE)
  path
}

children <- function() {
  testthat::skip_if_not_installed("ps")
  vapply(ps::ps_children(ps::ps_handle()), ps::ps_pid, 0L)
}

engine_path <- function() {
  kswitch_catalog()
  kept$idle$engine
}
