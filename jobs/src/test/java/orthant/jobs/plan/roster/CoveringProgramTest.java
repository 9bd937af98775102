package orthant.jobs.plan.roster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import orthant.engine.simulation.time.Periods;
import orthant.jobs.plan.problem.Roster;
import orthant.jobs.plan.problem.RosterRules;
import orthant.jobs.plan.problem.ShiftKind;

class CoveringProgramTest {
    private static final int PARTS = 6;
    private static final Periods CYCLE = new Periods(PARTS, PARTS);

    /** The least cost comes from trying every count of every start. */
    @Test
    void coversAtTheLeastCostWithBreaksAndLimits() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            ShiftKind broken = new ShiftKind("long", 3, List.of(0, 1, 3), List.of(0, 2, 4), 1, 4);
            ShiftKind plain = new ShiftKind("short", 2.5, List.of(0, 1), List.of(1, 3, 5), 0, Integer.MAX_VALUE);
            int[] needs = random.ints(PARTS, 0, 4).toArray();
            Roster roster = new CoveringProgram(new RosterRules("desk", CYCLE, List.of(broken, plain), 0))
                    .cover(needs)
                    .orElseThrow();
            double least = Double.POSITIVE_INFINITY;
            for (int counts = 0; counts < 1 << (2 * PARTS); counts++) {
                int[] left = needs.clone();
                double cost = 0;
                int longs = 0;
                for (int start = 0; start < PARTS; start++) {
                    int count = (counts >> (2 * start)) & 3;
                    ShiftKind kind = start % 2 == 0 ? broken : plain;
                    for (int part : kind.duty()) {
                        left[(start + part) % PARTS] -= count;
                    }
                    cost += count * kind.cost();
                    longs += start % 2 == 0 ? count : 0;
                }
                if (longs >= 1 && longs <= 4 && Arrays.stream(left).allMatch(need -> need <= 0)) {
                    least = Math.min(least, cost);
                }
            }
            assertThat(IntStream.range(0, PARTS))
                    .allMatch(part -> roster.servers().get(part) >= needs[part]);
            // Diving is a heuristic, and may cost one shift more.
            assertThat(roster.cost()).isBetween(least, least + plain.cost());
        }
    }

    @Test
    void shrinkageRostersMoreThanAreOnDuty() {
        Roster roster = new CoveringProgram(new RosterRules("desk", CYCLE, List.of(), 0.3))
                .cover(new int[] {7, 8, 1, 0, 14, 2})
                .orElseThrow();
        assertThat(roster.rostered()).containsExactly(10, 12, 2, 0, 20, 3);
        assertThat(roster.servers()).containsExactly(7, 8, 1, 0, 14, 2);
    }

    @Test
    void tooFewShiftsCoverNothing() {
        ShiftKind kind = new ShiftKind("half", 1, List.of(0, 1, 2), List.of(0, 3), 0, 3);
        assertThat(new CoveringProgram(new RosterRules("desk", CYCLE, List.of(kind), 0))
                        .cover(new int[] {2, 2, 2, 2, 2, 2}))
                .isEmpty();
    }
}
