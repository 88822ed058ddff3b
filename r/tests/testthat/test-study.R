test_that("a study has a row for each network, null and observable, which a test repeats", {
  webs <- list(first = presences(), bad = matrix(NA, 2, 3), second = t(presences()))
  sites <- data.frame(grazed = factor(c("yes", "no")), status = 1:2, row.names = c("second", "first"))
  said <- capture_warnings(
    study <- kswitch_study(webs, nulls = c("r0", "curveball"), observe = "nodf", covariates = sites, seed = 1)
  )
  expect_match(said, "network 'bad': The matrix has NA", all = FALSE)
  table <- as.data.frame(study)
  expect_equal(table$status, rep(c("settled", "failed", "settled"), each = 2))
  expect_equal(table$grazed, factor(rep(c("no", NA, "yes"), each = 2)))
  expect_equal(table$covariate_status, rep(c(2, NA, 1), each = 2))
  alone <- kswitch_test(webs$second, free = "right", observe = "nodf", seed = table$seed[5])$table
  expect_equal(table[5, c("mean", "ratio")], alone[c("mean", "ratio")], ignore_attr = TRUE)
  expect_equal(as.matrix(study, null = "r0")[, "nodf"], c(first = table$z[1], bad = NA, second = table$z[5]))
  expect_equal(generics::glance(study)$edges, rep(c(sum(presences()), NA, sum(presences())), each = 2))
  withr::with_pdf(NULL, expect_invisible(plot(study)))
})

test_that("an array is a stack, and a function that fails costs only its run", {
  stack <- simplify2array(list(a = presences(), b = replace(presences(), 1, 1L - presences()[1])))
  corner <- function(cells) if (sum(cells) == sum(presences())) cells[1, 2] else stop("no luck")
  expect_warning(study <- kswitch_study(stack, observe = list(corner = corner), seed = 1), "b: no luck")
  expect_equal(study$table[c("network", "status")], data.frame(network = c("a", "b"), status = c("settled", "failed")))
})

test_that("each run that does not settle warns", {
  short <- function() kswitch_study(list(karate(), karate()), burn_in = 1, gap = 1, samples = 40, seed = 1)
  expect_length(grep("^[12]: Unsettled", capture_warnings(short())), 2)
})
