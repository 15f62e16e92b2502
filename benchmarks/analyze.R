# The R side of analyze.sh.
#   make FILE ROWS    writes a trial with six subgroups and four members an index
#   fit FILE          prints the spillovers and their errors, by read.csv and lme4::lmer
#   agree FILE FILE   compares those numbers with the ones in Spillway's CSV report
args <- commandArgs(trailingOnly = TRUE)

make <- function(file, rows) {
  set.seed(1)
  indexes <- ceiling(rows / 4)
  ego <- rep(seq_len(indexes), each = 4)[seq_len(rows)]
  arm <- rbinom(indexes, 1, 0.5)[ego]
  subgroup <- sample(6, indexes, replace = TRUE)[ego]
  y <- 0.1 * subgroup * (1 + arm) + rnorm(indexes, sd = sqrt(0.2))[ego] + rnorm(rows, sd = sqrt(0.8))
  members <- data.frame(
    ego = sprintf("E%07d", ego), alter = sprintf("M%07d", seq_len(rows)), arm = arm,
    subgroup = paste0("g", subgroup), y = sprintf("%.6f", y)
  )
  write.csv(members, file, row.names = FALSE, quote = FALSE)
}

fit <- function(file) {
  members <- read.csv(file)
  model <- lme4::lmer(y ~ 0 + subgroup + subgroup:arm + (1 | ego), members)
  spillovers <- grep(":arm", names(lme4::fixef(model)))
  write.csv(data.frame(
    subgroup = sort(unique(members$subgroup)),
    estimate = lme4::fixef(model)[spillovers],
    se = sqrt(diag(as.matrix(vcov(model))))[spillovers]
  ), row.names = FALSE)
}

agree <- function(from_r, from_spillway) {
  both <- merge(read.csv(from_r), read.csv(from_spillway), by = "subgroup")
  stopifnot(nrow(both) == 6)
  gap <- max(abs(both$estimate.y / both$estimate.x - 1), abs(both$se.y / both$se.x - 1))
  cat(sprintf("Largest relative difference in six spillovers and their errors: %.1e\n", gap))
  stopifnot(gap < 1e-4)
}

switch(args[1], make = make(args[2], as.integer(args[3])), fit = fit(args[2]), agree = agree(args[2], args[3]))
