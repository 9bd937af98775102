package orthant.jobs.summary;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.jobs.plan.problem.UnlimitedLoss;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.study.Design;
import orthant.jobs.study.Expectation;
import orthant.jobs.study.Study;
import orthant.jobs.study.Target;

/** Warns where a study's targets held while customers were lost, and none of its targets limits that. */
final class FlatteringLosses {
    private static final String WORST = """
            select metric, station, customer_class, max(value) from results
            where metric in ('abandon_probability', 'loss_probability') and detail is null and model = %s
            group by 1, 2, 3 order by 1, 2, 3""";

    private FlatteringLosses() {}

    /** The verdicts are those of the expectations, in their order. */
    static List<String> find(
            SqlEngine engine, Study study, List<Expectation> expectations, List<Expectations.Verdict> verdicts) {
        List<String> warnings = new ArrayList<>();
        for (Design design : study.designs()) {
            List<Target> targets = new ArrayList<>();
            boolean held = true;
            for (int e = 0; e < expectations.size(); e++) {
                if (expectations.get(e) instanceof Expectation.Meets meets
                        && meets.model().equals(design.name())) {
                    targets.add(meets.target());
                    held &= verdicts.get(e).held();
                }
            }
            if (held && !targets.isEmpty() && design.own().model() instanceof Network network) {
                String place = study.designs().size() > 1 ? " of '" + design.name() + "'" : "";
                UnlimitedLoss.find(targets, network, worst(engine, design))
                        .forEach(loss -> warnings.add("in the worst scenario" + place + ": " + loss.message()));
            }
        }
        return warnings;
    }

    private static List<Estimate> worst(SqlEngine engine, Design design) {
        return engine.query(WORST.formatted(engine.dialect().text(design.name()))).rows().stream()
                .map(row -> new Estimate(
                        new Metric(String.valueOf(row.get(0))),
                        new Scope((String) row.get(1), (String) row.get(2), null),
                        null,
                        new Figure(Summary.number(row.get(3)), null, null, Kind.APPROXIMATION)))
                .toList();
    }
}
