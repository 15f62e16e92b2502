# Writes the reference cases of network-wls, the multilevel outcomes, two-stage trials and a cluster of 1,200.
# Usage: Rscript models.R FOLDER. Fits start from lme4, and each sandwich is that of the whole stack, differentiated numerically.
suppressMessages({library(lme4); library(numDeriv); library(jsonlite)})
folder <- commandArgs(TRUE)[1]
set.seed(6)
u <- seq(-8, 8, by = 0.04)
log_mean <- function(L) { L <- sweep(L, 2, dnorm(u, log = TRUE) + log(0.04), "+"); top <- apply(L, 1, max); top + log(rowSums(exp(L - top))) }
chance <- function(t, X) plogis(outer(drop(X %*% head(t, -1)), tail(t, 1) * u, "+"))
slope <- function(f, x) jacobian(f, x, method.args = list(r = 2, d = 1e-3, eps = 1e-3))

# A stack's terms have a row a cluster. The last parameters are the means.
covariance <- function(terms, x) { bread <- solve(slope(function(x) colSums(terms(x)), x)); bread %*% crossprod(terms(x)) %*% t(bread) }
logistic <- function(X, a, g) {
  scores <- function(t) { P <- chance(t, X); L <- rowsum(log(a * P + (1 - a) * (1 - P)), g)
    post <- exp(sweep(L - log_mean(L), 2, dnorm(u, log = TRUE) + log(0.04), "+")); R <- (a - P) * post[g, ]
    rowsum(cbind(X * rowSums(R), R %*% u), g) }
  m <- glmer(a ~ 0 + X + (1 | g), family = binomial, nAGQ = 25); t <- unname(c(fixef(m), getME(m, "theta")))
  for (i in 1:2) t <- t - solve(slope(function(t) colSums(scores(t)), t), colSums(scores(t)))
  list(theta = t, scores = scores)
}
# `means(x)` has a row a cluster and the columns untreated, treated and, for a policy, everyone; `nuisance(x)` has the other equations.
effects <- function(alpha, x, nuisance, means) {
  mu <- colMeans(means(x)); k <- length(x)
  V <- covariance(function(v) cbind(nuisance(v[1:k]), sweep(means(v[1:k]), 2, v[k + seq_along(mu)])), c(x, mu))[k + seq_along(mu), k + seq_along(mu)]
  rows <- if (length(mu) == 3) list(mean = c(0, 0, 1), mean_untreated = c(1, 0, 0), mean_treated = c(0, 1, 0))
          else list(mean = c(1 - alpha, alpha), mean_untreated = c(1, 0), mean_treated = c(0, 1), direct = c(-1, 1))
  unname(Map(function(name, w) list(estimand = name, allocation = alpha, versus = NA, estimate = sum(w * mu), se = sqrt(drop(w %*% V %*% w))), names(rows), rows))
}
save <- function(name, args, expected, files) {
  dir <- file.path(folder, name); dir.create(dir, showWarnings = FALSE)
  for (f in names(files)) write.csv(files[[f]], file.path(dir, f), row.names = FALSE, quote = FALSE)
  write_json(list(args = args, expected = expected), file.path(dir, "case.json"), auto_unbox = TRUE, digits = I(10), pretty = TRUE, na = "null")
}

# Networks of uneven sizes, with a factor, isolates, and an outcome that is not linear in the share treated.
g <- rep(1:30, sample(5:16, 30, TRUE)); N <- length(g); n <- tabulate(g)
A <- outer(g, g, "==") & upper.tri(diag(N)) & runif(N^2) < 0.25; ties <- which(A, arr.ind = TRUE); A <- A + t(A); d <- rowSums(A)
D <- data.frame(id = 1:N, g, x = round(rnorm(N), 2), kind = sample(c("a", "b", "c"), N, TRUE))
D$Z <- rbinom(N, 1, plogis(0.5 * D$x + rnorm(30)[g])); s <- drop(A %*% D$Z)
D$Y <- round(1 + D$Z + (1 + D$Z) * (s / pmax(d, 1))^2 + D$x + (D$kind == "b") + rnorm(30)[g] + rnorm(N), 2)
X <- cbind(1, D$x); ps <- logistic(X, D$Z, g)
design <- function(z, s) { q <- (s / pmax(d, 1))^2; cbind(1, q, D$x, D$kind == "b", D$kind == "c", z, z * q) }
expected <- function(z, alpha) Reduce(`+`, lapply(0:max(d), function(k) dbinom(k, d, alpha) * design(z, k)))
weight <- function(t, alpha) { P <- chance(t, X); L <- log(D$Z * P + (1 - D$Z) * (1 - P)); alpha^s * (1 - alpha)^(d - s) / exp(log_mean(L + A %*% L)) }

