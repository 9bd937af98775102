/**
 * What a finished run came to, read back through the views: counts by status, errors against the reference, notes, and
 * the verdicts on the study's expectations.
 */
package orthant.jobs.summary;
