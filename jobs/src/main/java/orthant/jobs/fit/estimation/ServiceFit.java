package orthant.jobs.fit.estimation;

import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.Suspects;
import orthant.jobs.fit.check.Suspects.Effect;
import orthant.jobs.fit.visits.ClockResolution;
import orthant.jobs.fit.visits.DurationSample;
import orthant.jobs.fit.visits.LogClock;

/** Gives a step its law of service, and warns where the times are too few or too coarse for it. */
public record ServiceFit(LogClock timeline, ClockResolution resolution, ModelFile model, Suspects suspects) {
    private static final int THIN = 100;

    /** Takes the times' mean, or the station's if there are none. The place completes messages. */
    public FlowMap law(DurationSample times, double mean, String station, String where) {
        if (mean == 0) {
            model.warn("service takes no time" + where
                    + "; if the clock is too coarse to show it, set its mean in the model");
            return FlowMap.of("mean", "0");
        }
        if (times.count() < THIN) {
            model.warn("thin data: " + Words.count(times.count(), "service") + where
                    + (times.count() < LawFit.FOR_SPREAD
                            ? ", so the model takes their law to be exponential"
                            : ", so their mean is known only to about "
                                    + StationFit.percent(1.96 * Math.sqrt(times.scv() / times.count()))
                                    + ", and their SCV less well"));
        }
        if (times.count() == 0) {
            return FlowMap.of("mean", LawFit.number(mean));
        }
        double blur = ClockResolution.variance(resolution.step()) / (mean * mean);
        if (times.shareOfZeros() > 0.15) {
            model.warn(
                    StationFit.percent(times.shareOfZeros()) + " of the services" + where
                            + " take no time; if the clock is too coarse for them, their SCV is overstated, and for customers who left unserved the start should be empty");
        } else if (times.count() >= THIN && times.scv() > 1e-6 && blur > 0.02) {
            model.warn("the times are rounded to " + timeline.words(resolution.step()) + ", which adds up to "
                    + Words.number(blur, 2) + " to the SCV of the services" + where
                    + ", and so to the model's waits");
        }
        LawFit.Choice choice = LawFit.of(times);
        if (choice.poor()) {
            model.warn("no law fits the service times" + where
                    + " well; the model's has their mean and variance, but its percentiles may be off");
            suspects.atStation(station, Effect.SPREAD, "no law fits its service times well");
        }
        return choice.law();
    }
}
