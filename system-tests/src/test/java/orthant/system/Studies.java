package orthant.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A study whose answers are known, spread over a study file, a model file and a table. */
final class Studies {
    static final String NUMBERS =
            "select scenario_id, method, metric, station, customer_class, point, detail, value, lower, upper from results order by all";

    /** The desk is M/M/1 with service time 1, so its mean sojourn is 1 / (1 - demand). */
    private static final String STUDY = """
            model: desk.yaml
            scenarios: demands.csv
            vary: {seed: {from: 1, to: %d}}
            methods: {exact: {}, qna: {}, qnet: {}, bounds: {}, simulation: {seed: seed, precision: 0.02, controls: false}}
            outputs: {times: [4]}
            expect:
              - name: the closed form
                no_rows: select * from results where metric = 'mean_sojourn' and abs(value * (1 - params.demand) - 1) > 0.1
              - {metric: mean_sojourn, method: exact, at_least: 1.99, at_most: 5.01}
            """;

    /** Erlang's delay formula gives a mean wait of 0.55 with five agents, and 0.14 with six. */
    static final String PLAN = """
            parameters: {agents: 6}
            stations: {desk: {servers: agents, service: {mean: 1}}}
            arrivals: {desk: {rate: 4}}
            plan:
              choose: {agents: {from: 3, to: 8}}
              cost: agents
              targets: [{metric: mean_wait, at_most: 0.3}]
              screen: false
            """;

    private Studies() {}

    /** Writes the three files, and returns them with the study first. */
    static List<Path> write(Path folder, int seeds) throws IOException {
        Files.createDirectories(folder);
        return List.of(
                Files.writeString(folder.resolve("study.yaml"), STUDY.formatted(seeds)),
                Files.writeString(
                        folder.resolve("desk.yaml"),
                        "parameters: {demand: 0.5, seed: 1}\nstations: {desk: {service: {mean: 1}}}\narrivals: {desk: {rate: demand}}\n"),
                Files.writeString(folder.resolve("demands.csv"), "demand\n0.5\n0.8\n"));
    }

    /** Counts the commits in a local store. */
    static int commits(Path store) {
        String[] names = store.resolve("data").toFile().list();
        return names == null ? 0 : names.length;
    }
}
