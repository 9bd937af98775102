/**
 * The method {@code auto}: the best answer without simulating. {@link orthant.engine.auto.Auto} chooses the way.
 *
 * <p>{@code CalibratedSolver} runs its own: a decomposition from {@code open} or {@code bounded}, whose figures the
 * {@code calibration} corrects and {@code rows} gives ranges. {@code CycleSolver} does the like for {@code transient}.
 */
package orthant.engine.auto;
