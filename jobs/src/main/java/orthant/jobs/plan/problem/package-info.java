/**
 * What a file's {@code plan} key asks for. {@link orthant.jobs.plan.problem.PlanningProblem} holds the grid of choices,
 * their costs and the targets, checked, and turns plans into designs that a method can solve. {@link
 * orthant.jobs.plan.problem.MetricScale} puts all targets on one scale of slack, and {@link
 * orthant.jobs.plan.problem.UnlimitedLoss} finds targets that are met by losing customers. Nothing here solves a model.
 */
package orthant.jobs.plan.problem;
