# A call's arguments as the engine's options.

file_options <- c("nodes", "forbid", "pin", "pairs", "script", "checkpoint", "covariates", "distances", "sets")

# These are the package's, and no options of the engine.
own_arguments <- c("form", "strata", "links_only")

# The arguments in a function's `frame` but for its networks, and its dots.
# Read it with `[[`, since `$` takes k for keep.
given_arguments <- function(dots, frame) {
  if (length(dots) > 0 && (is.null(names(dots)) || !all(nzchar(names(dots))))) {
    refuse("Give each option by its name, as in keep = \"triangles\".")
  }
  arguments <- Filter(Negate(is.null), c(mget(setdiff(ls(frame), c("graph", "networks")), frame), dots))
  if (anyDuplicated(names(arguments))) {
    refuse("`", names(arguments)[anyDuplicated(names(arguments))], "` is given twice; keep one.")
  }
  check_choice(arguments, "kind", c("undirected", "directed", "bipartite"))
  check_choice(arguments, "form", c("edges", "sparse", "matrix"))
  if (isFALSE(arguments[["weights"]])) {
    arguments[["links_only"]] <- TRUE
  }
  for (name in intersect(c("weights", "counts"), names(arguments))) {
    arguments[[name]] <- column_name(arguments[[name]], name)
  }
  arguments
}

check_choice <- function(arguments, name, choices) {
  given <- arguments[[name]]
  if (!is.null(given) && !(is_string(given) && given %in% choices)) {
    refuse("`", name, "` is \"", choices[1], "\", \"", choices[2], "\" or \"", choices[3], "\".")
  }
}

column_name <- function(value, name) {
  if (isTRUE(value)) {
    "weight"
  } else if (is_string(value)) {
    value
  } else if (!isFALSE(value)) {
    refuse("`", name, "` is the name of an edge attribute or a column, or TRUE for \"weight\" and a matrix's cells.")
  }
}

# A seed from R's generator, so that set.seed() repeats a call. A checkpoint that is resumed has its own.
with_seed <- function(arguments) {
  is_resumed <- is_string(arguments[["checkpoint"]]) && length(list.files(arguments[["checkpoint"]])) > 0
  if (is.null(arguments[["seed"]]) && !is_resumed) {
    arguments[["seed"]] <- sample.int(.Machine$integer.max, 1)
  }
  arguments
}

as_options <- function(arguments) {
  strata <- arguments[["strata"]]
  if (!is.null(strata)) {
    arguments[["keep"]] <- c(arguments[["keep"]], paste0("degrees-by:", if (is_string(strata)) strata else "strata"))
  }
  are_sent <- names(arguments) %in% c("distances", "sets") & vapply(arguments, is_in_memory, NA)
  arguments[c(own_arguments, names(arguments)[are_sent])] <- NULL
  as.character(unlist(Map(as_option, names(arguments), arguments), use.names = FALSE))
}

as_option <- function(name, value) {
  flag <- paste0("--", chartr("_", "-", name))
  if (length(value) == 0) {
    return(NULL)
  }
  if (!is.atomic(value) || anyNA(value)) {
    refuse("`", name, "` takes text, numbers, TRUE or FALSE, and no NA.")
  }
  if (name == "kind") {
    paste0("--", value)
  } else if (is.logical(value) && length(value) == 1) {
    if (name %in% c("header", "row_labels")) c(flag, if (value) "yes" else "no") else flag[value]
  } else {
    c(flag, option_text(name, value))
  }
}

option_text <- function(name, value) {
  text <- as_text(if (name %in% file_options && is.character(value)) path.expand(value) else value)
  is_sweep <- name == "k" && is.numeric(value) && length(value) > 1 && all(diff(value) == 1)
  if (is_sweep) paste0(text[1], "..", text[length(text)]) else paste(text, collapse = ",")
}

# The items of an option that takes several, whether they came as a vector or with commas.
option_items <- function(value) trimws(unlist(strsplit(as.character(value), ",", fixed = TRUE)))

layer_attributes <- function(keep) {
  sub("^degrees-by:", "", grep("^degrees-by:", option_items(unlist(keep)), value = TRUE))
}
