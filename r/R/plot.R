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
  stamp <- provisional(x)
  usual <- c(list(las = 1), if (!is.null(stamp)) list(oma = c(0, 0, 1.5, 0)))
  before <- graphics::par(c(list(...), usual[!names(usual) %in% ...names()]))
  on.exit(graphics::par(before))
  switch(x$command,
    test = plot_draws(strongest(x$table, n), x$draws),
    pairs = plot_pairs(x$table, n, x$details$observable),
    sets = ,
    nodes = plot_nodes(strongest(x$table, n), x$details$observable),
    study = plot_ladders(x$table[x$table$status == "settled", ], unlist(x$details$nulls), n),
    explore = plot_scores(strongest(x$table, n))
  )
  if (!is.null(stamp)) {
    graphics::mtext(stamp, outer = TRUE, font = 2, col = "#8a4b00")
  }
  invisible(x)
}

provisional <- function(x) {
  if (x$command == "study") {
    if (!all(x$table$status %in% c("settled", "unique"))) "PROVISIONAL: only the runs that settled"
  } else if (isTRUE(x$status %in% c("unsettled", "frozen"))) {
    paste("PROVISIONAL: the run is", x$status)
  }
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
    xlab = paste0(
      "observed ", format(row$observed, digits = 4),
      if (!is.na(row$p_family)) sprintf(", adjusted p %.2g", row$p_family)
    )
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

# Labels at right angles to an axis are whole. They shrink if they would take more than a third of the figure.
label_size <- function(labels) {
  min(0.7, min(graphics::par("fin")) / 3 / max(graphics::strwidth(labels, "inches")))
}

# Room for them and the axis's title, in lines.
label_margin <- function(labels) {
  2.5 + label_size(labels) * max(graphics::strwidth(labels, "inches")) / graphics::par("csi")
}

label_axis <- function(side, at, labels, title) {
  graphics::axis(side, at, labels, tick = FALSE, las = 2, cex.axis = label_size(labels), gap.axis = -1)
  graphics::mtext(title, side, line = label_margin(labels) - 1.2, las = 0)
}

# A line for each label, the first on top, with a point at its value and a bar from `low` to `high`.
plot_ranges <- function(table, values, low, high, title) {
  labels <- table[[1]]
  before <- graphics::par(mar = c(4, label_margin(labels), 1, 1))
  on.exit(graphics::par(before))
  rows <- rev(seq_along(labels))
  limits <- range(values, low, high, 0[!any(is.finite(values))], finite = TRUE)
  graphics::plot(NULL, xlim = limits, ylim = c(0.5, length(rows) + 0.5), yaxt = "n", xlab = title, ylab = "")
  label_axis(2, rows, labels, names(table)[1])
  graphics::segments(low, rows, high, rows, col = "grey80", lwd = 5)
  graphics::points(values, rows, pch = 19, col = finding_colors(table$finding))
}

plot_nodes <- function(table, observable) {
  plot_ranges(
    table, table$observed, table$mean - 2 * table$sd, table$mean + 2 * table$sd,
    paste0(observable, ", beside the null's mean \u00b1 2 sd")
  )
}

plot_scores <- function(table) {
  plot_ranges(table, table$z, -2, 2, "z, beside \u00b1 2")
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
  colors <- grDevices::hcl.colors(41, "Blue-Red 3")

  before <- graphics::par(mar = c(label_margin(columns), label_margin(rows), 4, 5))
  on.exit(graphics::par(before))
  graphics::image(
    0:length(columns) + 0.5, 0:length(rows) + 0.5, scores,
    zlim = c(-limit, limit), col = colors, axes = FALSE, ann = FALSE
  )
  graphics::title(observable)
  graphics::mtext("A dot is a finding.", cex = 0.8, line = 0.3)
  label_axis(1, seq_along(columns), columns, "node b")
  label_axis(2, seq_along(rows), rows, "node a")
  color_bar(colors, limit)
  graphics::points(at[table$finding %in% c("high", "low"), , drop = FALSE], pch = 21, bg = "white")
}

# In the right margin, for z from -limit to limit.
color_bar <- function(colors, limit) {
  corners <- graphics::par("usr")
  sides <- graphics::grconvertX(graphics::grconvertX(corners[2], to = "lines") + c(0.5, 1.5), from = "lines")
  steps <- seq(corners[3], corners[4], length.out = length(colors) + 1)
  graphics::rect(sides[1], steps[-length(steps)], sides[2], steps[-1], col = colors, border = NA, xpd = NA)
  ticks <- Filter(function(z) abs(z) <= limit, pretty(c(-limit, limit)))
  graphics::axis(4, stats::approx(c(-limit, limit), corners[3:4], ticks)$y, ticks, pos = sides[2], lwd = 0)
  graphics::mtext("z", 4, line = 4)
}
