package orthant.jobs.draft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.jobs.yaml.Place;

class FlowMapTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "no",
                "1",
                "007",
                "A&E \"majors\"",
                "</script>",
                "a: b, c",
                "#1",
                "*x",
                "<<",
                "null",
                "M/M/1",
                "a\\b",
                "x\ny",
                "x\u0085\u007fy",
                "é 👩",
                "- a",
                "a  b"
            })
    void aNameComesBackAsItWas(String name) {
        ModelFile model = new ModelFile("in");
        model.note(name);
        model.station(name, FlowMap.of("servers", model.parameter(name + " servers", "2")), name, Place.of("in", 1));
        ClassSection customers = model.customers(name);
        customers.step(name, name, FlowMap.of("mean", "1"), null);
        customers.arrivals(name, FlowMap.of("rate", "1"), Place.of("in", 1));
        customers.routing(name, FlowMap.shares(Map.of(name, 0.25), 4), Place.of("in", 1));
        Network network = Printed.network(model.text());
        assertThat(network.stations()).containsExactly(Station.of(name, 2));
        assertThat(network.classes().get(0).name()).isEqualTo(name);
    }

    @Test
    void roundingNeitherOpensAnExitNorClosesOne() {
        assertThat(FlowMap.shares(new TreeMap<>(Map.of("a", 1 / 3.0, "b", 1 / 3.0, "c", 1 / 3.0)), 4))
                .hasToString("{a: 0.3334, b: 0.3333, c: 0.3333}");
        assertThat(FlowMap.shares(Map.of("a", 0.999999), 4)).hasToString("{a: 0.999999}");
    }
}
