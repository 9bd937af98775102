package orthant.engine.exact;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import orthant.engine.numerics.TimeLaw;

/**
 * What is known exactly about one station.
 *
 * @param visits by the step's index
 * @param numberTail the chance that more than so many are present; null where there is no closed form
 */
record StationSolution(Map<Integer, Visit> visits, @Nullable IntToDoubleFunction numberTail) {
    /** The shares of a step's arrivals who meet each fate. Each is kept, as any may be too small to get by subtraction. */
    record Fates(double lost, double entering, double abandoning, double completing) {
        static final Fates ALL_SERVED = new Fates(0, 1, 0, 1);
    }

    /**
     * One step. The means and laws are over all who enter; a null has no closed form.
     *
     * @param waitChance the share of arrivals who wait
     */
    record Visit(
            Fates fates,
            double received,
            double waiting,
            @Nullable Double waitChance,
            @Nullable TimeLaw waitLaw,
            @Nullable TimeLaw sojournLaw,
            Served served) {
        /** A visit that all who enter complete, and whose service is never held up once it starts if the wait has a law. */
        Visit(
                Fates fates,
                double received,
                double waiting,
                @Nullable Double waitChance,
                @Nullable TimeLaw waitLaw,
                @Nullable TimeLaw sojournLaw) {
            this(
                    fates,
                    received,
                    waiting,
                    waitChance,
                    waitLaw,
                    sojournLaw,
                    new Served(received + waiting, waitLaw, sojournLaw));
        }

        Visit withoutLaws() {
            return new Visit(fates, received, waiting, waitChance, null, null);
        }
    }

    /** The times of those who complete a visit. The wait is the time until service starts. */
    record Served(
            double meanSojourn,
            @Nullable TimeLaw waitLaw,
            @Nullable TimeLaw sojournLaw) {}

    Visit visit(int step) {
        return Objects.requireNonNull(visits.get(step));
    }

    static StationSolution of(List<Integer> steps, Function<Integer, Visit> visit, @Nullable IntToDoubleFunction tail) {
        return new StationSolution(steps.stream().collect(Collectors.toMap(step -> step, visit)), tail);
    }
}
