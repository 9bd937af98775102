package orthant.engine.auto;

import java.util.List;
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
    /** Any of the layouts above, with pools, pure delays and further laws. */
    MIXED,
    /** Two to five classes with priorities, with and without pre-emption. */
    PRIORITIES,
    /** Laws of any shape, pools of hundreds, batches of arrivals, and classes of very unlike times. */
    SHAPES,
    /** Small networks whose servers break down. */
    FAILURES,
    /** Long re-entrant routes through up to 100 stations, with breakdowns and hot lots. */
    FABS,
    /** Lines with finite buffers and blocking. */
    BUFFERS,
    /** A closed population, in some with open traffic beside it. */
    CLOSED,
    /** Customers who give up, or are turned away. */
    LOSSES;

    /** The open first-come, first-served kinds, whose layouts the others borrow. */
    static final List<Family> PLAIN = List.of(LINE, BRANCHING, REWORK, REENTRANT, POOLS, CLASSES, SHOP, MIXED);

    /** Returns how many networks of this kind the calibration study has. */
    int count() {
        return switch (this) {
            case PRIORITIES, SHAPES -> 1_400;
            case FAILURES -> 400;
            case FABS -> 360;
            case BUFFERS -> 3_000;
            case CLOSED, LOSSES -> 2_000;
            default -> 250;
        };
    }

    /** Returns the most events that the study simulates. Queues that cannot grow long settle sooner. */
    int events() {
        return switch (this) {
            case FABS -> 10_000_000;
            case BUFFERS, CLOSED, LOSSES -> 700_000;
            default -> 3_500_000;
        };
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the precision at which the study stops before that. */
    double precision() {
        return PLAIN.contains(this) ? 0.006 : 0.004;
    }
}
