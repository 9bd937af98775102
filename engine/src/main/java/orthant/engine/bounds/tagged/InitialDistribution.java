package orthant.engine.bounds.tagged;

import java.util.function.IntToDoubleFunction;
import orthant.engine.productform.ProductFormLaw;
import orthant.engine.productform.QueueLengthLaw;

/** What the tagged customer finds when it enters: (5.3) of Melamed and Yadin (1984), for the tracked stations. */
final class InitialDistribution {
    /** Takes the tracked counts, the others at the tagged customer's own station, and the chance of both. */
    @FunctionalInterface
    interface Sink {
        void accept(int[] counts, int found, double chance);
    }

    private InitialDistribution() {}

    static void forEach(TaggedRoute route, TruncatedRegion region, Sink sink) {
        StagePlan plan = region.plan();
        ProductFormLaw stationary = route.stationary();
        QueueLengthLaw[] marginals =
                plan.stations().stream().map(stationary::marginal).toArray(QueueLengthLaw[]::new);
        IntToDoubleFunction conditioning = route.conditioning();
        boolean decided = plan.tracksOwn() || plan.alone();
        region.forEach(counts -> {
            double chance = 1;
            int present = 0;
            for (int i = 0; i < counts.length; i++) {
                chance *= marginals[i].chance(counts[i]);
                present += counts[i];
            }
            if (decided) {
                sink.accept(counts, plan.alone() ? 0 : counts[0], chance * conditioning.applyAsDouble(present));
                return;
            }
            QueueLengthLaw own = stationary.marginal(plan.station());
            for (int found = own.first(); found <= region.mostFound(); found++) {
                sink.accept(counts, found, chance * own.chance(found) * conditioning.applyAsDouble(present + found));
            }
        });
    }

    /** Returns the chance that the first state lies outside a truncation. */
    static double loss(TaggedRoute route, Truncation truncation) {
        double[] kept = {0};
        forEach(
                route,
                new TruncatedRegion(route, route.first(), truncation),
                (counts, found, chance) -> kept[0] += chance);
        return Math.max(0, 1 - kept[0]);
    }
}
