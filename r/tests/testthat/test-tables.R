test_that("samples keep the columns, their types and their labels", {
  ends <- lapply(circle(), function(labels) factor(paste0("\u00f1", labels)))
  edges <- data.frame(day = as.Date("2020-01-01") + 1:24, a = ends$from, b = ends$to)
  sample <- kswitch_sample(edges, columns = c("a", "b"), kind = "undirected", seed = 1)[[1]]
  expect_identical(lapply(sample, class), lapply(edges, class))
  expect_identical(degrees(sample[2:3]), degrees(edges[2:3]))
  expect_setequal(sample$day, edges$day)

  numbers <- data.frame(from = 1e5 * c(1:6, 1:6), to = c(1:6, 2:6, 1L))
  sample <- kswitch_sample(numbers, kind = "bipartite", seed = 1)[[1]]
  expect_identical(lapply(sample, sort), lapply(numbers, sort))

  sample <- kswitch_sample(unname(as.matrix(circle())), kind = "directed", seed = 1)[[1]]
  expect_identical(sort(sample[, 2]), sort(circle()$to))
})

test_that("attributes stay with their edges when a row is dropped", {
  edges <- rbind(data.frame(from = "z", to = "z"), circle())
  edges$start <- edges$from
  expect_warning(sample <- kswitch_sample(edges, kind = "directed", seed = 1)[[1]], "dropped 1 loop")
  expect_identical(sample$start, sample$from)
})

test_that("in a long table, a count of 0 is no link", {
  long <- as.data.frame(as.table(presences()))
  result <- suppressWarnings(kswitch_stats(long, kind = "bipartite"))
  expect_equal(result$details$graph$edges, sum(presences()))
})

test_that("the sides of a table may share labels", {
  result <- kswitch_stats(circle(), kind = "bipartite", observe = "nodf")
  expect_equal(result$details$graph$nodes, 24)
  expect_error(kswitch_stats(circle(), kind = "bipartite", nodes = data.frame(id = "a", x = 1)), "Both sides")
})

test_that("a node table adds isolated nodes", {
  nodes <- data.frame(id = c("y", "z"), side = c("left", "right"))
  expect_equal(kswitch_stats(circle(), kind = "directed", nodes = nodes)$details$graph$nodes, 14)
  sample <- kswitch_sample(circle(), kind = "bipartite", nodes = nodes, seed = 1)[[1]]
  expect_identical(lapply(sample, sort), lapply(circle(), sort))
})

test_that("a data frame is never misread in silence", {
  expect_warning(kswitch_stats(circle()), "read as undirected")
  expect_error(kswitch_stats(data.frame(site = "all one", presences())), "Two rows are labelled")
  said <- function(...) paste(capture_warnings(kswitch_stats(...)), collapse = "\n")
  expect_match(said(data.frame(i = 1:4, j = 2:5, w = 1)[-1, ]), "Confirm that with columns = \"i,j\"")
  expect_warning(kswitch_stats(data.frame(presences(), row.names = NULL), observe = "nodf"), "taken as a matrix")
  expect_match(said(data.frame(a = "x", b = "binds", c = "y"), kind = "directed"), "columns 'a' and 'c'")
  expect_no_warning(kswitch_stats(data.frame(a = "x", b = "binds", c = "y"), kind = "directed", columns = "a,c"))
  expect_error(kswitch_stats(data.frame(from = c("a", NA), to = "b")), "Row 2")
  expect_error(kswitch_stats(circle(), columns = c("from", "too")), "`columns` takes")
})

test_that("a file's samples are tables", {
  sample <- kswitch_sample(csv_of(cbind(circle(), weight = 1:24 / 2)), kind = "directed", weights = TRUE, seed = 1)[[1]]
  expect_named(sample, c("source", "target", "weight"))
  expect_identical(degrees(sample), degrees(circle()))
  expect_equal(sort(sample$weight), 1:24 / 2)
})

test_that("messages far larger than a pipe pass both ways", {
  size <- 60000L
  edges <- data.frame(from = seq_len(size), to = c(2:size, 1L))
  result <- kswitch_stats(edges, kind = "directed", observe = list(same = function(graph) identical(graph, edges)))
  expect_equal(result$table$observed, 1)
})

test_that("a wide tibble is a matrix, and strata keep links within them", {
  halves <- rep(c("wet", "dry"), each = 3)
  wide <- tibble::as_tibble(data.frame(site = 11:16, presences(), soil = halves))
  for (drawn in list(kswitch_sample(wide, 9, strata = "soil"), kswitch_sample(wide[-10], 9, strata = halves))) {
    expect_s3_class(drawn[[1]], "tbl_df")
    expect_equal(drawn[[1]]$site, 11:16)
    expect_gt(length(unique(drawn)), 1)
    for (each in drawn) expect_equal(rowsum(as.matrix(each[2:9]), halves), rowsum(presences(), halves))
  }
  expect_error(kswitch_sample(presences(), strata = 1:2), "each row or node")
})

test_that("the zeros of a long table are no links, whatever its column is called", {
  long <- stats::setNames(as.data.frame(as.table(community())), c("site", "species", "cover"))
  result <- suppressWarnings(kswitch_stats(long, kind = "bipartite", observe = "nodf"))
  expect_equal(result$table, kswitch_stats(presences(), observe = "nodf")$table)
})

test_that("ids of 64 bits, and text in any encoding, come back as they went in", {
  skip_if_not_installed("bit64")
  large <- bit64::as.integer64("9007199254740992") + 0:11
  for (labels in list(large, paste0("caf\xe9", 1:12), paste0("\u00e9", 1:12))) {
    edges <- list2DF(lapply(circle(), function(ends) labels[match(ends, letters)]))
    drawn <- kswitch_sample(edges, kind = "undirected", pin = edges[1, ], seed = 1)[[1]]
    expect_identical(class(drawn$from), class(labels))
    expect_equal(tabulate(match(as.character(c(drawn$from, drawn$to)), as.character(labels))), rep(4, 12))
  }
})

test_that("a data frame is checked as a file is", {
  cells <- as.data.frame(presences() + 0)
  nodf <- function(...) kswitch_stats(..., observe = "nodf")
  expect_warning(with_total <- nodf(cbind(cells, Total = rowSums(cells))), "without 'Total'")
  expect_identical(as.data.frame(with_total), as.data.frame(nodf(cells)))
  in_blocks <- cbind(cells, k = rep(2:3, length.out = nrow(cells)))
  expect_match(capture_warnings(nodf(in_blocks))[1], "skip = \"k\"")
  expect_identical(nodf(in_blocks, skip = "k"), nodf(cells))
  described <- data.frame(place = rownames(cells), shore = "east", cells, row.names = NULL)
  expect_identical(nodf(described, skip = "shore"), nodf(cells))
  sample <- kswitch_sample(described, 1, skip = "shore", seed = 1)[[1]]
  expect_identical(sample[1:2], described[1:2])
  expect_identical(colSums(sample[-(1:2)]), colSums(cells))
})
