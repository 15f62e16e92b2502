# Fits what Spillway fits, for benchmarks/run Endpoints: an effect for each subgroup and, for a ratio, a common one, with
# their errors. Reading the file and shaping its rows are not timed.
# Usage: Rscript endpoints.R KIND FILE ROUNDS. It prints the median milliseconds and the overall estimate.
suppressMessages({
  library(survival)
  library(geepack)
})
args <- commandArgs(TRUE)
d <- read.csv(args[2])
d <- d[!is.na(d$outcome), ]
d$treated <- as.numeric(d$arm == "treatment")
d$ego <- factor(d$ego, unique(d$ego))
if (args[1] == "coxph") {
  d$days <- as.numeric(as.Date(d$date) - as.Date(d$assigned_on))
  d <- d[!duplicated(d$alter, fromLast = TRUE), ]
}
if (args[1] == "nlme") d$position <- as.integer(factor(d$visit))

clustered <- function(model) {
  sandwich::vcovCL(model, cluster = d$ego, type = "HC0", cadjust = FALSE)
  model
}
ratio <- function(effect) {
  f <- function(rest) as.formula(paste(rest, "+", effect))
  switch(args[1],
    coxph = coxph(f("Surv(days, outcome) ~ strata(subgroup) + cluster(ego)"), d),
    geeglm = geeglm(f("outcome ~ subgroup"), binomial, d, id = ego, corstr = "exchangeable"),
    glm = clustered(do.call(glm, list(f("outcome ~ subgroup + offset(log(time))"), poisson, d))),
    polr = clustered(do.call(MASS::polr, list(f("factor(outcome) ~ subgroup"), d, Hess = TRUE)))
  )
}
fit <- function() {
  if (args[1] != "nlme") {
    ratio("subgroup:treated")
    return(coef(ratio("treated"))[["treated"]])
  }
  model <- nlme::lme(
    outcome ~ 0 + subgroup:visit + subgroup:visit:treated, d, ~ 1 | ego,
    nlme::corSymm(form = ~ position | ego / alter), nlme::varIdent(form = ~ 1 | visit)
  )
  shares <- proportions(table(d$subgroup[!duplicated(d$ego)]))
  sum(nlme::fixef(model)[10:18] * c(shares)) / 3
}

rounds <- as.integer(args[3])
if (rounds > 1) invisible(fit())
seconds <- replicate(rounds, system.time(estimate <<- fit())[["elapsed"]])
cat(sprintf("%.0f %.5f\n", 1000 * median(seconds), estimate))
