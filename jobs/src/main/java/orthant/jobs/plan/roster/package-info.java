/**
 * Finds a cheap roster that meets the targets. {@link orthant.jobs.plan.roster.RosterSearch} alternates between a covering
 * program, which turns the staff needed in each part of the cycle into shifts, and a solution of the whole cycle, which
 * shows where the need must rise or may fall, since queues carry over from part to part.
 */
package orthant.jobs.plan.roster;
