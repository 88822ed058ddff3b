#' A result as a web page
#'
#' One HTML page that needs no connection, with the verdict, plots, diagnostics and a paragraph on the method.
#'
#' @param result A [kswitch_result] of any function but [kswitch_stats()].
#' @param file Where to write the page. A file that is there is replaced whole or not at all. With `NULL`, the page goes
#'   to a temporary file, which an interactive session shows in its viewer or browser.
#' @return The path of the page, invisibly.
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' result <- kswitch_test(igraph::make_graph("Zachary"), seed = 1)
#' kswitch_report(result, tempfile(fileext = ".html"))
#' @export
kswitch_report <- function(result, file = NULL) {
  if (!inherits(result, "kswitch_result") || length(result$page) == 0) {
    refuse("A report needs a result of kswitch_test(), or of any other function but kswitch_stats().")
  }
  path <- file %||% tempfile("kswitch-", fileext = ".html")
  if (!is_string(path) || !dir.exists(dirname(path)) || dir.exists(path)) {
    refuse("`file` is the path of a file in a folder that exists.")
  }
  page <- result$page[["report"]] %||% exchange(list(command = "report", state = result$page[["state"]]))$report
  write_atomically(page, path)
  if (is.null(file) && interactive()) {
    getOption("viewer", utils::browseURL)(path)
  }
  invisible(path)
}

# A link stays a link, and a file keeps its mode.
write_atomically <- function(text, path) {
  target <- normalizePath(path, mustWork = FALSE)
  draft <- tempfile(".kswitch-", dirname(target))
  on.exit(unlink(draft))
  bytes <- charToRaw(enc2utf8(text))
  tryCatch(
    {
      writeBin(bytes, draft)
      if (file.exists(target)) Sys.chmod(draft, file.mode(target), use_umask = FALSE)
      file.rename(draft, target)
    },
    warning = function(problem) refuse(quoted(path), " could not be written: ", conditionMessage(problem))
  )
}
