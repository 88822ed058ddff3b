#' Plot a result
#'
#' A test shows each observable's null distribution, with a line at the observed value. Pairs are a heat map of z, with
#' a dot on each finding. Nodes stand beside the null's mean and two standard deviations. An explored space shows z for
#' each observable, and a study each network's z down the ladder. Red is a high finding, and blue a low one.
#'
#' @param x A [kswitch_result].
#' @param n The most observables or nodes to show. Of more, the strongest are shown. By default 9 observables of a
#'   test or a study, and otherwise 40.
#' @param ... Graphical parameters, as for [graphics::par()].
#' @return `x`, invisibly.
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' plot(kswitch_test(igraph::make_graph("Zachary"), seed = 1))
#' @export
plot.kswitch_result <- function(x, n = if (x$command %in% c("test", "study")) 9 else 40, ...) {
  if (x$command == "stats") {
    refuse("kswitch_stats() has no null model to plot. Use kswitch_test().")
  }
  before <- graphics::par(c(list(...), list(las = 1)[!"las" %in% ...names()]))
  on.exit(graphics::par(before))
  switch(x$command,
    test = plot_draws(strongest(x$table, n), x$draws),
    pairs = plot_pairs(x$table, n, x$details$observable),
    sets = ,
    nodes = plot_nodes(strongest(x$table, n), x$details$observable),
    study = plot_ladders(x$table[x$table$status == "settled", ], unlist(x$details$nulls), n),
    explore = plot_scores(strongest(x$table, n))
  )
  invisible(x)
}

finding_colors <- function(finding) {
  ifelse(finding %in% "high", "#b2182b", ifelse(finding %in% "low", "#2166ac", "grey15"))
}

plot_draws <- function(table, draws) {
  if (nrow(table) > 1) {
    before <- graphics::par(mfrow = grDevices::n2mfrow(nrow(table)), mar = c(4, 4, 3, 1))
    on.exit(graphics::par(before))
  }
  for (row in seq_len(nrow(table))) {
    plot_null(table[row, ], draws[-(1:2)][[table$observable[row]]])
  }
}

plot_ladders <- function(table, nulls, n) {
  table <- table[is.finite(table$z), ]
  names <- utils::head(unique(table$observable), n)
  if (length(names) == 0) {
    refuse("The study has no settled run with a z to plot.")
  }
  before <- graphics::par(mfrow = grDevices::n2mfrow(length(names)), mar = c(4, 4, 3, 1))
  on.exit(graphics::par(before))
  along <- if (length(nulls) > 1) "null" else "network"
  ticks <- if (along == "null") nulls else unique(table$network)
  table$x <- match(table[[along]], ticks)
  for (rows in split(table, factor(table$observable, names))) {
    graphics::plot(
      NULL,
      xlim = c(0.7, length(ticks) + 0.3), ylim = range(rows$z, 0), xaxt = "n", xlab = along, ylab = "z",
      main = rows$observable[1]
    )
    graphics::axis(1, seq_along(ticks), basename(ticks))
    graphics::abline(h = 0, lty = 2)
    lapply(split(rows, rows$network), function(own) graphics::lines(own$x, own$z, col = "grey80"))
    marks <- ifelse(rows$finding %in% c("high", "low"), 19, 1)
    graphics::points(rows$x, rows$z, pch = marks, col = finding_colors(rows$finding))
  }
}

plot_null <- function(row, values) {
  values <- values[is.finite(values)]
  if (length(values) == 0) {
    graphics::plot.new()
    return(graphics::title(row$observable, xlab = "no values"))
  }
  bars <- graphics::hist(values, breaks = bar_breaks(values), plot = FALSE)
  graphics::plot(
    bars,
    xlim = range(bars$breaks, row$observed, finite = TRUE), col = "grey80", border = "white", ylab = "samples",
    main = row$observable,
    xlab = sprintf("observed %s, adjusted p %.2g", format(row$observed, digits = 4), row$p_family)
  )
  graphics::abline(v = row$observed, col = finding_colors(row$finding), lwd = 2)
}

# Each bar of a count covers as many whole numbers.
bar_breaks <- function(values, bars = 30) {
  if (any(values != round(values))) {
    return(bars)
  }
  width <- ceiling((diff(range(values)) + 1) / bars)
  seq(min(values) - 0.5, max(values) + width, by = width)
}

# Room for labels that stand at right angles to an axis, in lines.
label_margin <- function(labels) {
  inches <- min(max(graphics::strwidth(labels, "inches", cex = 0.7)), min(graphics::par("fin")) / 3)
  1.5 + inches / graphics::par("csi")
}

# A line for each label, the first on top, with a point at its value and a bar from `low` to `high`.
plot_ranges <- function(labels, values, low, high, finding, title) {
  before <- graphics::par(mar = c(4, label_margin(labels), 1, 1))
  on.exit(graphics::par(before))
  rows <- rev(seq_along(labels))
  limits <- range(values, low, high, 0[!any(is.finite(values))], finite = TRUE)
  graphics::plot(NULL, xlim = limits, ylim = c(0.5, length(rows) + 0.5), yaxt = "n", xlab = title, ylab = "")
  graphics::axis(2, rows, labels, tick = FALSE, cex.axis = 0.7, gap.axis = -1)
  graphics::segments(low, rows, high, rows, col = "grey80", lwd = 5)
  graphics::points(values, rows, pch = 19, col = finding_colors(finding))
}

plot_nodes <- function(table, observable) {
  plot_ranges(
    table[[1]], table$observed, table$mean - 2 * table$sd, table$mean + 2 * table$sd, table$finding,
    paste0(observable, ", beside the null's mean \u00b1 2 sd")
  )
}

plot_scores <- function(table) {
  plot_ranges(table$observable, table$z, -2, 2, table$finding, "z, beside \u00b1 2")
}

plot_pairs <- function(table, n, observable) {
  ranked <- table[order(table$p_family, -abs(table$z)), c("a", "b")]
  chosen <- utils::head(unique(as.vector(t(ranked))), n)
  table <- table[table$a %in% chosen & table$b %in% chosen, ]
  rows <- rev(unique(table$a))
  columns <- if (any(table$b %in% rows)) intersect(c(rev(rows), table$b), table$b) else unique(table$b)
  at <- cbind(match(table$b, columns), match(table$a, rows))
  scores <- replace(matrix(NA_real_, length(columns), length(rows)), at, table$z)
  limit <- max(2, abs(table$z[is.finite(table$z)]))

  before <- graphics::par(mar = c(label_margin(columns), label_margin(rows), 4, 1))
  on.exit(graphics::par(before))
  graphics::image(
    0:length(columns) + 0.5, 0:length(rows) + 0.5, scores,
    zlim = c(-limit, limit), col = grDevices::hcl.colors(41, "Blue-Red 3"), axes = FALSE, ann = FALSE
  )
  graphics::title(observable)
  graphics::mtext(sprintf("z from %.1f (blue) to %.1f (red); a dot is a finding", -limit, limit), cex = 0.8, line = 0.3)
  graphics::axis(1, seq_along(columns), columns, tick = FALSE, las = 2, cex.axis = 0.7, gap.axis = -1)
  graphics::axis(2, seq_along(rows), rows, tick = FALSE, cex.axis = 0.7, gap.axis = -1)
  graphics::points(at[table$finding %in% c("high", "low"), , drop = FALSE], pch = 21, bg = "white")
}
