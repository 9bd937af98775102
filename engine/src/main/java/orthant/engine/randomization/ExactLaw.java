package orthant.engine.randomization;

/** A distribution function that is known up to rounding. */
interface ExactLaw extends Curve {
    @Override
    default double upper(double time) {
        return lower(time);
    }

    @Override
    default boolean isExact() {
        return true;
    }
}
