# Reads a folder from `spillway export`, and fits the spillover in each subgroup again with lme4.
#   Rscript examples/r/read_export.R DIR OUTCOME SUBGROUP_ATTRIBUTE [VISIT]
args <- commandArgs(trailingOnly = TRUE)
outcome <- args[2]
attribute <- args[3]
visit <- if (length(args) > 3) args[4] else ""

# An export has every statement. Of those about one fact the latest stands, unless it is a retraction.
# Statements that disagree at the same time (the finding `conflict`) are not settled here as Spillway settles them.
standing <- function(name, fact) {
  # Ids are text: 007 is not 7, and NA is someone's id.
  rows <- read.csv(file.path(args[1], name), colClasses = "character", na.strings = character(), check.names = FALSE,
                   fileEncoding = "UTF-8-BOM")
  retracted <- rows$retracted == "true"
  seconds <- as.POSIXct(rows$recorded_at, format = "%Y-%m-%dT%H:%M:%OS", tz = "UTC")
  rows <- rows[order(seconds, retracted, decreasing = TRUE), ]
  rows[!duplicated(rows[fact]) & rows$retracted != "true", ]
}

enrolled <- standing("enrollments.csv", "participant_id")
named <- standing("nominations.csv", c("ego_id", "alter_id"))
assigned <- standing("assignments.csv", "participant_id")
measured <- standing("outcomes.csv", c("participant_id", "outcome", "visit"))

# Members are named by exactly one index, and are neither indexes nor treated.
indexes <- enrolled[enrolled$role == "index", ]
treated <- assigned$participant_id[assigned$arm == "treatment"]
named <- named[named$ego_id %in% indexes$participant_id, ]
shared <- named$alter_id[duplicated(named$alter_id)]
named <- named[!named$alter_id %in% c(shared, indexes$participant_id, treated), ]
measured <- measured[measured$outcome == outcome & measured$visit == visit, ]

members <- data.frame(
  index = named$ego_id,
  subgroup = indexes[[attribute]][match(named$ego_id, indexes$participant_id)],
  treated = as.integer(assigned$arm[match(named$ego_id, assigned$participant_id)] == "treatment"),
  y = as.numeric(measured$value[match(named$alter_id, measured$participant_id)])
)
members <- members[complete.cases(members) & members$subgroup != "", ]

fit <- coef(summary(lme4::lmer(y ~ 0 + subgroup + subgroup:treated + (1 | index), members)))
spillover <- fit[grep(":treated$", rownames(fit)), , drop = FALSE]
write.csv(data.frame(subgroup = sub("^subgroup(.*):treated$", "\\1", rownames(spillover)),
                     estimate = spillover[, 1], se = spillover[, 2]), row.names = FALSE, quote = FALSE)
