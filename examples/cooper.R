# Cooper's alternation as a method for `weber run`, in R with jsonlite.
#
#     weber run study.toml --method 'cooper=Rscript cooper.R'
#
# docs/own-methods.md gives the protocol. To try a method of your own, replace `alternate`.

# Assigns each point to its nearest center, and moves each center one step of Weiszfeld's towards its median.
alternate <- function(points, weights, centers, epsilon) {
  for (iterations in 1:10000) {
    distances <- matrix(apply(centers, 1, function(center) sqrt(colSums((t(points) - center)^2))), nrow(points))
    nearest <- max.col(-distances, ties.method = "first")
    pulls <- weights / (distances[cbind(seq_along(nearest), nearest)] + epsilon)
    totals <- rowsum(cbind(pulls, pulls * points), nearest)
    totals <- totals[totals[, 1] > 0, , drop = FALSE]
    before <- centers
    centers[as.integer(rownames(totals)), ] <- totals[, -1] / totals[, 1]
    if (max(abs(centers - before)) < 1e-6) break
  }
  list(centers = centers, iterations = iterations)
}

send <- function(message) {
  # Without `digits`, jsonlite rounds to four decimals.
  cat(jsonlite::toJSON(message, auto_unbox = TRUE, digits = NA), "\n", sep = "")
  flush(stdout())
}

send(list(protocol = 1, parameters = list(epsilon = 1e-4)))
input <- file("stdin", "r")
while (length(line <- readLines(input, n = 1)) > 0) {
  request <- jsonlite::fromJSON(line)
  if (!is.null(request[["problem"]])) problem <- request[["problem"]]
  if (!identical(problem$gauge, "l2") || length(unlist(problem$centers)) > 0) {
    send(list(run = request$run, error = "cooper takes only the l2 gauge, and only free centers"))
    next
  }
  began <- proc.time()
  found <- alternate(problem$points, problem$weights, request$start, request$parameters$epsilon)
  send(c(run = request$run, found, seconds = sum((proc.time() - began)[1:2])))
}
