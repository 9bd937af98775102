/**
 * Checks a fitted model against what it was fitted to. The readers of logs and traces fill an {@link
 * orthant.jobs.fit.check.Observed} for each place, and note {@link orthant.jobs.fit.check.Suspects}: what they saw and
 * the model lacks. {@link orthant.jobs.fit.check.Predictions} simulates the model, and gives a {@link
 * orthant.jobs.fit.check.FitCheck}: means, percentiles, service levels and hours side by side, with likely causes.
 */
package orthant.jobs.fit.check;
