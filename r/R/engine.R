# Finding the engine, and keeping it for the next call.

# Kerberos has a program named kswitch too.
commands <- c("kswitch-null", "kswitch")

kept <- new.env(parent = emptyenv())

# processx would else hide the end of parallel's workers from it, and R would wait 10 s for them at its exit.
.onLoad <- function(...) {
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
}

.onUnload <- function(...) close_idle()

executable_in <- function(folder, name = "kswitch") {
  file.path(folder, paste0(name, if (.Platform$OS.type == "windows") ".exe"))
}

# A link stays a link, since the file that it leads to may have another name.
programs_among <- function(places) {
  places <- unname(places[utils::file_test("-f", places)])
  unique(file.path(normalizePath(dirname(places)), basename(places)))
}

on_path <- function(names) {
  folders <- strsplit(Sys.getenv("PATH"), .Platform$path.sep, fixed = TRUE)[[1]]
  programs_among(unlist(lapply(names, executable_in, folder = folders[nzchar(folders)])) %||% character())
}

# `name` is the program, its folder, or a command on the PATH.
named_engines <- function(name, origin) {
  found <- if (is_string(name)) c(programs_among(c(name, executable_in(name))), on_path(name))
  if (length(found) == 0) {
    refuse(origin, " names ", quoted(name), ", and there is no such program. Mend it, or unset it.")
  }
  found
}

# Any program but the package's own must first show that it is an engine.
start_engine <- function() {
  bundled <- executable_in(file.path(system.file(package = "kswitch"), "engine"))
  candidates <- if (!is.null(getOption("kswitch.engine"))) {
    named_engines(getOption("kswitch.engine"), "The option kswitch.engine")
  } else if (nzchar(Sys.getenv("KSWITCH_ENGINE"))) {
    named_engines(Sys.getenv("KSWITCH_ENGINE"), "KSWITCH_ENGINE")
  } else if (file.exists(bundled)) {
    return(open_channel(bundled))
  } else {
    on_path(commands)
  }
  faults <- character()
  for (program in candidates) {
    greeted <- tryCatch(greet(open_channel(program)), kswitch_error = conditionMessage)
    if (is.environment(greeted)) {
      return(greeted)
    }
    faults <- c(faults, paste0(greeted, "\n"))
  }
  refuse(
    "No kswitch engine was found.\n", paste(faults, collapse = ""), "Name that of this release, which is not the ",
    "kswitch of Kerberos, with options(kswitch.engine = \"/path/to/kswitch\") or KSWITCH_ENGINE. Or install the ",
    "binary package, or install from source where the .NET 10 SDK is."
  )
}

greet <- function(channel) {
  is_engine <- FALSE
  on.exit(if (!is_engine) close_channel(channel))
  send_message(channel, list(protocol = protocol, command = "hello", stay = TRUE))
  is_engine <- identical(receive_message(channel, seconds = 20)[["type"]], "result")
  if (is_engine) channel else refuse(channel$engine, " is no kswitch engine of this release.")
}

surroundings <- function() list(Sys.getpid(), getOption("kswitch.engine"), Sys.getenv())

# The idle engine, if it began in this process and in today's environment. Calls within calls have one each.
take_engine <- function() {
  channel <- kept$idle
  if (!is.null(channel) && identical(channel$surroundings, surroundings()) && channel$process$is_alive()) {
    kept$idle <- NULL
    return(channel)
  }
  close_idle()
  channel <- keeping_generator(start_engine()) # processx draws a name for its process.
  channel$surroundings <- surroundings()
  channel
}

keep_engine <- function(channel) {
  close_idle()
  channel$has_served <- TRUE
  kept$idle <- channel
}

close_idle <- function() {
  channel <- kept$idle
  kept$idle <- NULL
  if (!is.null(channel)) close_channel(channel)
}