# Each unit's log density given the intercept is weighted. b is (coefficients, log error variance, log intercept variance).
mixed_scores <- function(b, M, w) { p <- ncol(M); r <- drop(D$Y - M %*% b[1:p]); v <- exp(b[p + 1]); tau <- exp(b[p + 2])
  spread <- 1 / (1 / tau + rowsum(w, g)[, 1] / v); centre <- spread * rowsum(w * r, g)[, 1] / v; e <- r - centre[g]
  cbind(rowsum(w * cbind(M * e, e^2 + spread[g] - v), g), centre^2 + spread - tau) }
mixed_fit <- function(M, w) { k <- w > 0; rows <- list(y = D$Y[k], M = M[k, ], g = g[k], w = w[k])
  deviance <- lmer(y ~ 0 + M + (1 | g), rows, weights = w, REML = FALSE, devFunOnly = TRUE); e <- environment(deviance)
  squares <- function() e$resp$wrss() + e$pp$sqrL(1)
  # lme4's weights are precisions. Counting them as frequencies changes only the number of observations.
  profile <- function(theta) { deviance(theta); e$pp$ldL2() + sum(w) * log(squares()) }
  theta <- optimize(profile, c(0, 10), tol = 1e-9)$minimum; deviance(theta); v <- squares() / sum(w)
  c(e$pp$beta(1), log(v), log(v * theta^2)) }
M <- design(D$Z, s); L <- M[, 1:5]
wls <- function(alpha, multilevel) { q <- 5 + 2 * multilevel; at <- function(z) 3 + z * q + 1:q
  w <- function(x, z) weight(x[1:3], alpha) * (D$Z == z); E <- expected(0, alpha)[, 1:5]
  fit <- function(z) if (multilevel) mixed_fit(L, w(ps$theta, z)) else lm.wfit(L, D$Y, w(ps$theta, z))$coefficients
  scores <- function(x, z) if (multilevel) mixed_scores(x[at(z)], L, w(x, z)) else rowsum(L * w(x, z) * drop(D$Y - L %*% x[at(z)]), g)
  effects(alpha, c(ps$theta, fit(0), fit(1)), function(x) cbind(ps$scores(x[1:3]), scores(x, 0), scores(x, 1)),
          function(x) rowsum(sapply(0:1, function(z) E %*% x[at(z)[1:5]]), g) / n) }
lmm <- lmer(D$Y ~ 0 + M + (1 | g), REML = FALSE, control = lmerControl(optimizer = "bobyqa")); sds <- c(sigma(lmm), sigma(lmm) * getME(lmm, "theta")[[1]])
multilevel <- function(alpha, corrected) { E <- lapply(0:1, expected, alpha)
  effects(alpha, c(ps$theta, fixef(lmm), log(sds^2)), function(x) cbind(ps$scores(x[1:3]), mixed_scores(x[-(1:3)], M, rep(1, N))),
          function(x) { r <- corrected * weight(x[1:3], alpha) * (D$Y - M %*% x[4:10]); rowsum(sapply(0:1, function(z) E[[z + 1]] %*% x[4:10] + (D$Z == z) * r), g) / n }) }
network <- function(name, method, f, flag, more = NULL) save(name,
  c("fit", method, "--units", "units.csv", "--ties", "ties.csv", "--cluster", "g", "--treatment", "Z", "--outcome", "Y", if (method != "network-regression") c("--propensity", "x"),
    "--outcome-model", "Z * I(share(Z)^2) + x + kind", "--allocations", "0.3", if (grepl("multilevel", name)) "--multilevel"),
  c(more, list(effects = f(0.3, flag))), list(units.csv = D, ties.csv = data.frame(from = ties[, 1], to = ties[, 2])))
