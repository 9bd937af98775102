package orthant.engine.auto.calibration;

import orthant.engine.method.Section;
import orthant.engine.model.Network;

/** The kinds of row whose ranges are calibrated apart. */
public enum RowGroup {
    /** The wait at a whole station. */
    STATION,
    /** That of one class among several there. */
    CLASS,
    /** That of one step among its class's, which is taken to be the class's. */
    STEP,
    /** The wait end to end, for the network or a class. */
    END_TO_END,
    /** A throughput that the arrivals do not fix. */
    FLOW,
    /** A share of customers, or of a station's time. */
    SHARE,
    /** A quantile of the sojourn end to end. */
    QUANTILE,
    /** Such a quantile beyond 0.95, which two moments of each law say less about. */
    FAR_QUANTILE;

    public static RowGroup ofQuantile(double share) {
        return share > 0.95 ? FAR_QUANTILE : QUANTILE;
    }

    public static RowGroup ofWait(Network network, Section section) {
        if (section.isEndToEnd()) {
            return END_TO_END;
        }
        return section.scope().detail() != null
                ? STEP
                : section.steps().size() < network.stepsAt(section.station()).length ? CLASS : STATION;
    }
}
