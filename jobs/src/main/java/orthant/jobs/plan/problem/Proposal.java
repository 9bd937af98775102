package orthant.jobs.plan.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import orthant.engine.text.Words;

/**
 * One plan, before anything is known of its service.
 *
 * @param rosters by station
 */
public record Proposal(Map<String, Double> parameters, double cost, Map<String, Roster> rosters) {

    /** Returns this plan with rosters, whose cost adds to its own. */
    public Proposal with(Map<String, Roster> staffing) {
        return new Proposal(
                parameters,
                rounded(cost
                        + staffing.values().stream().mapToDouble(Roster::cost).sum()),
                staffing);
    }

    /** Returns this plan at a draw of other parameters. */
    public Proposal at(Map<String, Double> draw) {
        Map<String, Double> all = new LinkedHashMap<>(parameters);
        all.putAll(draw);
        return new Proposal(all, cost, rosters);
    }

    /** Costs are rounded, so that 0.1 + 0.2 ties with 0.3. */
    static double rounded(double cost) {
        return Double.parseDouble(Words.number(cost, 12));
    }
}
