# Errors and warnings. Each has a class, and no call: the call would be one of ours, which the user never made.

refuse <- function(..., class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "kswitch_error")))
}

caution <- function(..., class = NULL) {
  warning(warningCondition(paste0(...), class = c(class, "kswitch_warning")))
}

quoted <- function(texts) {
  shown <- as_utf8(as.character(utils::head(texts, 3)))
  paste0(toString(sQuote(shown, q = FALSE)), if (length(texts) > 3) " and others")
}

need_package <- function(name) {
  if (!requireNamespace(name, quietly = TRUE)) {
    refuse("This needs the package ", name, ". Install it first.")
  }
}
