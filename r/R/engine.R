# Finding the engine.

executable_in <- function(folder) {
  file.path(folder, if (.Platform$OS.type == "windows") "kswitch.exe" else "kswitch")
}

# `name` is the program, its folder, or a command on the PATH.
named_engine <- function(name, origin) {
  places <- if (is_string(name)) c(name, executable_in(name), Sys.which(name))
  found <- Find(function(place) utils::file_test("-f", place), places)
  if (is.null(found)) {
    refuse(origin, " names ", quoted(name), ", and there is no such program. Mend it, or unset it.")
  }
  normalizePath(found)
}

find_engine <- function() {
  if (!is.null(getOption("kswitch.engine"))) {
    return(named_engine(getOption("kswitch.engine"), "The option kswitch.engine"))
  }
  if (nzchar(Sys.getenv("KSWITCH_ENGINE"))) {
    return(named_engine(Sys.getenv("KSWITCH_ENGINE"), "KSWITCH_ENGINE"))
  }
  bundled <- executable_in(file.path(system.file(package = "kswitch"), "engine"))
  Find(file.exists, c(bundled, unname(Sys.which("kswitch")))) %||% refuse(
    "kswitch was installed without its engine, and there is none on the PATH. Name one with ",
    "options(kswitch.engine = \"/path/to/kswitch\") or KSWITCH_ENGINE, install the binary package, ",
    "or install from source where the .NET 10 SDK is."
  )
}
