package orthant.engine.diffusion;

/** One term of the multilevel sum, which is estimated from samples that are independent, or nearly so. */
interface Level {
    /** Adds a sample to the tally. */
    void sample();

    Tally tally();

    /** Returns the steps that one sample takes. */
    int sampleSteps();

    boolean isBroken();
}
