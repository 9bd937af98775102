/**
 * One station fed by one renewal stream, whatever the law of its gaps.
 *
 * <p>{@link orthant.engine.renewal.GiMc} is the closed form for exponential service.
 * {@link orthant.engine.renewal.GiG1} bounds the mean wait at one server for any service law: it rounds both laws to a
 * lattice ({@code LatticeLaw}), guesses the solution of Poisson's equation there ({@code WienerHopf}), and proves bounds
 * from how far that guess misses ({@code DriftBounds}).
 */
package orthant.engine.renewal;
