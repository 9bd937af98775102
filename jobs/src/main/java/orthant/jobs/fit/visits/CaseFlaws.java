package orthant.jobs.fit.visits;

import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.Suspects;
import orthant.jobs.fit.check.Suspects.Effect;

/** Counts the ways in which cases depart from what a model can say of them. Each warning explains its count. */
final class CaseFlaws {
    long switched;
    long offRoute;
    long unfinished;
    long unrecorded;
    long censored;
    long distant;
    long moves;
    long overlaps;
    double transit;

    void warn(long cases, double sojourn, LogClock timeline, ModelFile model, Suspects suspects) {
        if (censored > 0) {
            model.note(Words.count(censored, "case")
                    + " may still have been waiting when the log ended, and did not count as gone.");
        }
        model.warn(switched, "case", "changed class, and kept the first");
        model.warn(
                offRoute,
                "case",
                "strayed from the route that the rest of the class keeps to, and counted as keeping to it");
        model.warn(
                unfinished,
                "visit",
                "had no end, and counted as still going on; for a customer who left unserved, give the end and no start");
        model.warn(
                unrecorded,
                "visit",
                "had no end but must have been over, and counted as served for a time that is not known");
        model.warn(
                distant,
                "visit",
                "ended long after the last arrival; if that date stands for no end, leave the cell empty");
        if (overlaps > moves / 100) {
            model.warn(
                    overlaps,
                    "visit",
                    "began before the case's last one ended, in no fork that is common; the model takes them one after another");
            suspects.endToEnd(Effect.SHORTER, "visits overlap in the log, and follow each other in the model");
        }
        if (transit / cases > 0.02 * sojourn) {
            model.warn(
                    "a case spends " + timeline.words(transit / cases)
                            + " between stations, which the model leaves out; add a station with 'servers: infinite' for it, or see whether cases share a name");
            suspects.endToEnd(Effect.LONGER, "the model leaves out the time between stations");
        }
        if (sojourn > 0.03 * timeline.span()) {
            model.warn(
                    "the log spans only " + Words.number(timeline.span() / sojourn, 2)
                            + " mean sojourns; cases cut off at its ends distort entries and exits, and its waits may not have settled");
            suspects.everywhere(Effect.SHORTER, "the log is too short for its queues to have settled");
        }
    }
}
