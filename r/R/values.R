# R's values as the stream holds them.

`%||%` <- function(value, fallback) if (is.null(value)) fallback else value

is_string <- function(value) is.character(value) && length(value) == 1 && !is.na(value)

# Leaves R's generator as it was, whatever the code draws.
keeping_generator <- function(code) {
  before <- globalenv()[[".Random.seed"]]
  on.exit(
    if (!is.null(before)) {
      assign(".Random.seed", before, globalenv()) # nolint: object_name_linter.
    } else if (exists(".Random.seed", globalenv())) {
      rm(".Random.seed", envir = globalenv())
    }
  )
  code
}

# Whole numbers in full, and others with as many digits as it takes to read them back.
number_text <- function(numbers) {
  numbers <- as.double(numbers)
  is_whole <- is.finite(numbers) & numbers == round(numbers)
  text <- sprintf(c("%.15g", "%.0f")[1 + is_whole], numbers)
  text[is.na(numbers)] <- NA
  rounded <- which(as.double(text) != numbers)
  replace(text, rounded, sprintf("%.17g", numbers[rounded]))
}

# Text keeps its own encoding, so that labels come back as they went in.
as_text <- function(values) {
  if (inherits(values, "integer64")) {
    need_package("bit64")
    return(as.character(values))
  }
  if (is.numeric(values)) number_text(values) else as.character(values)
}

# Text of no declared encoding is UTF-8 if it can be, and else the locale's, or Latin-1 if it cannot be that either.
as_utf8 <- function(text) {
  unclear <- which(Encoding(text) != "latin1" & grepl("[^\001-\177]", text, useBytes = TRUE))
  if (length(unclear) > 0) {
    bytes <- text[unclear]
    Encoding(bytes) <- "unknown"
    own <- ifelse(validUTF8(bytes), iconv(bytes, "UTF-8", "UTF-8"), iconv(bytes, "", "UTF-8"))
    text[unclear] <- ifelse(is.na(own), iconv(bytes, "latin1", "UTF-8"), own)
  }
  text[] <- enc2utf8(text)
  text
}

in_utf8 <- function(value) {
  if (is.list(value)) {
    value[] <- lapply(value, in_utf8)
    names(value) <- if (!is.null(names(value))) as_utf8(names(value))
  }
  if (is.character(value)) as_utf8(value) else value
}

lower <- function(text) tolower(as_utf8(as.character(text)))

json_numbers <- function(numbers) {
  structure(paste0("[", paste(number_text(numbers), collapse = ","), "]"), class = "json")
}

# Columns that hold lists or matrices mean nothing to the engine.
json_columns <- function(columns) {
  plain <- Filter(function(column) is.atomic(column) && NCOL(column) == 1, columns)
  lapply(plain, function(column) I(as_text(column)))
}

pack <- function(values) {
  bytes <- writeBin(values, raw(), endian = "little")
  processx::base64_encode(bytes)
}

unpack <- function(text, type, size) {
  bytes <- jsonlite::base64_dec(text)
  readBin(bytes, type, length(bytes) %/% size, size, endian = "little")
}

unpack_integers <- function(text) unpack(text, "integer", 4)

unpack_doubles <- function(text) {
  values <- unpack(text, "double", 8)
  replace(values, is.nan(values), NA)
}

# A column for each pair, with nodes numbered from 1.
unpack_pairs <- function(text) matrix(unpack_integers(text) + 1L, nrow = 2)

# A JSON list as a vector, with NA for null.
unlist_nulls <- function(values) {
  unlist(replace(values, lengths(values) == 0, NA), use.names = FALSE)
}
