/**
 * The future event list. Events hold fixed slots in a tournament tree, whose order settles ties; timers without a
 * bound on their number share a slot through an {@link EventGroup}. Nothing here knows of queues.
 */
package orthant.engine.simulation.events;
