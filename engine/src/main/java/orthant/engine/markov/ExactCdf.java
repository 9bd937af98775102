package orthant.engine.markov;

/** A distribution function that is known up to rounding. */
public interface ExactCdf extends CdfBounds {
    @Override
    default double upper(double time) {
        return lower(time);
    }

    @Override
    default boolean isExact() {
        return true;
    }
}
