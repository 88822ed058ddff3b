test_that("one seed gives the numbers of the command-line tool", {
  edges <- setNames(as.data.frame(igraph::as_edgelist(karate())), c("from", "to"))
  path <- csv_of(edges)
  options <- c("--undirected", "--observe", "cycles4,paths4", "--keep", "triangles", "--seed", "7", "--csv", "-")
  tool <- read.csv(text = processx::run(engine_path(), c("test", path, options))$stdout)
  for (graph in list(path, edges)) {
    result <- kswitch_test(graph, kind = "undirected", observe = c("cycles4", "paths4"), keep = "triangles", seed = 7)
    table <- as.data.frame(result)
    expect_equal(table[c("observable", "observed", "mean", "sd", "z", "p")], tool[names(table)[1:6]], tolerance = 1e-12)
    expect_equal(table$p_family, tool$pFamily)
    expect_equal(result$status, "settled")
    expect_named(result$draws, c("chain", "draw", "cycles4", "paths4"))
    expect_equal(mean(result$draws$cycles4), table$mean[1])
  }
})

test_that("set.seed() repeats a call, and the next call differs", {
  draw <- function() kswitch_sample(circle(), kind = "undirected")
  set.seed(1)
  first <- draw()
  expect_false(identical(draw(), first))
  set.seed(1)
  expect_identical(draw(), first)
})

test_that("a result that has not settled warns", {
  expect_warning(
    result <- kswitch_test(karate(), burn_in = 1, gap = 1, samples = 40, seed = 1),
    class = "kswitch_unsettled"
  )
  expect_equal(result$status, "unsettled")
})

test_that("an explored space has exact values", {
  result <- kswitch_explore(data.frame(from = 1:6, to = c(2:6, 1)), kind = "undirected", observe = "triangles")
  expect_equal(result$details$graphs, 70)
  expect_equal(result$table$mean, 2 * 10 / 70)
})

test_that("pairs and nodes can be chosen by their labels", {
  pairs <- kswitch_pairs(karate(), pairs = rbind(c(1, 2), c(33, 34)), seed = 1)$table
  expect_equal(pairs[c("a", "b", "observed")], data.frame(a = c("1", "33"), b = c("2", "34"), observed = c(7, 10)))
  nodes <- kswitch_nodes(karate(), among = igraph::V(karate())[c(1, 34)], seed = 1)$table
  expect_equal(nodes[c("node", "observed")], data.frame(node = c("1", "34"), observed = c(18, 15)))
})

test_that("the plot of an unsettled run says that it is provisional", {
  is_stamped <- function(result) {
    file <- withr::local_tempfile(fileext = ".pdf")
    withr::with_pdf(file, plot(result), compress = FALSE, useKerning = FALSE)
    any(grepl("PROVISIONAL", readLines(file, warn = FALSE), useBytes = TRUE))
  }
  short <- suppressWarnings(
    kswitch_test(karate(), keep = "triangles", k = 2, burn_in = 0, gap = 1, samples = 40, seed = 1)
  )
  expect_true(is_stamped(short))
  expect_false(is_stamped(kswitch_test(karate(), seed = 1)))
})

test_that("every result prints, plots and reports", {
  withr::local_pdf(NULL)
  page <- withr::local_tempfile(fileext = ".html")
  results <- list(
    kswitch_test(karate(), seed = 1), kswitch_pairs(presences(), seed = 1), kswitch_nodes(presences(), seed = 1),
    kswitch_explore(presences()[1:4, 1:5], observe = "nodf")
  )
  margins <- par("mar", "mfrow", "las")
  for (result in results) {
    expect_output(print(result), "p_family")
    expect_output(print(summary(result)), "Null model")
    expect_silent(plot(result))
    expect_equal(par("mar", "mfrow", "las"), margins)
    unlink(page)
    kswitch_report(result, page)
    expect_match(readLines(page, warn = FALSE), "</html>", all = FALSE)
  }
  expect_error(kswitch_report(results[[1]], file.path(page, "no", "page.html")), "folder that exists")
  expect_output(print(summary(kswitch_stats(karate()))), "undirected, 34 nodes")
})

test_that("the catalog lists what can be kept and observed", {
  catalog <- kswitch_catalog()
  expect_true("connected" %in% catalog$name[catalog$group == "constraints"])
  expect_true("shared" %in% catalog$name[catalog$group == "pairs"])
})