components <- list(outcome_model = list(residual_sd = sds[1], cluster_sd = sds[2]))
network("network-wls", "network-wls", wls, FALSE)
network("network-wls-multilevel", "network-wls", wls, TRUE)
network("network-regression-multilevel", "network-regression", multilevel, FALSE, components)
network("network-dr-multilevel", "network-dr", multilevel, TRUE, components)

# Clusters, one of them of 1,200. B says who takes part in a two-stage trial, and T who is then treated.
g <- rep(1:41, c(1200, sample(c(6, 12), 40, TRUE))); N <- length(g); n <- tabulate(g)
D <- data.frame(g, x = round(rnorm(N), 1)); X <- cbind(1, D$x)
D$B <- rbinom(N, 1, plogis(0.05 * D$x + c(0, rnorm(40))[g])); D$T <- D$B * rbinom(N, 1, 0.7); D$Y <- rbinom(N, 1, plogis(D$x - D$B))
ps <- logistic(X, D$B, g)
log_f <- function(t, a, r) { P <- r * chance(t, X); log_mean(rowsum(log(a * P + (1 - a) * (1 - P)), g)) }
ipw <- function(alpha, a, r) { s <- rowsum(a, g)[, 1]
  effects(alpha, ps$theta, ps$scores, function(t) exp(s * log(alpha) + (n - s) * log(1 - alpha) - log_f(t, a, r)) * rowsum(D$Y * cbind((1 - a) / (1 - alpha), a / alpha), g) / n) }
# x is (theta, the policy's intercept, omega for each size and number treated that occurs).
policy <- function(alpha) { s <- rowsum(D$B, g)[, 1]; pairs <- unique(cbind(n, s)); pair <- match(paste(n, s), paste(pairs[, 1], pairs[, 2]))
  prior <- dnorm(u) * 0.04; coverage <- function(t) rowsum(chance(t, X) %*% prior, g)[, 1] / n
  # The number treated, by inverting its characteristic function, with equal covariates taken together.
  counts <- function(t) t(sapply(seq_along(n), function(c) { values <- table(D$x[g == c]); P <- chance(t, cbind(1, as.numeric(names(values))))
    turns <- exp(2i * pi * (0:n[c]) / (n[c] + 1)); cf <- Reduce(`*`, lapply(seq_along(values), function(j) (1 + outer(turns - 1, P[j, ]))^values[[j]]))
    ifelse(pairs[, 1] == n[c], Re(fft(drop(cf %*% prior)))[pairs[, 2] + 1] / (n[c] + 1), 0) }))
  known <- new.env(); remembered <- function(t) { key <- paste(t, collapse = " "); if (is.null(known[[key]])) known[[key]] <- counts(t); known[[key]] }
  same <- outer(n, pairs[, 1], "=="); start <- uniroot(function(b) mean(coverage(c(b, ps$theta[2:3]))) - alpha, c(-5, 5), tol = 1e-12)$root
  omega <- colSums(remembered(c(start, ps$theta[2:3]))) / colSums(same)
  Y <- rowsum(D$Y * cbind(1 - D$B, D$B, 1), g) / pmax(cbind(n - s, s, n), 1)
  effects(alpha, c(ps$theta, start, omega),
          function(x) cbind(ps$scores(x[1:3]), coverage(x[c(4, 2, 3)]) - alpha, remembered(x[c(4, 2, 3)]) - sweep(same, 2, x[-(1:4)], "*")),
          function(x) Y * x[4 + pair] * exp(-lchoose(n, s) - log_f(x[1:3], D$B, 1))) }
clusters <- function(name, method, treatment, alpha, result, ...) save(name,
  c("fit", method, "--units", "units.csv", "--cluster", "g", "--treatment", treatment, "--outcome", "Y", "--propensity", "x", "--allocations", alpha, ...),
  list(propensity = list(sigma = ps$theta[3]), effects = result), list(units.csv = D))
clusters("cluster-ipw-1200", "cluster-ipw", "B", "0.5", ipw(0.5, D$B, 1))
clusters("cluster-ipw-two-stage", "cluster-ipw", "T", "0.35", ipw(0.35, D$T, 0.7), "--participation", "B", "--randomization", "0.7")
clusters("cluster-policy-1200", "cluster-policy", "B", "0.45", policy(0.45))
