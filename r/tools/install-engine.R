# Puts an engine in the package that R is installing. `configure` runs this in the package's source folder.

project <- file.path("src", "KSwitch.Cli")

has_sources <- function(folder) file.exists(file.path(folder, project, "KSwitch.Cli.csproj"))

succeeds <- function(command, arguments, ...) {
  nzchar(Sys.which(command)) && system2(command, shQuote(arguments), ...) == 0
}

# remotes::install_git() hands over only this folder of the repository, and notes in DESCRIPTION where it came from.
clone_origin <- function() {
  origin <- read.dcf("DESCRIPTION", c("RemoteUrl", "RemoteSha", "RemoteRef"))[1, ]
  revision <- c(origin[-1][!is.na(origin[-1])], "HEAD")[[1]]
  clone <- tempfile("kswitch-clone")
  is_cloned <- !is.na(origin[["RemoteUrl"]]) &&
    succeeds("git", c("clone", "--quiet", "--no-checkout", "--", origin[["RemoteUrl"]], clone)) &&
    succeeds("git", c("-C", clone, "checkout", "--quiet", revision, "--"))
  if (is_cloned && has_sources(clone)) clone
}

find_sources <- function() {
  named <- Sys.getenv("KSWITCH_SOURCE")
  if (nzchar(named) && !has_sources(named)) {
    stop("KSWITCH_SOURCE is ", named, ", which has no ", project, ".", call. = FALSE)
  }
  found <- Find(has_sources, c(named[nzchar(named)], file.path("tools", "engine-source"), ".."))
  if (is.null(found)) clone_origin() else found
}

go_without <- function(reason) {
  message(
    "** installing kswitch without an engine, as ", reason, ".\n",
    "   Name one with options(kswitch.engine = \"/path/to/kswitch\") or KSWITCH_ENGINE, or put kswitch on the PATH."
  )
}

copy_engine <- function(bundle, target) {
  if (!any(utils::file_test("-f", file.path(bundle, c("kswitch", "kswitch.exe"))))) {
    stop("KSWITCH_BUNDLE is ", bundle, ", which is no folder with a built kswitch in it.", call. = FALSE)
  }
  message("** copying the engine from ", bundle)
  dir.create(target, recursive = TRUE, showWarnings = FALSE)
  if (!all(file.copy(list.files(bundle, full.names = TRUE), target, overwrite = TRUE, recursive = TRUE))) {
    stop("The engine could not be copied to ", target, ".", call. = FALSE)
  }
  Sys.chmod(file.path(target, "kswitch"), "755")
}

build_engine <- function(target) {
  sources <- find_sources()
  if (is.null(sources)) {
    return(go_without("its sources were not found"))
  }

  # There, global.json picks the SDK.
  setwd(sources)
  Sys.setenv(DOTNET_NOLOGO = "1", DOTNET_CLI_TELEMETRY_OPTOUT = "1")
  if (!succeeds("dotnet", "--version", stdout = FALSE, stderr = FALSE)) {
    return(go_without("the .NET 10 SDK was not found"))
  }
  message("** building the engine from ", getwd())
  is_built <- succeeds("dotnet", c(
    "publish", project, "--use-current-runtime", "-p:Standalone=true", "--disable-build-servers",
    "-p:RunAnalyzers=false", "--artifacts-path", tempfile("kswitch-build"), "-o", target
  ))
  if (!is_built) {
    stop("The engine did not build. To install without one, set KSWITCH_ENGINE to an installed kswitch.", call. = FALSE)
  }
}

package <- Sys.getenv("R_PACKAGE_DIR")
if (!nzchar(package)) {
  stop("This script is for R CMD INSTALL to run.", call. = FALSE)
}
engine <- file.path(normalizePath(package, winslash = "/", mustWork = FALSE), "engine")
if (nzchar(Sys.getenv("KSWITCH_BUNDLE"))) {
  copy_engine(Sys.getenv("KSWITCH_BUNDLE"), engine)
} else if (nzchar(Sys.getenv("KSWITCH_ENGINE"))) {
  go_without("KSWITCH_ENGINE is set")
} else {
  build_engine(engine)
}
