/**
 * Ranks a model's parameters by their effect on one figure. {@link orthant.jobs.sensitivity.Sensitivity} is the entry, and
 * gives a {@link orthant.jobs.sensitivity.Ranking}: elasticities at the model's own values, and Sobol indices over its sample.
 */
package orthant.jobs.sensitivity;
