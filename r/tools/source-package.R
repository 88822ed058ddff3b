#!/usr/bin/env Rscript
# Makes the source package, with the engine's sources in it, so that it installs away from the repository.
# usage: Rscript r/tools/source-package.R OUTDIR

output <- commandArgs(trailingOnly = TRUE)
if (length(output) != 1) {
  stop("usage: Rscript r/tools/source-package.R OUTDIR", call. = FALSE)
}
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
repository <- normalizePath(file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), "..", ".."))

staging <- tempfile("kswitch-source")
dir.create(staging)
stopifnot(file.copy(file.path(repository, "r"), staging, recursive = TRUE))

sources <- file.path(staging, "r", "tools", "engine-source")
unlink(sources, recursive = TRUE)
dir.create(sources)
needed <- c("Directory.Build.props", "global.json", ".editorconfig", "src")
stopifnot(file.copy(file.path(repository, needed), sources, recursive = TRUE))

dir.create(output, recursive = TRUE, showWarnings = FALSE)
setwd(output)
quit(status = tools::Rcmd(c("build", shQuote(file.path(staging, "r")))))
