test_that("arguments become options", {
  withr::local_options(OutDec = ",", scipen = -5, digits = 3)
  expect_equal(
    as_options(list(burn_in = 1e8, fdr = TRUE, exact_p = FALSE, header = FALSE, k = 2:6, keep = c("a", "b"))),
    c("--burn-in", "100000000", "--fdr", "--header", "no", "--k", "2..6", "--keep", "a,b")
  )
  expect_equal(number_text(c(0.1, 0.1 + 0.2, 2^53, NA)), c("0.1", "0.30000000000000004", "9007199254740992", NA))
})

test_that("k is not taken for keep or kind", {
  expect_equal(kswitch_test(karate(), k = 3, observe = "triangles", seed = 1)$details$walks[[1]]$k, 3)
})

test_that("bad arguments are refused in R's terms", {
  expect_error(kswitch_test(karate(), "triangles"), "by its name", class = "kswitch_error")
  expect_error(kswitch_test(karate(), observe = "triangels"), "triangles", class = "kswitch_error")
  expect_error(kswitch_test(karate(), burnin = 5), "burn_in", class = "kswitch_error")
  expect_error(kswitch_test(karate(), seed = NA), "no NA")
  expect_error(kswitch_test(karate(), kind = "mixed"), "`kind` is")
  expect_error(kswitch_test(karate(), weights = 1:78), "name of an edge attribute")
  expect_error(kswitch_test(karate(), forbid = 1:2), "two columns")
  expect_error(kswitch_sample(karate(), 0), "from 1 up")
  expect_error(kswitch_test(list()), "igraph object, a matrix")
})

test_that("forbidden pairs are never linked, and pinned edges stay", {
  cells <- unname(presences())
  absent <- which(cells == 0, arr.ind = TRUE)[1:4, ]
  present <- which(cells == 1, arr.ind = TRUE)[1:4, ]
  total <- Reduce(`+`, kswitch_sample(cells, 30, forbid = absent, pin = as.data.frame(present), seed = 1))
  expect_equal(total[absent], rep(0, 4))
  expect_equal(total[present], rep(30, 4))
  expect_true(any(total %in% 1:29))
})
