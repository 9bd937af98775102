package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import orthant.jobs.plan.selection.VerdictBasis;
import orthant.jobs.print.DecisionPrinter;
import orthant.jobs.run.Progress;

class InterruptedPlanTest {
    /** By Erlang's C formula five agents wait 0.554, six 0.142 and seven 0.045. */
    private static Decision cancelledAt(String words) {
        AtomicBoolean heard = new AtomicBoolean();
        Progress progress = new Progress() {
            @Override
            public void say(String message) {
                heard.compareAndSet(false, message.contains(words));
            }

            @Override
            public boolean isCancelled() {
                return heard.get();
            }
        };
        String plan = "choose: {agents: {from: 4, to: 9}}, cost: agents, screen: false,"
                + " targets: [{metric: mean_wait, at_most: 0.1425}]";
        return Planning.here(Plans.problem(Plans.pool(4, plan)), progress).decision();
    }

    @Test
    void theBestSoFarIsMarkedAsSuch() {
        Decision decision = cancelledAt("Looking closer");
        StringWriter text = new StringWriter();
        new DecisionPrinter(new PrintWriter(text), decision).print();

        assertThat(decision.interrupted()).isTrue();
        assertThat(text.toString())
                .startsWith("Interrupted. Best plan so far: agents = 7")
                .contains("1 cheaper plan may still pass, from cost 6");
    }

    @Test
    void aPlanThatWasNotReachedIsNotCalledNeedless() {
        Decision decision = cancelledAt("first look");

        assertThat(decision.best()).isNull();
        assertThat(decision.plans())
                .extracting(Decision.Plan::basis)
                .containsOnly(VerdictBasis.UNSTABLE, VerdictBasis.INTERRUPTED);
    }
}
