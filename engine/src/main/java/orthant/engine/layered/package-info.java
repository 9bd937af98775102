/**
 * A fixed point over stations and steps for networks whose customers keep or borrow servers, fork, retry, give up, or are
 * served in batches. It follows the method of layers (Rolia and Sevcik 1995), and fits nothing.
 *
 * <p>{@code LayeredNetwork} repeats three stages on each {@code StepState}: {@code StepFlows} finds the flows,
 * {@code TimesToGo} and {@code JoinTime} how long servers are held, and {@code StationModel} the waits. {@code Campaigns}
 * sizes batches and setups, {@code SkillRouting} divides a step among its stations, and {@code Crowds} limits who can queue.
 */
package orthant.engine.layered;
