/**
 * The method {@code qnet}: a network as a reflected diffusion, which {@code rbm} solves.
 *
 * <p>{@link orthant.engine.qnet.Qnet} picks one of four ways. {@code BrownianNetwork} takes a network that loses nobody,
 * {@code ImpatientNetwork} one with patience, {@code DirectDiffusion} a diffusion given directly, and {@code MeanPath}
 * any of them over time. {@code Workloads} turns a network into a covariance and a reflection matrix.
 * {@code FiniteWindows} stands in where {@code Plausibility} rejects a re-entrant network's diffusion, and {@code SnapshotSojourn}
 * gives the sojourn's distribution.
 */
package orthant.engine.qnet;
