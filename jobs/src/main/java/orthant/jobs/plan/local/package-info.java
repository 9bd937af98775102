/**
 * Searches among more plans than can be listed, and for the best figure within a budget. {@link
 * orthant.jobs.plan.local.LocalSearch} alternates between a descent on quick figures and a proof of the plan that it ends
 * at. The descent is marginal analysis: it measures each choice's effect alone, and combines the moves as a knapsack
 * problem.
 */
package orthant.jobs.plan.local;
