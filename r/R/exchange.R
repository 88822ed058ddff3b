# One call of the engine, from the request to the result.

protocol <- 1L

# `listeners` has a function for each further type of message. That of `evaluate` returns the answer.
exchange <- function(request, listeners = list()) {
  force(request)
  progress <- progress_line()
  channel <- open_channel()
  on.exit({
    close_channel(channel)
    progress$clear()
  })
  send_message(channel, c(list(protocol = protocol, dialect = "r"), request))
  repeat {
    reply <- receive_message(channel)
    switch(reply$type,
      result = return(reply),
      error = refuse(reply$text, class = if (reply$fault) "kswitch_fault"),
      warning = caution(reply$text),
      progress = progress$show(reply$stage, reply$fraction),
      evaluate = send_line(channel, sprintf('{"values":"%s"}', pack(listeners$evaluate(reply)))),
      if (reply$type %in% names(listeners)) listeners[[reply$type]](reply)
    )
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
