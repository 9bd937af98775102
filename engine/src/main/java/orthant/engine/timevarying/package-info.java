/**
 * The method {@code transient}: figures for each part of a cycle, or up to a horizon, without simulating.
 *
 * <p>{@code Transient} lays the model out in time with {@code frame}, and hands it to {@code pool}, which is exact for
 * one Markov pool, or to {@code network}, which approximates the rest.
 */
package orthant.engine.timevarying;
