/**
 * Ranking and selection: whether a plan meets its targets, at a stated confidence. A {@link
 * orthant.jobs.plan.selection.Candidate} gathers one plan's estimates and gives its verdict. {@link
 * orthant.jobs.plan.selection.SamplingSchedule} sets each simulation's length and seed, with common random numbers
 * within a round, and {@link orthant.jobs.plan.selection.ErrorSpending} divides the chance of error among them. A look
 * is one simulation of one plan, as in group sequential testing. Nothing here depends on how plans are proposed.
 */
package orthant.jobs.plan.selection;
