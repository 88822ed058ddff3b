# The engine's process and its pipes: a JSON object on each line.

# The engine ends when its input does. Were it left to processx, a forked R could end its parent's.
open_channel <- function(engine) {
  own <- c(DOTNET_EnableDiagnostics = "0", KSWITCH_IS_SOUGHT = "1")
  channel <- new.env(parent = emptyenv())
  channel$process <- tryCatch(
    processx::process$new(
      engine, "stream",
      stdin = "|", stdout = "|", stderr = "|", encoding = "UTF-8", windows_hide_window = TRUE, cleanup = FALSE,
      env = c(Sys.getenv()[!names(Sys.getenv()) %in% names(own)], own)
    ),
    error = function(error) refuse("The engine ", engine, " could not be started. ", conditionMessage(error))
  )
  channel$engine <- engine
  channel$owner <- Sys.getpid()
  channel$lines <- channel$unfinished <- channel$complaints <- character()
  channel
}

# An engine whose input closes stops by itself, and saves its checkpoint. One that takes too long is killed.
close_channel <- function(channel) {
  process <- channel$process
  close(process$get_input_connection())
  close(process$get_output_connection())
  if (channel$owner == Sys.getpid()) {
    on.exit(process$kill())
    process$wait(2000)
  }
}

send_message <- function(channel, content) {
  json <- jsonlite::toJSON(in_utf8(content), auto_unbox = TRUE, null = "null", na = "null", json_verbatim = TRUE)
  send_line(channel, json)
}

# A write takes only what fits in the pipe and hands back a copy of the rest, so a long message goes in pieces.
send_line <- function(channel, line, piece = 65536) {
  bytes <- c(charToRaw(enc2utf8(line)), as.raw(10))
  for (start in seq.int(1, length(bytes), by = piece)) {
    rest <- bytes[start:min(start + piece - 1, length(bytes))]
    repeat {
      # If the engine has gone, the next read tells why.
      rest <- tryCatch(channel$process$write_input(rest), error = function(error) NULL)
      if (length(rest) == 0) break
      Sys.sleep(0.001)
    }
  }
}

receive_message <- function(channel, seconds = Inf) {
  deadline <- unclass(Sys.time()) + seconds
  while (length(channel$lines) == 0) {
    if (unclass(Sys.time()) > deadline) refuse(channel$engine, " gave no answer.")
    read_more(channel)
  }
  line <- channel$lines[[1]]
  channel$lines <- channel$lines[-1]
  if (!startsWith(line, "{\"type\"")) {
    refuse(channel$engine, " is no kswitch engine of this release. It wrote: ", strtrim(line, 200))
  }
  jsonlite::parse_json(line)
}

# The pieces of a line are joined once, when its end comes.
read_more <- function(channel) {
  process <- channel$process
  if (process$poll_io(200)[["error"]] == "ready") {
    channel$complaints <- c(channel$complaints, process$read_error())
  }
  text <- process$read_output()
  if (!nzchar(text)) {
    return(if (!process$is_incomplete_output()) refuse_ended(channel))
  }
  pieces <- strsplit(paste0(text, "\n"), "\n", fixed = TRUE)[[1]]
  last <- length(pieces)
  if (last > 1) {
    channel$lines <- c(paste(c(channel$unfinished, pieces[1]), collapse = ""), pieces[-c(1, last)])
    channel$unfinished <- character()
  }
  channel$unfinished[length(channel$unfinished) + 1] <- pieces[last]
}

refuse_ended <- function(channel) {
  process <- channel$process
  process$wait(2000)
  said <- trimws(paste(c(channel$complaints, process$read_error()), collapse = ""))
  refuse(
    channel$engine, " ended without an answer (exit code ", process$get_exit_status(), ").",
    if (nzchar(said)) "\n", said,
    class = c("kswitch_ended", "kswitch_fault")
  )
}
