package orthant.engine.model;

/** What a method solves. */
public sealed interface Model permits Network, Diffusion, Chain {}
