# The PMF of N spread probabilities by the PoissonBinomial package.
# Prints the median seconds of three runs, and the central mass.
suppressMessages(library(PoissonBinomial))
n <- as.integer(commandArgs(trailingOnly = TRUE)[1])
p <- (seq_len(n) * 0.6180339887498949) %% 1
seconds <- numeric(3)
for (i in seq_along(seconds)) {
  seconds[i] <- system.time(masses <- dpbinom(NULL, p, method = "DivideFFT"))[["elapsed"]]
}
cat(median(seconds), format(masses[n / 2 + 1], digits = 12), "\n")
