package orthant.engine.statespace;

/** Makes a chain finite, by taking out of the network the customers of open classes who would make a queue too long. */
@FunctionalInterface
public interface Cut {
    Cut NONE = (state, station) -> false;

    /** Tells whether a customer who would enter a station, in this state, is taken out. */
    boolean excludes(NetworkState state, int station);
}
