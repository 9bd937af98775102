package orthant.engine.auto;

import java.util.Locale;

/** The kinds of generated network. */
enum Family {
    /** Single servers in series. */
    LINE,
    /** Single servers with splits and merges, and no way back. */
    BRANCHING,
    /** A line or a branching network in which some stations send work back. */
    REWORK,
    /** One fixed route that visits some stations again, with other service times. */
    REENTRANT,
    /** Stations of up to 50 servers, with branching and some rework. */
    POOLS,
    /** Two to four classes on fixed routes of their own. */
    CLASSES,
    /** Any station may send to any other, as in a job shop. */
    SHOP,
    /** Any of the other layouts, with pools, pure delays and further laws. */
    MIXED;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
