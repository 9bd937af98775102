package orthant.engine.bounds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import orthant.engine.markov.AbsorptionTime;
import orthant.engine.markov.CdfBounds;
import orthant.engine.markov.ExactCdf;
import orthant.engine.markov.MixtureCdf;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Section;
import orthant.engine.model.Station;
import orthant.engine.productform.ExponentialVisit;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

/** Reports the laws of the wait and the stay at one visit to each station, which product form gives in full. */
final class VisitLaws {
    private record Laws(CdfBounds waiting, CdfBounds staying) {}

    private final JacksonNetwork jackson;
    private final ProductFormLaw stationary;
    private final WorkBudget budget;
    private final Map<Integer, Laws> queues = new HashMap<>();

    VisitLaws(JacksonNetwork jackson, ProductFormLaw stationary, WorkBudget budget) {
        this.jackson = jackson;
        this.stationary = stationary;
        this.budget = budget;
    }

    void report(Section section, BoundsReport report) {
        int station = section.station();
        List<Integer> steps =
                section.steps().stream().filter(s -> jackson.stepWork(s) > 0).toList();
        if (steps.isEmpty()) {
            return;
        }
        Laws laws = jackson.isDelay(station) ? delay(steps) : queues.computeIfAbsent(station, this::queue);
        double wait = stationary.meanWait(station);
        report.addSojourn(section.scope(), laws.staying(), wait + 1 / jackson.rate(station));
        report.addWait(section.scope(), laws.waiting(), wait);
    }

    private Laws delay(List<Integer> steps) {
        return new Laws(
                (ExactCdf) time -> 1,
                new MixtureCdf(steps.stream()
                        .map(s -> new MixtureCdf.Part(
                                jackson.stepWork(s) * jackson.stepRate(s),
                                new ExponentialVisit(Station.UNLIMITED, 0, jackson.stepRate(s)).sojournLaw()))
                        .toList()));
    }

    private Laws queue(int station) {
        if (jackson.isClosed()) {
            int ways = 2 * (jackson.size() - queues.size());
            return new Laws(
                    AbsorptionTime.solve(
                            PhaseLaws.closedVisit(jackson, stationary, station, false), budget.share(ways)),
                    AbsorptionTime.solve(
                            PhaseLaws.closedVisit(jackson, stationary, station, true), budget.share(ways - 1)));
        }
        ExponentialVisit visit = jackson.visit(jackson.stepsAt(station).get(0));
        return new Laws(visit.waitLaw(), visit.sojournLaw());
    }
}
