package orthant.engine.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.model.StepRules;

/** Loads worked by hand. */
class AddedLoadTest {
    @Test
    void aBedIsKeptThroughTheServicesAndTheLongestTaskUpToItsStep() {
        ClassBuilder ward = Network.builder()
                .station(Station.of("bed", 4), null, null)
                .station("doctor", 1, Law.of(2, 1))
                .station("lab", 9, Law.of(5, 1))
                .station("desk", 9, Law.of(7, 1))
                .customers()
                .arrivals("bed", Arrivals.of(0.2, 1))
                .route(List.of("bed", "doctor", "desk"));
        ward.step("bed").keepUntil("doctor");
        ward.step("doctor").fork(Map.of("lab", 3.0), StepRules.Fork.ALL, false);
        assertThat(AddedLoad.of(ward.build()).keeping(0)).isCloseTo(0.2 * (2 + 5) / 4, within(1e-12));
    }

    @Test
    void aSetupFollowsEachChangeOfFamily() {
        Network press = Network.builder()
                .station(Station.of("a", 1).withSetups(Setups.NONE.withTime(Law.of(0.8, 1))), Law.of(1, 1), null)
                .customers()
                .step("b", "a", null, null)
                .arrivals("a", Arrivals.of(0.1, 1))
                .arrivals("b", Arrivals.of(0.3, 1))
                .build();
        assertThat(AddedLoad.of(press).setups(0)).isCloseTo(0.4 * 2 * 0.25 * 0.75 * 0.8, within(1e-12));
    }
}
