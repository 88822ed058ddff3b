#' A null model for vegan
#'
#' Makes a null model that [vegan::oecosimu()] and [vegan::nullmodel()] take as their `method`. It keeps the sums of the
#' rows and the columns, and whatever is in `keep`. The engine settles its chains and spaces the samples itself, so
#' vegan's `burnin` and `thin` are not needed. [set.seed()] repeats the samples.
#'
#' @param ... Any other argument of [kswitch_sample()] but `seed`, such as `free = "right"`, `labelling = "stub"` or
#'   `forbid`. The rows are the left side.
#' @param keep Constraints besides the sums, such as `"connected"`, or `"fill"` with counts.
#' @param counts Whether the cells are counts of individuals. Otherwise only presence matters.
#' @return A [vegan::commsim()] object.
#' @examplesIf requireNamespace("vegan", quietly = TRUE)
#' data(sipoo, package = "vegan")
#' set.seed(1)
#' vegan::oecosimu(sipoo, vegan::nestedchecker, kswitch_commsim(), nsimul = 99)
#' @export
kswitch_commsim <- function(..., keep = NULL, counts = FALSE) {
  need_package("vegan")
  if (!isTRUE(counts) && !isFALSE(counts)) {
    refuse("`counts` is TRUE or FALSE.")
  }
  arguments <- given_arguments(list(...), environment())
  reserved <- intersect(names(arguments), c("seed", "n", "samples", "kind", "weights"))
  if (length(reserved) > 0) {
    refuse("kswitch_commsim() takes no `", reserved[1], "`. vegan gives the table and its number of samples, ",
           "and set.seed() repeats them.")
  }
  vegan::commsim("kswitch", binary = !counts, isSeq = FALSE, mode = "integer", fun = function(x, n, ...) {
    samples <- do.call(kswitch_sample, c(list(x, n, kind = "bipartite"), arguments))
    array(unlist(samples, use.names = FALSE), c(dim(x), n))
  })
}
