package orthant.engine.rbm.montecarlo;

/** One term of the multilevel sum, which is estimated from samples that are independent, or nearly so. */
interface MonteCarloLevel {
    /** Adds a sample to the moments. */
    void sample();

    SampleMoments moments();

    /** Returns the steps that one sample takes. */
    int sampleSteps();

    boolean isBroken();
}
