test_that("an interrupt in a long run leaves no process", {
  skip_on_os("windows")
  before <- children()
  withr::local_options(kswitch.progress = TRUE)
  during <- NULL
  interrupt_once <- function(progress) {
    if (is.null(during)) {
      during <<- children()
      tools::pskill(Sys.getpid(), tools::SIGINT)
    }
    invokeRestart("muffleMessage")
  }
  endless <- function() kswitch_test(karate(), burn_in = 1e12, threads = 1, max_time = "60s")
  outcome <- tryCatch(
    withCallingHandlers(endless(), message = interrupt_once),
    interrupt = function(condition) "interrupted"
  )
  expect_equal(outcome, "interrupted")
  expect_length(setdiff(during, before), 1)
  expect_setequal(children(), before)
})

test_that("an engine that dies is reported", {
  before <- children()
  kill_engine <- function(cells) {
    lapply(setdiff(children(), before), tools::pskill, tools::SIGKILL)
    Sys.sleep(0.1)
    1
  }
  expect_error(kswitch_test(presences(), observe = kill_engine), "without an answer", class = "kswitch_fault")
})

test_that("the option comes before the variable, and either must name a program", {
  engine <- find_engine()
  withr::local_envvar(KSWITCH_ENGINE = file.path(tempdir(), "no-engine"))
  withr::local_options(kswitch.engine = NULL)
  expect_error(kswitch_catalog(), "KSWITCH_ENGINE names")
  withr::local_options(kswitch.engine = dirname(engine))
  expect_s3_class(kswitch_catalog(), "data.frame")
})
