/**
 * Plans under uncertain parameters. {@link orthant.jobs.plan.robust.DrawCheck} finds in how many of a sample's draws a plan
 * meets its targets, and {@link orthant.jobs.plan.robust.RobustSearch} finds a cheap plan that does so in a required share.
 */
package orthant.jobs.plan.robust;
