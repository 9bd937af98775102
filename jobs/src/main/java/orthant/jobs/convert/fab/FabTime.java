package orthant.jobs.convert.fab;

import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;

/** A time in minutes: exponential, or else uniform within so much of its mean. */
record FabTime(double mean, double half, boolean exponential) {
    static FabTime fixed(double minutes) {
        return new FabTime(minutes, 0, false);
    }

    FabTime times(double factor) {
        return new FabTime(mean * factor, half * factor, exponential);
    }

    /** Adds to the mean, which is exact unless the time is exponential. */
    FabTime plus(double minutes) {
        return new FabTime(mean + minutes, half, exponential);
    }

    FlowMap law() {
        if (half > 0) {
            return FlowMap.of("distribution", "uniform")
                    .with("min", text(mean - half))
                    .with("max", text(mean + half));
        }
        return exponential
                ? FlowMap.of("mean", text(mean))
                : FlowMap.of("mean", text(mean)).with("scv", "0");
    }

    private static String text(double minutes) {
        return Words.number(minutes, 8) + " min";
    }
}
