package orthant.engine.auto.calibration;

import java.util.Locale;

/** The corrections, in the order of their fitting: each may read the results of those before it. */
public enum CorrectionName {
    WAITS,
    CLASS_WAITS,
    OPEN_QUANTILES,
    LINE_FLOW,
    LINE_BLOCKING,
    LINE_WAITS,
    LINE_TOTAL,
    LINE_QUANTILES,
    CLOSED_FLOW,
    CLOSED_WAITS,
    CLOSED_QUANTILES,
    LOSS_SHARES,
    LOSS_WAITS,
    LOSS_QUANTILES;

    public String fileName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-') + ".txt";
    }
}
