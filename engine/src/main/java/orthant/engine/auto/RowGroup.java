package orthant.engine.auto;

import orthant.engine.method.Section;
import orthant.engine.model.Network;

/** The kinds of row whose ranges are calibrated apart. */
enum RowGroup {
    /** A whole station. */
    STATION,
    /** One class or step among several at a station, whose wait may differ from the station's. */
    PART,
    /** End to end, for the network or a class. */
    END_TO_END,
    /** A quantile of the sojourn end to end. */
    QUANTILE,
    /** Such a quantile beyond 0.95, which two moments of each law say less about. */
    FAR_QUANTILE;

    static RowGroup ofQuantile(double share) {
        return share > 0.95 ? FAR_QUANTILE : QUANTILE;
    }

    static RowGroup of(Network network, Section section) {
        if (section.isEndToEnd()) {
            return END_TO_END;
        }
        return section.steps().size() < network.stepsAt(section.station()).length ? PART : STATION;
    }
}
