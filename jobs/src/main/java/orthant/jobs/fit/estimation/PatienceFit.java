package orthant.jobs.fit.estimation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.visits.LogClock;
import orthant.jobs.fit.visits.UnservedCounts;

/**
 * Decides who ran out of patience at one step, and fits it.
 *
 * @param full whether the station has a capacity
 * @param blurred whether the clock may hide one
 */
public record PatienceFit(UnservedCounts unserved, boolean full, boolean blurred) {
    /** Returns how many of those who left at once count as giving up, and so as having joined the queue. */
    long joined() {
        return unserved.atOnce() - (full || isBalking() ? unserved.excess() : 0);
    }

    private boolean isBalking() {
        return !full && 2 * unserved.excess() > unserved.count();
    }

    /** The likeliest exponential patience is all the time spent waiting, over those who gave up. */
    @Nullable
    public FlowMap write(String where, LogClock timeline, ModelFile model) {
        if (isBalking()) {
            model.warn(
                    unserved.excess(),
                    "customer",
                    "left at once" + where + ", but the model serves them; it may need a capacity" + cause(timeline));
        }
        long quits = unserved.count() - unserved.atOnce() + joined();
        if (quits == 0) {
            return null;
        }
        String text = "left unserved" + where + "; the model takes patience to be exponential";
        if (unserved.untimed() > 0) {
            text += ". Of these, " + Words.count(unserved.untimed(), "visit")
                    + " had no start and no end although later customers were served, so the time of leaving is an"
                    + " estimate; if such rows are cancellations or no-shows, remove them";
        }
        if (!full && !isBalking() && UnservedCounts.exceedPatience(List.of(unserved))) {
            text += ". Of these, " + Words.count(unserved.atOnce(), "customer")
                    + " left at once, more than such patience explains, so it may need a capacity" + cause(timeline);
        }
        if (full && unserved.isRough()) {
            text += ". Its mean is rough" + tooCoarse(timeline, "tell those who soon gave up from those turned away");
        }
        model.warn(quits, "customer", text);
        return FlowMap.of("mean", LawFit.number(unserved.waited() / quits));
    }

    private String cause(LogClock timeline) {
        return blurred ? tooCoarse(timeline, "show whether they found the station full") : "";
    }

    private String tooCoarse(LogClock timeline, String purpose) {
        return "; the log's clock, which ticks every " + timeline.words(unserved.tick()) + ", is too coarse to "
                + purpose;
    }
}
