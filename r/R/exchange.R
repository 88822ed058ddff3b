# One call of the engine, from the request to the result.

protocol <- 1L

# `listeners` has a function for each further type of message. That of `evaluate` returns the answer.
exchange <- function(request, listeners = list()) {
  request <- c(list(protocol = protocol, dialect = "r", stay = TRUE, directory = getwd()), request)
  progress <- progress_line()
  channel <- take_engine()
  reply <- NULL

  # After an interrupt or an error of R's, the engine is in the middle of its call.
  on.exit({
    if (isTRUE(reply[["stays"]])) keep_engine(channel) else close_channel(channel)
    progress$clear()
  })
  begin <- function() {
    send_message(channel, request)
    receive_message(channel)
  }
  reply <- tryCatch(begin(), kswitch_ended = function(ended) {
    if (!isTRUE(channel$has_served)) stop(ended)
    close_channel(channel)
    channel <<- take_engine()
    begin()
  })
  repeat {
    switch(reply$type,
      result = return(reply),
      error = refuse(reply$text, class = if (reply$fault) "kswitch_fault"),
      warning = caution(reply$text),
      progress = progress$show(reply$stage, reply$fraction),
      evaluate = send_answer(channel, listeners$evaluate(reply)),
      if (reply$type %in% names(listeners)) listeners[[reply$type]](reply)
    )
    reply <- receive_message(channel)
  }
}

# Most answers have only values, and jsonlite would take longer over them than many functions do.
send_answer <- function(channel, answer) {
  if (identical(names(answer), "values")) {
    send_line(channel, sprintf('{"values":"%s"}', answer$values))
  } else {
    send_message(channel, answer)
  }
}

progress_line <- function(is_wanted = getOption("kswitch.progress", interactive())) {
  width <- 0
  overwrite <- function(text) {
    message("\r", text, strrep(" ", max(0, width - nchar(text))), "\r", appendLF = FALSE)
    width <<- nchar(text)
  }
  list(
    show = function(stage, fraction) {
      if (isTRUE(is_wanted)) overwrite(paste0("kswitch: ", stage, sprintf(" %.0f%%", 100 * fraction)))
    },
    clear = function() if (width > 0) overwrite("")
  )
}
