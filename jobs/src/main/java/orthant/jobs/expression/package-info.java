/**
 * The arithmetic that may stand for any number in a file: parameters, functions and units of time.
 * An {@link orthant.jobs.expression.Expression} is parsed once and evaluated for each scenario, to a
 * {@link orthant.jobs.expression.Quantity} that knows whether it is a time, a rate or a plain number.
 */
package orthant.jobs.expression;
