package orthant.engine.rbm.montecarlo;

/** One term of the multilevel sum, which is estimated from samples that are independent, or nearly so. */
interface MonteCarloLevel {
    /** Adds a sample to the tally. */
    void sample();

    SampleMoments tally();

    /** Returns the steps that one sample takes. */
    int sampleSteps();

    boolean isBroken();
}
