kind_of <- function(...) kswitch::kswitch_stats(..., observe = "assortativity")$details$graph$kind

test_that("a matrix shows its kind, or the guess is stated", {
  arcs <- unclass(table(circle()))
  expect_equal(expect_silent(kind_of(presences())), "bipartite")
  expect_equal(expect_silent(kind_of(presences()[, 1:6])), "bipartite")
  expect_equal(expect_silent(kind_of(arcs)), "directed")
  expect_equal(expect_silent(kind_of(arcs + t(arcs))), "undirected")
  expect_warning(kind_of(unname(arcs)), "a directed graph")
  expect_silent(kind_of(unname(arcs), kind = "bipartite"))
  expect_error(kind_of(presences() * 0), "no edges")
  expect_error(kind_of(arcs[, 12:1]), "different orders")
  expect_error(kind_of(replace(arcs, 2, NA)), "NA in row 2, column 1")
  expect_error(kind_of(presences(), kind = "directed"), "not square")
})

test_that("samples have the type and the margins of the matrix", {
  skip_if_not_installed("Matrix")
  arcs <- unclass(table(circle()))
  sparse <- Matrix::Matrix(presences(), sparse = TRUE)
  originals <- list(
    presences(), presences() > 0, presences() * 1, as.data.frame(presences()), table(circle()), arcs + t(arcs),
    sparse, methods::as(sparse, "nMatrix"), methods::as(sparse, "TsparseMatrix"), methods::as(sparse, "denseMatrix"),
    Matrix::Matrix(unname(arcs + t(arcs)), sparse = TRUE, dimnames = list(letters[1:12], letters[1:12]))
  )
  for (original in originals) {
    sample <- kswitch_sample(original, seed = 1)[[1]]
    expect_identical(class(sample), class(original))
    expect_identical(typeof(sample), typeof(original))
    expect_identical(rowSums(as.matrix(sample)), rowSums(as.matrix(original)))
    expect_identical(colSums(as.matrix(sample)), colSums(as.matrix(original)))
    expect_true(any(as.matrix(sample) != as.matrix(original)))
  }
})

test_that("counts and multi-edges keep the totals", {
  for (sample in c(
    kswitch_sample(community(), counts = TRUE, seed = 1),
    suppressWarnings(kswitch_sample(community(), allow = "multi-edges", seed = 1))
  )) {
    expect_type(sample, "integer")
    expect_identical(rowSums(sample), rowSums(community()))
    expect_identical(colSums(sample), colSums(community()))
  }
})

test_that("vegan takes the null model", {
  skip_if_not_installed("vegan")
  draw <- function(...) simulate(vegan::nullmodel(community(), kswitch_commsim(...)), nsim = 20, seed = 1)
  binary <- draw()
  expect_true(all(apply(binary, 3, rowSums) == rowSums(presences()), apply(binary, 3, colSums) == colSums(presences())))
  expect_length(unique(asplit(binary, 3)), 20)
  expect_identical(draw(), binary)
  counted <- draw(counts = TRUE, keep = "fill")
  expect_true(all(apply(counted, 3, rowSums) == rowSums(community()), apply(counted > 0, 3, sum) == sum(presences())))

  set.seed(1)
  simulated <- vegan::oecosimu(presences(), rowSums, kswitch_commsim(), nsimul = 19)$oecosimu$simulated
  expect_true(all(simulated == rowSums(presences())))
  expect_error(kswitch_commsim(seed = 1), "set.seed")
})
