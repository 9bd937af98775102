/**
 * The mathematics, with no Spark and no files. {@link orthant.engine.Methods} gives a method by name;
 * {@code model} is what it solves, {@code method} is its contract, and the other packages implement it.
 */
package orthant.engine;
