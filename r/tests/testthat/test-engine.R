test_that("an interrupt in a long run leaves no process", {
  skip_on_os("windows")
  close_idle()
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

test_that("one engine serves many calls, in the folder of each, and is replaced if it dies", {
  close_idle()
  before <- children()
  path <- csv_of(circle())
  expect_error(kswitch_test(karate(), keep = "zebra"), class = "kswitch_error")
  engine <- setdiff(children(), before)
  read <- withr::with_dir(dirname(path), kswitch_stats(basename(path), kind = "undirected"))
  expect_equal(read$details$graph$edges, 24)
  expect_identical(setdiff(children(), before), engine)
  tools::pskill(engine, tools::SIGKILL)
  expect_equal(kswitch_test(karate(), seed = 1)$status, "settled")
})

test_that("forks have engines of their own, and leave the parent's alone", {
  skip_on_os("windows")
  mean_of <- function(seed) kswitch_test(karate(), observe = "triangles", seed = seed)$table$mean
  means <- lapply(1:2, mean_of)
  engine <- kept$idle$process$get_pid()
  expect_equal(parallel::mclapply(1:2, mean_of, mc.cores = 2), means)
  expect_equal(mean_of(1), means[[1]])
  expect_equal(kept$idle$process$get_pid(), engine)
})

test_that("another program named kswitch is passed over", {
  skip_on_os("windows")
  engine <- engine_path()
  folder <- withr::local_tempdir()
  writeLines(c("#!/bin/sh", "echo 'One of -c or -p must be specified' >&2; exit 2"), file.path(folder, "kswitch"))
  Sys.chmod(file.path(folder, "kswitch"), "755")
  withr::local_options(kswitch.engine = "kswitch")
  withr::with_path(folder, action = "replace", expect_error(kswitch_catalog(), "One of -c.*Kerberos"))
  withr::with_path(c(folder, dirname(engine)), expect_s3_class(kswitch_catalog(), "data.frame"))
})

test_that("an engine that dies is reported", {
  close_idle()
  before <- children()
  kill_engine <- function(cells) {
    lapply(setdiff(children(), before), tools::pskill, tools::SIGKILL)
    Sys.sleep(0.1)
    1
  }
  expect_error(kswitch_test(presences(), observe = kill_engine), "without an answer", class = "kswitch_fault")
})

test_that("the option comes before the variable, and either must name a program", {
  engine <- engine_path()
  withr::local_envvar(KSWITCH_ENGINE = file.path(tempdir(), "no-engine"))
  withr::local_options(kswitch.engine = NULL)
  expect_error(kswitch_catalog(), "KSWITCH_ENGINE names")
  withr::local_options(kswitch.engine = dirname(engine))
  expect_s3_class(kswitch_catalog(), "data.frame")
})
