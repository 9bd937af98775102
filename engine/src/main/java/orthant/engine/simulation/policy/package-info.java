/**
 * The rules that the kernel consults, each of which knows nothing of customers: the operations of a step's program, when
 * servers fail, what a setup takes, who balks, which replica is picked, and how a hidden chain moves an arrival rate.
 */
package orthant.engine.simulation.policy;
